import { readSource } from '@ordeal/files'
import { declarationLine, modelLine } from '@ordeal/instrument'
import type { Excerpt } from '../result.ts'

const MAX_LINE_LENGTH = 300

const linesOf = (root: string, file: string): string[] =>
  readSource(root, file)?.trimEnd().split(/\r?\n/) ?? []

const placeAt = (file: string, line: number | undefined): string =>
  line === undefined ? file : `${file}:${line}`

/** Where a file names a model or gives it this id, or else exports it. Only the file, if it does neither. */
export function placeOfName(root: string, file: string, name: string, exportName?: string): string {
  const line = modelLine(readSource(root, file) ?? '', file, name)
  return line === undefined && exportName ? placeOfFunction(root, file, exportName) : placeAt(file, line)
}

/** Where a file declares a function, a class, a constant or a `Class.method`. Only the file, if it does not. */
export function placeOfFunction(root: string, file: string, name: string): string {
  return placeAt(file, declarationLine(readSource(root, file) ?? '', file, name))
}

/** The lines around `file:line`. */
export function excerptAt(
  root: string,
  place: string | undefined,
  before = 4,
  after = 4,
): Excerpt | undefined {
  const [, file = '', line] = /^(.+?):(\d+)(?::\d+)?$/.exec(place ?? '') ?? []
  const markedLine = Number(line)
  const all = linesOf(root, file)
  if (!(markedLine >= 1 && markedLine <= all.length)) return undefined
  const firstLine = Math.max(1, markedLine - before)
  const lines = all.slice(firstLine - 1, markedLine + after).map((text) => text.slice(0, MAX_LINE_LENGTH))
  return { file, firstLine, markedLine, lines }
}
