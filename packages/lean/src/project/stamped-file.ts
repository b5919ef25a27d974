import { existsSync } from 'node:fs'
import { digest } from '@ordeal/agent'
import { readText, writeFileAtomic } from '@ordeal/files'

/** Who wrote a file as it is now. */
export type Author = 'ordeal' | 'agent' | 'user'

/** A file of the project, without its stamp. */
export interface StampedFile {
  author: Author
  text: string
}

const STAMP = /^(?:--|#) Written by (ordeal|an agent) \(([\da-f]+)\)\..*\n/

/** Reads a file. Its first line holds a digest of the rest, so an edit shows even without the results file. */
export function readStamped(path: string): StampedFile | undefined {
  if (!existsSync(path)) return undefined
  const text = readText(path).replaceAll('\r\n', '\n')
  const [stamp = '', writer, sum] = STAMP.exec(text) ?? []
  const body = text.slice(stamp.length)
  if (sum !== digest(body)) return { author: 'user', text }
  return { author: writer === 'ordeal' ? 'ordeal' : 'agent', text: body }
}

/** Writes a file unless the user has made or edited it, and gives the file as it then is. */
export function writeStamped(path: string, text: string, author: 'ordeal' | 'agent' = 'ordeal'): StampedFile {
  const old = readStamped(path)
  if (old && (old.author === 'user' || (old.author === author && old.text === text))) return old
  const [comment, writer] = [path.endsWith('.lean') ? '--' : '#', author === 'agent' ? 'an agent' : author]
  const stamp = `${comment} Written by ${writer} (${digest(text)}). If you edit this file, ordeal keeps your version.`
  writeFileAtomic(path, `${stamp}\n${text}`)
  return { author, text }
}
