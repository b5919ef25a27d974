import type { Check } from '@ordeal/scan'
import { changeKey } from '../mutation/messages.ts'
import { isGap, type Mutant } from '../mutation/mutant.ts'
import { runMutation } from '../mutation/run-mutation.ts'
import { starterText, type TestFile } from '../starters/test-file.ts'
import type { GapSearch, SearchedGap } from './search-gaps.ts'

/** The mutants that each check kills, or why that could not be learned. */
export type Proof = Map<Check, Mutant[]> | { readonly problem: string }

/** Checks are titled with their number until they are proven. */
const NUMBER = /\d+$/

/**
 * Has Stryker run the drafted tests alone on the mutants, and gives each mutant to one test that kills it:
 * one that is needed anyway if there is one, so that few are left to review.
 */
export async function prove(
  files: readonly TestFile[],
  gaps: readonly SearchedGap[],
  own: ReadonlyMap<Mutant, Check>,
  { config, seed, workers, signal, onProgress }: GapSearch,
): Promise<Proof> {
  const checks = files.flatMap(({ subjects }) => subjects.flatMap((subject) => subject.checks))
  // A test may well kill a mutant for which the search found nothing.
  const only = gaps
    .map(({ mutant }) => mutant)
    .filter(({ file }) => files.some(({ module }) => module === file))
  const run = await runMutation({
    root: config.root,
    targets: only.map(({ file, offset, original }) => ({
      file,
      spans: [{ start: offset, end: offset + original.length }],
    })),
    only,
    preset: 'thorough',
    testFiles: [],
    extraTests: Object.fromEntries(files.map((file) => [file.path, starterText(file)])),
    everyKiller: true,
    seed,
    workers,
    signal,
    onProgress: (tested, planned) =>
      onProgress?.(`Proving the new tests: ${Math.floor((100 * tested) / planned)}%`),
  })
  if (run.kind !== 'complete')
    return { problem: run.kind === 'failed' ? run.reason : 'The check of the new tests was interrupted.' }
  const byId = new Map(
    run.tests.map(({ id, name }) => [id, checks.find(({ title }) => title === NUMBER.exec(name)?.[0])]),
  )
  const results = new Map(run.mutants.map((one) => [`${one.file} ${changeKey(one)} ${one.original}`, one]))
  const proof = new Map<Check, Mutant[]>()
  for (const mutant of only) {
    const result = results.get(`${mutant.file} ${changeKey(mutant)} ${mutant.original}`)
    if (!result || isGap(result)) continue
    const meant = checks.filter((check) => check === own.get(mutant))
    // Stryker does not say which test ran out of time.
    const killers = result.status === 'timeout' ? meant : result.killedBy.flatMap((id) => byId.get(id) ?? [])
    const killer =
      killers.find((one) => proof.has(one)) ?? killers.find((one) => meant.includes(one)) ?? killers[0]
    if (killer) proof.set(killer, [...(proof.get(killer) ?? []), mutant])
  }
  return proof
}
