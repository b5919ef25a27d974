import { existsSync, writeFileSync } from 'node:fs'
import { isBuiltin } from 'node:module'
import { join, resolve } from 'node:path'
import { ConfigError } from '@ordeal/config'
import { printable, testSource } from '@ordeal/core'
import {
  type DiffFailure,
  draftOf,
  GONE,
  isPlainCase,
  type ModuleName,
  type RecordedFailure,
  type RecordReplay,
  type ScanFailure,
  type SuiteFailure,
  subjectOf,
} from '@ordeal/failures'
import { scratchAt } from '@ordeal/io'
import { startOf, whyNotStarted } from '../explorer/starts.ts'
import { runSuite, type SuiteRequest } from '../host/run-suite.ts'
import { rerunTest } from './rerun-test.ts'

/** The kinds that are replayed by running their regression test. */
type WrittenFailure = SuiteFailure | ScanFailure | DiffFailure

const LIMIT_MS = 300_000
const PACKAGE_NAME = /^(@[\w.-]+\/)?\w[\w.-]*(\/\w[\w.-]*)*$/
/** An import that fails, or a model that has changed, says nothing about the defect. */
const UNRELATED =
  /Cannot find (module|package)|Failed to (load|resolve)|^(These steps do not fit|The module exports no function|The suite .* has no property)/

const stale = (reason: string): RecordReplay => ({
  status: 'stale',
  reason: printable(reason).replace(/\.$/, ''),
})

/** Runs some tests with no chaos, and with Vitest started as it was when it found the failure. Undefined if none ran. */
async function runTests(failure: WrittenFailure, request: SuiteRequest): Promise<RecordReplay | undefined> {
  const origin = failure.kind === 'scan' ? failure.origin : undefined
  const start = origin && startOf(request.root, origin)
  const refusal = start && whyNotStarted(start, request.root)
  if (refusal) return stale(refusal)
  const setUp = { cwd: start?.cwd, options: start?.options, project: origin?.project || undefined }
  const env = { ORDEAL_CHAOS: '', ORDEAL_IO: '', ORDEAL_PLAN: '' }
  const run = await runSuite({ ...request, ...setUp, env, limitMs: LIMIT_MS })
  if (request.signal.aborted) throw new ConfigError('The replays were interrupted, and nothing was changed.')
  if (run.kind === 'broken') return stale(run.reason)
  const [broken] = run.files.flatMap(({ error }) => error ?? [])
  if (broken !== undefined) return stale(broken)
  const tests = run.files.flatMap(({ tests }) => tests)
  const message = tests.find(({ state }) => state === 'failed')?.message
  if (message === undefined)
    return tests.some(({ state }) => state === 'passed') ? { status: 'fixed' } : undefined
  if (message.startsWith(GONE)) return stale(`${message.slice(GONE.length)} is no longer exported`)
  return UNRELATED.test(message) ? stale(message) : { status: 'reproduced', message }
}

function modulesOf(failure: WrittenFailure): ModuleName[] {
  if (failure.kind === 'scan') return [failure]
  if (failure.kind === 'diff') return failure.sides.flatMap(({ source }) => source ?? [])
  return [failure.suite.file, failure.suite.module].map((module) => ({ module, isPackage: false }))
}

/** A record may come from a stranger, so it can have only the project's files and its packages imported. */
function isForeign({ module, isPackage }: ModuleName): boolean {
  return isPackage
    ? isBuiltin(module) || !PACKAGE_NAME.test(module)
    : /^([a-z]:|[\\/])|(^|[\\/])\.\.([\\/]|$)/i.test(module)
}

/** The regression test of a record, if it has one that may be run, or else why not. */
export async function trustedDraft(
  ...[failure, target]: Parameters<typeof draftOf>
): Promise<ReturnType<typeof draftOf>> {
  if ('written' in failure && failure.written && !(await isPlainCase(failure.written)))
    return 'its call is not made of plain values'
  return draftOf(failure, target)
}

/** Writes the failure's regression test to a scratch file, and runs it. */
async function runWritten(root: string, failure: WrittenFailure, signal: AbortSignal): Promise<RecordReplay> {
  const path = join(root, `.ordeal-replay-${process.pid}.test.ts`)
  const draft = await trustedDraft(failure, { root, path, checksExports: true })
  if (typeof draft === 'string') return { status: 'inconclusive', reason: draft, isUnwritten: true }
  const foreign = modulesOf(failure).find(isForeign)
  if (foreign)
    return {
      status: 'inconclusive',
      reason: `${printable(foreign.module)} is outside the project`,
      isUnwritten: true,
    }
  const gone = modulesOf(failure).find(
    ({ module, isPackage }) => !isPackage && !existsSync(resolve(root, module)),
  )
  if (gone) return stale(`${gone.module} is gone`)
  const scratch = scratchAt(path)
  try {
    try {
      writeFileSync(path, testSource([draft], 'vitest'))
    } catch (error) {
      return stale(`its test cannot be written into the project (${Object(error).code})`)
    }
    // The module's place decides which Vitest project, and so which aliases, it gets.
    const as = resolve(root, (subjectOf(failure).file ?? 'replay.ts').replace(/(\.\w+)?$/, '.test.ts'))
    const replayed = await runTests(failure, { root, forced: [{ path, as }], signal })
    return replayed ?? { status: 'inconclusive', reason: 'its process ended before its call did' }
  } finally {
    scratch.remove()
  }
}

/** A finding's test in the regression file may be of an earlier input, so its own values are tried too. */
async function replayFinding(root: string, failure: ScanFailure, signal: AbortSignal): Promise<RecordReplay> {
  const { id, regressionFile, written } = failure
  const path = regressionFile && resolve(root, regressionFile)
  const isKept = path && !isForeign({ module: regressionFile, isPackage: false }) && existsSync(path)
  const kept = isKept ? await runTests(failure, { root, files: [path], namePattern: id, signal }) : undefined
  if (!kept) return runWritten(root, { ...failure, regressionFile: undefined }, signal)
  if (kept.status === 'stale') return stale(`${regressionFile}: ${kept.reason}`)
  const own = kept.status === 'fixed' && written ? await runWritten(root, failure, signal) : undefined
  return own && own.status !== 'fixed' && !('isUnwritten' in own)
    ? own
    : { ...kept, testFile: regressionFile }
}

/** Runs a record again, from its plan or its values. It never searches, and changes no saved file. */
export function replayRecord(
  root: string,
  failure: RecordedFailure,
  signal: AbortSignal,
): Promise<RecordReplay> {
  if (failure.kind === 'scan') return replayFinding(root, failure, signal)
  if (failure.kind === 'diff' || failure.kind === 'suite') return runWritten(root, failure, signal)
  const { test, faults, rerun } = failure
  return rerunTest(
    root,
    { ...rerun, file: test.file, title: test.title, sites: faults.map(({ site }) => site) },
    signal,
  )
}
