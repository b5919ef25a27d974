import type { Check } from '@ordeal/scan'
import type { Mutant } from '../mutation/mutant.ts'
import type { ExportChecks, TestFile } from '../starters/test-file.ts'
import { hasChecks, tryAsWritten, tryElsewhere } from '../starters/tried.ts'
import { describeChange, type Gap } from './gap.ts'
import { prove } from './prove.ts'
import { type GapSearch, type SearchedGap, searchGaps } from './search-gaps.ts'

/** Which gaps to close. */
export interface GapRequest extends GapSearch {
  /** The path of a module's new test file, both from the root. Left out, no test is made. */
  readonly pathFor?: ((module: string) => string) | undefined
}

/** A test file that has passed on the original code. Paths are from the root. */
export interface GapFile {
  readonly module: string
  readonly path: string
  readonly text: string
  readonly tests: number
}

/** What came of it. After an interruption there are no files. */
export interface ClosedGaps {
  /** In the order of the request's mutants. */
  readonly gaps: readonly Gap[]
  readonly files: readonly GapFile[]
}

const checksOf = ({ subjects }: TestFile): Check[] => subjects.flatMap(({ checks }) => checks)

/** One file for each module, in which mutants that the same call shows share a check. */
function draftFiles(
  root: string,
  gaps: readonly SearchedGap[],
  pathFor: (module: string) => string,
): { files: TestFile[]; own: Map<Mutant, Check> } {
  const modules = new Map<string, Map<string, ExportChecks & { checks: Check[] }>>()
  const own = new Map<Mutant, Check>()
  for (const { mutant, draft } of gaps) {
    if (!draft) continue
    const { name, declaredAs } = draft.target
    const subjects = modules.get(mutant.file) ?? new Map<string, ExportChecks & { checks: Check[] }>()
    const subject = subjects.get(name) ?? { name, declaredAs, checks: [] }
    modules.set(mutant.file, subjects.set(name, subject))
    const same = subject.checks.find(({ statements }) => statements.join() === draft.check.statements.join())
    const check = same ?? { ...draft.check, title: String(own.size) }
    if (!same) subject.checks.push(check)
    own.set(mutant, check)
  }
  const files = [...modules].map(([module, subjects]) => ({
    root,
    module,
    path: pathFor(module),
    subjects: [...subjects.values()],
  }))
  return { files, own }
}

/** A proven check as people read it. */
function forReview(check: Check, killed: readonly Mutant[]): Check {
  const lines = [...new Set(killed.map(({ line }) => line))]
  const what = `${killed.length === 1 ? 'a mutant' : `${killed.length} mutants`} on line${lines.length === 1 ? '' : 's'}`
  const note = `// REVIEW: is this result right? The test kills ${what} ${lines.join(', ')}.`
  return {
    ...check,
    title: `catches ${describeChange(killed[0] as Mutant)}`,
    statements: [note, ...check.statements],
  }
}

/**
 * Runs each mutant beside the original. With `pathFor`, it makes a test wherever they differ, and keeps
 * those that pass on the original and, under Stryker, kill their mutant. It leaves no file in the project.
 */
export async function closeGaps(request: GapRequest): Promise<ClosedGaps> {
  const { config, pathFor, signal = new AbortController().signal } = request
  const searched = await searchGaps(request)
  const paths = new Map<Mutant, string>()
  const settled = (problem: string | undefined): Gap[] =>
    searched.map(({ mutant, verdict }): Gap => {
      const path = paths.get(mutant)
      const differs = verdict.kind === 'differs' ? verdict : undefined
      if (path) return { mutant, verdict: { kind: 'closed', path, difference: differs?.difference } }
      return { mutant, verdict: differs ? { ...differs, why: problem && (differs.why ?? problem) } : verdict }
    })
  if (!pathFor) return { gaps: settled(undefined), files: [] }

  const { files: drafts, own } = draftFiles(config.root, searched, pathFor)
  const unproven = 'its test did not both pass on the original and kill the mutant'
  if (drafts.length === 0) return { gaps: settled(unproven), files: [] }
  const suite = { root: config.root, signal }
  const tried = await tryElsewhere(drafts, suite)
  const passing = tried.files.filter(hasChecks)
  if (passing.length === 0)
    return {
      gaps: settled(tried.run.kind === 'broken' ? tried.run.reason : (tried.files[0]?.error ?? unproven)),
      files: [],
    }
  const proof = await prove(passing, searched, own, request)
  if ('problem' in proof) return { gaps: settled(proof.problem), files: [] }

  const killed = new Map<Check, Mutant[]>()
  const reviewed = (check: Check): Check[] => {
    const mutants = proof.get(check)
    if (!mutants) return []
    const final = forReview(check, mutants)
    killed.set(final, mutants)
    return [final]
  }
  const proven = passing.map((file) => ({
    ...file,
    subjects: file.subjects.map((one) => ({ ...one, checks: one.checks.flatMap(reviewed) })),
  }))
  if (killed.size === 0) return { gaps: settled(unproven), files: [] }
  const { files: kept, texts, run } = await tryAsWritten(proven, suite)
  const files = kept.flatMap((file): GapFile[] => {
    const { module, path } = file
    const text = texts.get(path)
    if (text === undefined) return []
    for (const mutant of checksOf(file).flatMap((check) => killed.get(check) ?? [])) paths.set(mutant, path)
    return [{ module, path, text, tests: checksOf(file).length }]
  })
  return { gaps: settled(run.kind === 'broken' ? run.reason : unproven), files }
}
