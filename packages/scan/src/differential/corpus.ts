import { existsSync, statSync } from 'node:fs'
import { resolve } from 'node:path'
import { ConfigError } from '@ordeal/config'
import { readText } from '@ordeal/files'
import type { AgreedCase } from './diff-job.ts'

/** The most cases of one function that a corpus holds. */
export const MAX_CASES = 10_000

const OPENING = '{"schema_version":1,"function":'

/** The absolute path of the corpus. A file that is no corpus is refused now, before any work. */
export function corpusPath(given: string): string {
  if (!existsSync(given) || (statSync(given).isFile() && readText(given).startsWith(OPENING)))
    return resolve(given)
  throw new ConfigError(`--corpus: ${given} exists, and ordeal diff did not write it. Choose another name.`)
}

/** A function's cases as JSON lines. Each is both a request to a program and its answer. */
export const corpusLines = (name: string, cases: readonly AgreedCase[]): string[] =>
  cases.map((one) => `${JSON.stringify({ schema_version: 1, function: name, ...one })}\n`)
