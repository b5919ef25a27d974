import { realpathSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { isAbsolute, relative, resolve } from 'node:path'
import { types } from 'node:util'
import { maskIds, shorten } from '../protocols/mask.ts'

const MAX_PREFIXES = 100

function inside(folder: string, path: string): string | undefined {
  const rest = relative(folder, path).replaceAll('\\', '/')
  return rest === '..' || rest.startsWith('../') || isAbsolute(rest) ? undefined : rest
}

/** The absolute path that an argument of the binding stands for, unless it is a descriptor. */
export function pathOf(argument: unknown): string | undefined {
  if (typeof argument !== 'string' && !types.isUint8Array(argument)) return undefined
  const text = typeof argument === 'string' ? argument : Buffer.from(argument).toString()
  return resolve(text.replace(/^\\\\\?\\/, ''))
}

/** Names files so that a name is the same in every run and on every machine. */
export class FileNames {
  private readonly root: string
  private readonly temporary = [tmpdir(), realpathSync(tmpdir())]
  private readonly prefixes = new Set<string>()

  constructor(root: string) {
    this.root = root
  }

  /** Learns that `mkdtemp` puts six random characters after this. */
  addPrefix(prefix: string): void {
    if (this.prefixes.size < MAX_PREFIXES) this.prefixes.add(resolve(`${prefix}_`).slice(0, -1))
  }

  nameOf(path: string): string {
    let steady = path
    for (const prefix of this.prefixes) {
      if (path.startsWith(prefix) && /^[a-z\d]{6}([/\\]|$)/i.test(path.slice(prefix.length))) {
        steady = `${prefix}*${path.slice(prefix.length + 6)}`
      }
    }
    const temporary = this.temporary
      .map((folder) => inside(folder, steady))
      .find((rest) => rest !== undefined)
    const name = inside(this.root, steady) ?? temporary?.replace(/^(.*?\/|)/, (top) => `<tmp>/${top && '*/'}`)
    return shorten(maskIds(name ?? steady.replaceAll('\\', '/')))
  }
}
