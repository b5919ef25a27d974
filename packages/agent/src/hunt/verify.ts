import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { listImports } from '@ordeal/instrument'
import * as v from 'valibot'
import { describeEnding, runProgram } from '../process/run-program.ts'
import type { ReportRecord } from '../reports/call-map.ts'
import type { HuntedPackage } from './manifest.ts'
import { ordealCommand, type Workspace } from './workspace.ts'

const FILE = 'reproduction.test.ts'
const LIMIT_MS = 60_000
const TEST = v.object({ status: v.string(), failureMessages: v.nullish(v.array(v.string()), []) })
const MODULE = v.object({ message: v.string(), assertionResults: v.array(TEST) })
const RESULTS = v.pipe(v.string(), v.parseJson(), v.object({ testResults: v.tuple([MODULE]) }))

/** Whether a reproduction shows a bug, and how it failed or why it does not. */
export type ReproductionVerdict = Pick<ReportRecord, 'verified' | 'outcome'>

const unverified = (outcome: string): ReproductionVerdict => ({ verified: false, outcome })
const firstLine = (text: string): string => text.split('\n')[0] as string

/** Why a failure of this code would show nothing about the package, if that can be read off it. */
export function objectionTo(code: string, { name, modules }: HuntedPackage): string | undefined {
  if (/\bvi\s*\.\s*(mock|doMock)\b|\.fails\b/.test(code))
    return 'its reproduction mocks a module, or expects to fail'
  const required = [...code.matchAll(/\brequire\(['"](.+?)['"]\)/g)].map(([, specifier]) => specifier)
  const isTarget = [...listImports(code, FILE), ...required]
    .flatMap((specifier) => [`${specifier}/`, `node:${specifier}/`])
    .some((specifier) => [name, ...modules].some((module) => specifier.startsWith(`${module}/`)))
  return isTarget ? undefined : `its reproduction does not parse, or does not import ${name}`
}

/** A mistake in the test itself: a slip of its own, an export that is not there, or an import that fails. */
function isOwnMistake(failure: string): boolean {
  const topFrame = /^\s+at .*/m.exec(failure)?.[0] ?? ''
  if (/^(Reference|Type|Syntax)Error/.test(failure) && topFrame.includes(FILE)) return true
  return /__vi\w*_import_\d+__\S* is not a|Cannot find (module|package)|Failed to (load|resolve)/.test(
    firstLine(failure),
  )
}

/** Judges Vitest's JSON report of a reproduction. Undefined if there is none. */
export function judge(json: string): ReproductionVerdict | undefined {
  const read = v.safeParse(RESULTS, json)
  if (!read.success) return undefined
  const [{ message, assertionResults: tests }] = read.output.testResults
  const failures = tests.flatMap(({ status, failureMessages }) =>
    status === 'failed' ? failureMessages : [],
  )
  const real = failures.find((failure) => !isOwnMistake(failure))
  if (real !== undefined) return { verified: true, outcome: firstLine(real) }
  if (failures[0]) return unverified(`its reproduction has a mistake of its own: ${firstLine(failures[0])}`)
  if (message) return unverified(`its reproduction does not load: ${firstLine(message)}`)
  const hasRun = tests.some(({ status }) => status === 'passed')
  return unverified(hasRun ? 'its reproduction passes' : 'its reproduction runs no test')
}

/** Runs a reproduction in a new process, on the package as npm installed it. */
export async function verify(
  code: string | undefined,
  hunted: HuntedPackage,
  { project, env, dir }: Workspace,
  signal: AbortSignal,
): Promise<ReproductionVerdict> {
  if (code === undefined) return unverified('it has no test as its reproduction')
  const objection = objectionTo(code, hunted)
  if (objection) return unverified(objection)
  const [file, results] = [join(project, FILE), join(dir, 'verdict.json')]
  writeFileSync(file, code)
  const command = ordealCommand('vitest', 'run', FILE, '--reporter=json', `--outputFile=${results}`)
  const run = await runProgram({ command, cwd: project, env, limitMs: LIMIT_MS, signal })
  const verdict = existsSync(results) ? judge(readFileSync(results, 'utf8')) : undefined
  for (const path of [file, results]) rmSync(path, { force: true })
  return verdict ?? unverified(`its reproduction ${describeEnding(run)}`)
}
