/** What a function of `node:fs` does. */
export type FileUse =
  /** It gives what a file or a directory holds. */
  | 'reads'
  /** It opens a file, and its flags say what for. */
  | 'opens'
  /** It says whether a path is there, and what it is. */
  | 'asks'
  /** It looks at the disk in some other way. */
  | 'inspects'
  /** It changes what is at its one path. */
  | 'changes'
  /** It takes two paths, and changes what is at the second at least. */
  | 'moves'
  /** It makes an entry under a name of its own choosing. */
  | 'makes temporary'
  /** It changes a file through a descriptor, even one that is open only for reading. */
  | 'changes open file'
  /** It writes to a descriptor. */
  | 'writes open file'
  /** It reads, flushes or closes a descriptor. */
  | 'uses open file'

const FUNCTIONS: Readonly<Record<FileUse, string>> = {
  reads: 'readFile readdir createReadStream opendir',
  opens: 'open',
  asks: 'exists access realpath stat lstat',
  inspects: 'glob openAsBlob readlink statfs watch watchFile unwatchFile',
  changes:
    'appendFile chmod chown createWriteStream lchmod lchown lutimes mkdir rm rmdir truncate unlink utimes writeFile',
  moves: 'copyFile cp link rename symlink',
  'makes temporary': 'mkdtemp mkdtempDisposable mkstemp',
  'changes open file': 'fchmod fchown ftruncate futimes',
  'writes open file': 'write writev',
  'uses open file': 'close fdatasync fstat fsync read readv',
}

/**
 * The functions of `node:fs` with these uses, or with any. Each name also stands for its `Sync` and
 * promise forms, and not every Node has all of them.
 */
export function fileFunctions(...uses: readonly FileUse[]): string[] {
  const lists = uses.length > 0 ? uses.map((use) => FUNCTIONS[use]) : Object.values(FUNCTIONS)
  return lists.flatMap((list) => list.split(' '))
}

/** Each name, and its `Sync` form. */
export function andSync(names: readonly string[]): string[] {
  return names.flatMap((name) => [name, `${name}Sync`])
}
