import { resolve } from 'node:path'
import { counted } from '@ordeal/errors'
import { ordealCommand } from '@ordeal/project'
import { describeNote, type ScanRequest } from '@ordeal/vitest'
import { pathPicker } from '../starters/places.ts'
import { sortByTested } from '../starters/untested.ts'
import { READING, SCANNING, StarterBudget } from './budget.ts'
import { gapSteps } from './gap-steps.ts'
import type { InitSettings, StepTaker } from './settings.ts'
import { placesFor, quickScan, starterSteps, type Watching } from './starter-steps.ts'

/** What `init` reports of the tests, besides its steps. */
interface AddedTests {
  /** Why tests that were asked for could not be made. */
  readonly failure?: string | undefined
  readonly notes: readonly string[]
  readonly findings?: readonly Record<'kind' | 'summary' | 'strength' | 'module' | 'target', string>[]
}

async function addStarters(
  scan: ScanRequest,
  settings: InitSettings,
  log: StepTaker,
  watching: Watching,
): Promise<AddedTests> {
  const { root } = scan.config
  const budget = new StarterBudget(settings.max_time, watching.signal)
  watching.onProgress('Looking for untested modules')
  const { tested, untested, unread } = await sortByTested(root, scan.modules, budget.at(READING))
  const notes =
    tested.length > 0
      ? [`Skipped ${counted(tested.length, 'module')} that your own tests already cover.`]
      : []
  if (log.isDryRun) {
    const pathFor = pathPicker(root, (module) => placesFor(root, settings, module))
    for (const { module, exports } of untested)
      log.plan(
        resolve(root, pathFor(module)),
        `create, with tests of ${counted(exports, 'export')} of ${module}`,
      )
  }
  if (log.isDryRun || untested.length === 0) return { notes: [...notes, ...budget.note(unread)] }
  const modules = scan.modules.filter(({ label }) => untested.some(({ module }) => module === label))
  const { steps, failure, late } = await starterSteps({ ...scan, modules }, settings, watching, budget)
  log.take(steps)
  if (watching.signal.aborted) return { notes }
  notes.push(...budget.note(unread + late))
  if (failure !== undefined || late > 0 || budget.isPast(SCANNING)) return { failure, notes }
  const { text, findings } = await quickScan({ ...scan, modules }, settings, {
    ...watching,
    signal: budget.signal,
  })
  return {
    notes: [...notes, text],
    findings: findings.map((one) => {
      const { kind, strength, module, target } = one
      return { kind, summary: describeNote(one), strength, module, target }
    }),
  }
}

/** Adds starter tests and tests for the gaps, as the settings ask. The project must be set up already. */
export async function addTests(
  settings: InitSettings,
  log: StepTaker,
  watching: Watching,
): Promise<AddedTests> {
  const { scan, close_gaps } = settings
  if (!settings.tests && !close_gaps) return { notes: [] }
  if (!scan)
    return {
      notes: [`No source was found. For starter tests, name it: ${ordealCommand('init path/to/source')}`],
    }
  const added: AddedTests = settings.tests ? await addStarters(scan, settings, log, watching) : { notes: [] }
  if (!close_gaps || added.failure !== undefined || watching.signal.aborted) return added
  if (log.isDryRun)
    return {
      ...added,
      notes: [
        ...added.notes,
        '--close-gaps would then mutate the source, and write tests for the mutants that survive.',
      ],
    }
  const gaps = await gapSteps(scan, settings, watching)
  if ('failure' in gaps) return { ...added, ...gaps }
  log.take(gaps.steps)
  return { ...added, notes: [...added.notes, gaps.note] }
}
