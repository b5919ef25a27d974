import fs from 'node:fs'
import { basename, resolve } from 'node:path'
import { MARK } from './reached.ts'

/** A file with this in its name is said to be a symbolic link. There is no such file. */
export const LINK = `${MARK}link`

/** Where that link is said to lead, which is outside any folder of the project. */
export const LINK_TARGET = resolve(`/${MARK}-outside/${MARK}-target`)

/** Whether a path names the link. */
export const isLink = (path: string): boolean => basename(path).toLowerCase().includes(LINK)

/** What `lstat` says of the link. */
export function linkStats(): fs.Stats {
  const { S_IFLNK, S_IFMT } = fs.constants
  const stats = fs.statSync(process.execPath)
  return Object.assign(stats, { mode: (stats.mode & ~S_IFMT) | S_IFLNK })
}

const FOLLOWERS =
  /^(readFile|writeFile|appendFile|open|opendir|readdir|create(Read|Write)Stream|truncate|chmod|chown|utimes|copyFile)$/

/** Whether a call of `node:fs` acts on what a link leads to, and not on the link. */
export function followsLinks(name: string, args: readonly unknown[]): boolean {
  const { O_NOFOLLOW = 0, O_EXCL } = fs.constants
  const flags = [name === 'open' && args[1], ...args.map((arg) => Object(arg).flag ?? Object(arg).flags)]
  const refuses = (flag: unknown): boolean =>
    typeof flag === 'number' ? (flag & (O_NOFOLLOW | O_EXCL)) !== 0 : String(flag).includes('x')
  return FOLLOWERS.test(name) && !flags.some(refuses)
}
