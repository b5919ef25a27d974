import { resolve } from 'node:path'
import { counted } from '@ordeal/errors'
import { writeFileAtomic } from '@ordeal/files'
import { formatted, type SetupStep, testFolder } from '@ordeal/project'
import type { ScanRequest } from '@ordeal/vitest'
import { mutateModules } from '../assessment/mutate-modules.ts'
import { closeGaps } from '../gaps/close-gaps.ts'
import { formatScore, isGap, scoreOf } from '../mutation/mutant.ts'
import { pathPicker, testPlaces } from '../starters/places.ts'
import { includedAmong } from '../suite/run-suite.ts'
import type { InitSettings } from './settings.ts'
import { includeStep, type Watching } from './starter-steps.ts'

/** Mutates the source, and makes proven tests for the mutants that all the tests so far let through. */
export async function gapSteps(
  { config, modules, seed }: ScanRequest,
  { gap_output_dir, output_dir, mutation_preset: preset }: InitSettings,
  { signal, onProgress }: Watching,
): Promise<{ steps: SetupStep[]; note: string } | { failure: string }> {
  const { root } = config
  const labels = modules.map(({ label }) => label)
  const mutated = await mutateModules(labels, {
    ...{ root, seed, preset, signal },
    onProgress: (done, all) => onProgress(`Tested ${done} of ${all} mutants`),
  })
  if (mutated.status === 'failed') return { failure: `No gap was closed. ${mutated.reason}` }
  const score = scoreOf(mutated.value.mutants)
  const mutants = mutated.value.mutants.filter(isGap)
  const note = `Mutation score: ${formatScore(score)}`
  if (mutants.length === 0) return { steps: [], note }
  const folder = gap_output_dir ?? output_dir
  const placesOf = (module: string): string[] =>
    testPlaces(module, folder ?? testFolder(root), folder === undefined, 'gaps.')
  const included = await includedAmong(root, labels.flatMap(placesOf), signal)
  const pathFor = pathPicker(root, placesOf, included)
  const { gaps, files } = await closeGaps({ config, mutants, seed, pathFor, signal, onProgress })
  const steps = files.flatMap(({ module, path, text, tests }): SetupStep[] => {
    const file = resolve(root, path)
    const what = `create, with ${counted(tests, 'test')} for the gaps in ${module}, marked for review`
    const isIncluded = placesOf(module).some((one) => included.includes(one))
    return [
      { kind: 'change', file, what, apply: () => writeFileAtomic(file, formatted(file, text)) },
      ...(isIncluded ? [] : [includeStep(file)]),
    ]
  })
  const caught = score.caught + gaps.filter(({ verdict }) => verdict.kind === 'closed').length
  return {
    steps,
    note:
      steps.length > 0
        ? `${note}, and ${formatScore({ ...score, caught })} with the tests for the gaps`
        : note,
  }
}
