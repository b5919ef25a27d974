import { posix, resolve } from 'node:path'

function isWithin(folder: string, path: string): boolean {
  return path === folder || path.startsWith(folder === '/' ? folder : `${folder}/`)
}

/** The folders in which `node:fs` reaches the disk of a node. */
export class Mounts {
  private readonly folders: readonly string[]
  private readonly cwd = this.absolute('.')

  constructor(given: readonly string[]) {
    this.folders = given.map((folder) => this.absolute(folder))
  }

  /** The folders that a disk starts with. A process always has its working directory. */
  get initialFolders(): string[] {
    return [...this.folders, ...(this.covers(this.cwd) ? [this.cwd] : [])]
  }

  /** The path on a node's disk, which has forward slashes and no drive. */
  absolute(path: string): string {
    const whole = resolve(path)
    return process.platform === 'win32' ? whole.replace(/^(\\\\\?\\)?\w:/, '').replaceAll('\\', '/') : whole
  }

  /** Installed packages stay real, as they read files of their own. */
  covers(given: string): boolean {
    const path = this.absolute(given)
    const isData = (folder: string): boolean =>
      isWithin(folder, path) && !/(^|\/)node_modules(\/|$)/.test(path.slice(folder.length))
    return this.folders.some(isData)
  }

  /** Whether a path is on the way to a mounted folder. `realpath` and `mkdir -p` ask for each such path. */
  leadsTo(given: string): boolean {
    const path = this.absolute(given)
    return this.folders.some((folder) => isWithin(path, folder))
  }

  /** A path as traces show it, which is the same on every machine. */
  shown(path: string): string {
    return this.cwd !== '/' && isWithin(this.cwd, path) ? posix.relative(this.cwd, path) || '.' : path
  }
}
