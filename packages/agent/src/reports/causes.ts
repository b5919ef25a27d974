import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { staysInside } from '@ordeal/files'
import { digest } from '../digest.ts'
import type { ReportParts } from './report-form.ts'

/** A longer line is minified, and so holds many causes. */
const MAX_LINE_LENGTH = 300

/** A place in an installed package, in one spelling. Undefined unless it is one real line of code. */
function lineOf(cause: string, project: string, name: string): string | undefined {
  const [, path = '', line] = /([^\s`(]{1,300}):(\d+)/.exec(cause.replace(/(:\d+):\d+/, '$1')) ?? []
  const inner = path.replace(/^(.*\/)?node_modules\/|^\.\//, '')
  for (const file of [inner, `${name}/${inner}`]) {
    try {
      if (!staysInside(project, join('node_modules', file))) continue
      const text = readFileSync(join(project, 'node_modules', file), 'utf8').split('\n')[Number(line) - 1]
      if (text && text.length <= MAX_LINE_LENGTH) return `${file}:${line}`
    } catch {
      // The other spelling may be right.
    }
  }
  return undefined
}

/** What two reports on a package may share if they have one root cause: the line at fault, or the reproduction. */
export function causesOf({ cause, reproduction }: ReportParts, project: string, name: string): string[] {
  const line = cause && lineOf(cause, project, name)
  const test = reproduction && `test ${digest(reproduction.replace(/\s+/g, ' ').trim())}`
  return [line, test].filter((one): one is string => Boolean(one))
}
