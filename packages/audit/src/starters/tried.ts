import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import { setImmediate } from 'node:timers/promises'
import { readText } from '@ordeal/files'
import { formatted } from '@ordeal/project'
import { type Check, type ParsedFiles, satisfyChecker } from '@ordeal/scan'
import type { SuiteRequest, SuiteRun, TestFileResult } from '@ordeal/vitest'
import { runDrafts } from '../suite/drafts.ts'
import { problemOf } from '../suite/run-suite.ts'
import { starterText, type TestFile, testsOf, titleOf, trialText } from './test-file.ts'

/** Far from most machines' own: an offset of 12:45, and a locale with its own rules for case. */
const ELSEWHERE = { TZ: 'Pacific/Chatham', LANG: 'tr_TR.UTF-8', LC_ALL: 'tr_TR.UTF-8' }
const MAX_ROUNDS = 4

/** A file, and why it has no tests left, if it could not be loaded. */
export type TriedFile = TestFile & { readonly error?: string | undefined }

export const hasChecks = ({ subjects }: TestFile): boolean => subjects.some(({ checks }) => checks.length > 0)

function keeping(file: TriedFile, run: TestFileResult | undefined, passed: readonly Check[]): TriedFile {
  const subjects = file.subjects.map((one) => ({
    ...one,
    checks: run?.error === undefined ? one.checks.filter((check) => passed.includes(check)) : [],
  }))
  return { ...file, subjects, error: file.error ?? run?.error }
}

const passedIn = (run: TestFileResult | undefined): string[] =>
  run?.tests.flatMap(({ name, state }) => (state === 'passed' ? name : [])) ?? []

function mentionsBuggify(root: string, file: string): boolean {
  const path = resolve(root, file)
  return /\.[cm]?[jt]sx?$/.test(file) && existsSync(path) && /\bbuggify/.test(readText(path))
}

/** Runs each check alone, on another day and in another place, and keeps those that pass. */
export async function tryElsewhere(
  files: readonly TestFile[],
  request: SuiteRequest,
): Promise<{ files: TriedFile[]; run: SuiteRun }> {
  const texts = new Map(files.filter(hasChecks).map((file) => [file.path, trialText(file)]))
  const run = await runDrafts(texts, { ...request, env: ELSEWHERE })
  const tried = files.map((file): TriedFile => {
    const own = run.kind === 'ran' ? run.files.find((one) => one.file === file.path) : undefined
    const all = file.subjects.flatMap(({ checks }) => checks)
    const passed = passedIn(own).map((name) => all[Number(name)] as Check)
    const hasSites = own?.loads.some((one) => mentionsBuggify(request.root, one)) === true
    return { ...keeping(file, own, passed), shunsChaos: hasSites && run.kind === 'ran' && run.hasPlugin }
  })
  return { files: tried, run }
}

/** A file's text in the project's format, with whatever its type check needs to accept it. */
async function checkedText(file: TestFile, parsed: ParsedFiles): Promise<string> {
  const path = resolve(file.root, file.path)
  // The format comes first, as a comment that silences the checker covers only one line.
  const text = formatted(path, starterText(file))
  const checked = /ts$/.test(path) ? await satisfyChecker(path, text, '', file.root, parsed) : text
  return checked === text ? text : formatted(path, checked)
}

/**
 * Runs the files as they will be written, and drops each test that fails, until none does.
 *
 * @param deadline Files that are not made ready by then, as `Date.now()` gives it, are left out.
 */
export async function tryAsWritten(
  given: readonly TriedFile[],
  request: SuiteRequest,
  deadline: number = Infinity,
): Promise<{ files: readonly TriedFile[]; texts: Map<string, string>; run: SuiteRun }> {
  let files = given
  const parsed: ParsedFiles = new Map()
  /** By path and draft, so that a later round checks only the files that lost a test. */
  const ready = new Map<string, string>()
  for (let round = 1; ; round++) {
    const texts = new Map<string, string>()
    for (const file of files.filter(hasChecks)) {
      // The checker and the formatter block, so a Ctrl-C is heard only between files.
      await setImmediate()
      const isLate = round === 1 && texts.size > 0 && Date.now() >= deadline
      if (isLate || request.signal.aborted) break
      const key = `${file.path}\n${starterText(file)}`
      const text = ready.get(key) ?? (await checkedText(file, parsed))
      ready.set(key, text)
      texts.set(file.path, text)
    }
    files = files.filter((file) => texts.has(file.path) || !hasChecks(file))
    const run = await runDrafts(texts, request)
    const problem = problemOf(run)
    if (problem === undefined) return { files, texts, run }
    const isHopeless = run.kind === 'broken' || run.unhandled.length > 0 || round === MAX_ROUNDS
    if (isHopeless) return { files, texts: new Map(), run: { kind: 'broken', reason: problem } }
    files = files.map((file) => {
      const own = run.files.find((one) => one.file === file.path)
      const names = passedIn(own)
      const passed = file.subjects.flatMap((subject) =>
        testsOf(subject).flatMap(({ title, parts }) =>
          names.includes(`${titleOf(subject)} > ${title}`) ? parts : [],
        ),
      )
      return keeping(file, own, passed)
    })
  }
}
