import { resolve } from 'node:path'
import { counted } from '@ordeal/errors'
import { writeFileAtomic } from '@ordeal/files'
import { ordealCommand, type SetupStep, testFolder } from '@ordeal/project'
import { isStrong, type MergedFinding, mergeFindings } from '@ordeal/scan'
import { findingLine, oneLine, runScans, type ScanRequest, totalLine } from '@ordeal/vitest'
import { generateStarters, type StarterModule } from '../starters/generate.ts'
import { testPlaces } from '../starters/places.ts'
import { CHECKING, DRAFTING, type StarterBudget } from './budget.ts'
import type { InitSettings } from './settings.ts'

/** The most calls that a starter test pins for each function. */
const KEEP = 12

/** How long-running work reports its progress, and how it is interrupted. */
export interface Watching {
  readonly signal: AbortSignal
  onProgress(line: string): void
}

/** Where a module's starter tests may go, the best place first. */
export const placesFor = (root: string, { output_dir }: InitSettings, module: string): string[] =>
  testPlaces(module, output_dir ?? testFolder(root), output_dir === undefined)

/** The step that asks the user to include a test file which Vitest would not run. */
export const includeStep = (file: string): SetupStep => ({
  kind: 'by hand',
  file,
  what: "add it to `include` in Vitest's config",
})

function stepsOf(root: string, starter: StarterModule): SetupStep[] {
  const { module, text, tests, exports, error, isIncluded } = starter
  const [source, file] = [resolve(root, module), resolve(root, starter.file.path)]
  const notes = exports.flatMap(({ name, note }) => (note ? `\n         ${oneLine(`${name}: ${note}`)}` : []))
  if (text === undefined) {
    const why = error === undefined ? notes.join('') : ` ${oneLine(error)}`
    return [{ kind: 'by hand', file: source, what: `no test could be generated.${why}` }]
  }
  const steps: SetupStep[] = [
    {
      kind: 'change',
      file,
      what: `create, with ${counted(tests, 'passing test')} of ${module}`,
      apply: () => writeFileAtomic(file, text),
    },
  ]
  if (!isIncluded) steps.push(includeStep(file))
  if (notes.length > 0)
    steps.push({
      kind: 'by hand',
      file: source,
      what: `the starter tests do not check the results of some exports.${notes.join('')}`,
    })
  return steps
}

/** Generates tests for some modules and runs them. `failure` says why none could be run, and `late` counts the modules that got no time. */
export async function starterSteps(
  scan: ScanRequest,
  settings: InitSettings,
  { onProgress }: Watching,
  budget: StarterBudget,
): Promise<{ steps: SetupStep[]; late: number; failure?: string }> {
  const { root } = scan.config
  const pathsFor = (module: string): string[] => placesFor(root, settings, module)
  const { signal } = budget
  const deadlines = { drafting: budget.at(DRAFTING), checking: budget.at(CHECKING) }
  const { modules, run } = await generateStarters({
    scan,
    keep: KEEP,
    pathsFor,
    deadlines,
    signal,
    onProgress,
  })
  if (run.kind === 'ran')
    return {
      steps: modules.flatMap((starter) => stepsOf(root, starter)),
      late: budget.isPast(DRAFTING) ? scan.modules.length - modules.length : 0,
    }
  if (signal.aborted) return { steps: [], late: scan.modules.length }
  return { steps: [], late: 0, failure: `No starter test was kept. ${run.reason}` }
}

/** A short scan of some modules. It gives only the evidence and the strong candidates. */
export async function quickScan(
  scan: ScanRequest,
  { scan_max_examples: max_examples }: InitSettings,
  { signal, onProgress }: Watching,
): Promise<{ text: string; findings: MergedFinding[] }> {
  onProgress('Scanning')
  const config = { ...scan.config, scan: scan.config.scan.map((entry) => ({ ...entry, max_examples })) }
  const { items, interrupted } = await runScans({ ...scan, config, signal }, { kind: 'scan' })
  const findings = mergeFindings(items.flatMap((item) => item.findings)).filter(isStrong)
  const total = `${totalLine(items)}, with ${counted(max_examples, 'input')} each${interrupted ? ', before the time was up' : ''}. For a longer search: ${ordealCommand('scan')}`
  return { text: [total, ...findings.map((one) => `  ${findingLine(one)}`)].join('\n'), findings }
}
