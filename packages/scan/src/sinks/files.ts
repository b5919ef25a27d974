import fs from 'node:fs'
import { resolve } from 'node:path'
import { PassThrough, Readable } from 'node:stream'
import { fileURLToPath } from 'node:url'
import { fileFunctions, type Patches } from '@ordeal/io'
import { followsLinks, isLink, LINK_TARGET, linkStats } from './links.ts'
import { isMarked, isWatched, record } from './reached.ts'

const READS = fileFunctions('reads', 'opens')
const WRITES = fileFunctions('changes')
const MOVES = fileFunctions('moves')
/** Code asks these before it decides, so they say that a probe's file is there, and are no sinks. */
const QUESTIONS = [...fileFunctions('asks'), 'readlink']

const pathOf = (value: unknown): string =>
  value instanceof URL && value.protocol === 'file:' ? fileURLToPath(value) : String(value)

function answer(name: string, [path, options]: unknown[]): unknown {
  if (name === 'readFile')
    return typeof options === 'string' || Object(options).encoding ? '' : Buffer.alloc(0)
  if (name === 'readdir') return []
  if (name === 'exists') return true
  if (/^(realpath|readlink)$/.test(name) && isLink(pathOf(path))) return LINK_TARGET
  if (name === 'lstat' && isLink(pathOf(path))) return linkStats()
  if (name === 'readlink') throw refusal('EINVAL: invalid argument, readlink', path)
  if (name === 'realpath') return resolve(pathOf(path))
  if (name.endsWith('stat')) return fs.statSync(process.execPath)
  if (name === 'createReadStream') return Readable.from([])
  if (name === 'createWriteStream') return new PassThrough().resume()
  if (!name.startsWith('open')) return undefined
  throw refusal('ENOENT: no such file or directory, open', path)
}

const refusal = (words: string, path: unknown): Error =>
  Object.assign(new Error(`${words} '${pathOf(path)}'`), { code: words.split(':')[0] })

function divertOne(
  patches: Patches,
  owner: object,
  name: string,
  style: 'Sync' | 'promise' | 'callback',
): void {
  const member = style === 'Sync' ? `${name}Sync` : name
  patches.divert(owner, member, (args) => {
    const paths = args.slice(0, MOVES.includes(name) ? 2 : 1).map(pathOf)
    // Other reads go through: modules and settings are loaded by them.
    const changes = WRITES.includes(name) || MOVES.includes(name)
    if (!paths.some(isMarked) && !(changes && isWatched('path'))) return undefined
    if (!QUESTIONS.includes(name))
      for (const text of paths)
        record({ sink: 'path', api: `fs.${member}`, text, followsLinks: followsLinks(name, args) })
    const later = (): Promise<unknown> => Promise.resolve().then(() => answer(name, args))
    if (style === 'promise') return later
    const done = args.at(-1)
    if (style === 'Sync' || typeof done !== 'function') return () => answer(name, args)
    return () =>
      void later().then(
        (value) => (name === 'exists' ? done(value) : done(null, value)),
        (error) => done(error),
      )
  })
}

/** Lets `node:fs` be intercepted. */
export function divertFiles(patches: Patches): void {
  for (const name of [...READS, ...WRITES, ...MOVES, ...QUESTIONS]) {
    divertOne(patches, fs, name, 'callback')
    divertOne(patches, fs, name, 'Sync')
    divertOne(patches, fs.promises, name, 'promise')
  }
}
