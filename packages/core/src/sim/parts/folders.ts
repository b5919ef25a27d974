const EMPTY = Buffer.alloc(0)

/** A file, folder or symbolic link, whatever its names, with what a crash would leave of it. */
export class Inode {
  /** Counts from the start of the run, so it is the same in a replay even where a name is random. */
  readonly serial: number
  readonly kind: 'file' | 'folder' | 'link'
  /** For a folder, the entries that are certain to survive. */
  readonly entries: Map<string, Inode> = new Map()
  synced: Buffer = EMPTY
  /** It was emptied since it was synced, so its old bytes do not show through a torn write. */
  isTruncated = false
  /** What it held when last looked at. For a link, its target. */
  written: Buffer = EMPTY
  mode = 0
  mtimeMs = 0

  constructor(serial: number, kind: Inode['kind']) {
    this.serial = serial
    this.kind = kind
  }
}

/** One entry of a folder gets an inode, or loses it. */
export interface FolderEdit {
  readonly folder: Inode
  readonly name: string
  readonly inode: Inode | undefined
}

/** What one call did to names. It survives whole or not at all, which makes a rename atomic. */
export interface NameChange {
  readonly text: string
  readonly edits: readonly FolderEdit[]
  /** What it moved or removed. */
  readonly taken: readonly (Inode | undefined)[]
}

/** Whether a change makes sense only after an earlier one: it has the same name, or takes away its folder. */
function follows(later: NameChange, earlier: NameChange): boolean {
  return earlier.edits.some(
    ({ folder, name }) =>
      later.taken.includes(folder) ||
      later.edits.some((edit) => edit.folder === folder && edit.name === name),
  )
}

function apply({ edits }: NameChange): void {
  for (const { folder, name, inode } of edits) {
    if (inode) folder.entries.set(name, inode)
    else folder.entries.delete(name)
  }
}

/** The changes of names that have not reached the disk. POSIX promises one only once its folder is synced. */
export class UnsyncedNames {
  private changes: NameChange[] = []

  add(change: NameChange): void {
    this.changes.push(change)
  }

  /** Makes the changes in one folder certain, with those that they follow from. With no folder, all of them. */
  sync(folder?: Inode): void {
    const certain: NameChange[] = []
    for (const change of this.changes.toReversed()) {
      const isInside = !folder || change.edits.some((edit) => edit.folder === folder)
      if (isInside || certain.some((later) => follows(later, change))) certain.push(change)
    }
    for (const change of certain.toReversed()) apply(change)
    const done = new Set(certain)
    this.changes = this.changes.filter((change) => !done.has(change))
  }

  /** Keeps or loses each change. One that follows from a lost one is lost without asking. */
  crash(loses: (change: NameChange, count: number) => boolean): void {
    const changes = this.changes.splice(0)
    const lost: NameChange[] = []
    for (const change of changes) {
      if (lost.some((earlier) => follows(change, earlier)) || loses(change, changes.length)) lost.push(change)
      else apply(change)
    }
  }
}
