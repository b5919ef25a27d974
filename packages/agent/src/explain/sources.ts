import { statSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import { ConfigError } from '@ordeal/config'
import { projectPath } from '@ordeal/core'
import { readSource, readText } from '@ordeal/files'
import { listImports } from '@ordeal/instrument'

const MAX_FILES = 20
const MAX_WHOLE_LENGTH = 60_000
const MAX_TOTAL_LENGTH = 240_000
const MAX_LINE_LENGTH = 500
const LINES_AROUND = 100
const SOURCE = /\.[cm]?[jt]sx?$/
const ENDINGS = ['.ts', '.tsx', '.mts', '.js', '.jsx', '.mjs', '/index.ts', '/index.js']

/** A file from the project's root, and perhaps a line of it. */
export interface SourcePlace {
  readonly file: string
  readonly line?: number
}

/** Reads `file`, `file:line` or a frame such as `name (file:line:column)`. */
export function placeIn(text: string): SourcePlace {
  const inner = /^(?:[^(]* \()(.*:\d+:\d+)\)$/.exec(text)?.[1] ?? text
  const [, file = inner, line] = /^(.+?):(\d+)(?::\d+)?$/.exec(inner) ?? []
  return line ? { file, line: Number(line) } : { file }
}

function numbered(code: string, line: number | undefined, around: number): string {
  const lines = code.trimEnd().split(/\r?\n/)
  const from = Math.max(1, (line ?? 1) - around)
  const kept = lines.slice(from - 1, (line ?? 1) + around)
  const width = String(from + kept.length - 1).length
  const cut = (text: string): string =>
    text.length > MAX_LINE_LENGTH ? `${text.slice(0, MAX_LINE_LENGTH)}…` : text
  return kept
    .map((text, at) =>
      `${from + at === line ? '>' : ' '} ${String(from + at).padStart(width)} | ${cut(text)}`.trimEnd(),
    )
    .join('\n')
}

/** The few lines around a place, if it can be read. */
export function excerpt(root: string, { file, line }: SourcePlace): string | undefined {
  const code = line === undefined ? undefined : readSource(root, file)
  return code && numbered(code, line, 2)
}

function importedBy(root: string, file: string, code: string): string[] {
  return listImports(code, file).flatMap((specifier) => {
    if (!specifier.startsWith('.')) return []
    const path = projectPath(root, resolve(root, dirname(file), specifier))
    const stem = path.replace(SOURCE, '')
    const candidates = [path, ...ENDINGS.map((ending) => stem + ending)]
    return candidates.find((one) => readSource(root, one) !== undefined) ?? []
  })
}

function readChosen(root: string, path: string): [file: string, code: string] {
  const stats = statSync(resolve(root, path), { throwIfNoEntry: false })
  if (!stats?.isFile()) throw new ConfigError(`There is no source file ${path}.`)
  if (stats.size > MAX_TOTAL_LENGTH)
    throw new ConfigError(`${path} is too large to send. The limit is ${MAX_TOTAL_LENGTH / 1000} kB.`)
  return [projectPath(root, resolve(root, path)), readText(resolve(root, path))]
}

/**
 * The source to show a model, with line numbers: the files that the user chose, those of the places, and
 * what these import. They are sorted, and unmarked, so that failures in the same files share a cached prompt.
 */
export function relevantSources(
  root: string,
  places: readonly SourcePlace[],
  chosen: readonly string[],
): [file: string, text: string][] {
  const whole = (code: string): string => numbered(code, undefined, Infinity)
  const texts = new Map(
    chosen.map((path) => readChosen(root, path)).map(([file, code]) => [file, whole(code)]),
  )
  const queue = [...places]
  let room = MAX_TOTAL_LENGTH
  for (const [at, { file, line }] of queue.entries()) {
    const code = texts.has(file) || texts.size >= MAX_FILES ? undefined : readSource(root, file)
    if (code === undefined) continue
    const text = code.length > MAX_WHOLE_LENGTH ? numbered(code, line, LINES_AROUND) : whole(code)
    if (text.length > room) continue
    room -= text.length
    texts.set(file, text)
    if (at < places.length) queue.push(...importedBy(root, file, code).map((one) => ({ file: one })))
  }
  return [...texts].sort(([a], [b]) => (a < b ? -1 : 1))
}
