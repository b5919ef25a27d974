import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import { benchmarkFields, ConfigError, loadPerfContract, type PerfCase, parseFlag } from '@ordeal/config'
import { pathFrom, readText, writeFileAtomic } from '@ordeal/files'
import { caseText, runCases } from '../benchmark/cases.ts'
import { benchmarkScaling } from '../benchmark/scaling.ts'
import type { Invocation } from '../command.ts'
import { counted } from '../output/counted.ts'
import { type Answer, envelope } from '../output/envelope.ts'
import { Progress } from '../output/progress.ts'
import { respond } from '../output/respond.ts'
import { tryWriting } from '../output/unwritten.ts'

const PROGRESS_EVERY_MS = 10_000
const DEFAULT_REPEAT = 5

/** The flags that belong to one mode alone. The first of the last two chooses its mode. */
const MODES = {
  scaling: ['max-workers', 'time', 'metric'],
  mutate: ['mutate', 'repeat', 'workers', 'preset', 'test-filter', 'no-filter-equivalent'],
  'perf-contract': ['perf-contract', 'tier', 'check'],
}
type BenchmarkMode = keyof typeof MODES

function modeOf({ flags, operands }: Invocation): BenchmarkMode {
  const mode = flags['perf-contract'] ? 'perf-contract' : flags.mutate ? 'mutate' : 'scaling'
  for (const [other, names] of Object.entries(MODES)) {
    const stray = other === mode ? undefined : names.find((name) => flags[name] !== undefined)
    if (stray)
      throw new ConfigError(
        `--${stray} ${mode === 'scaling' ? `needs --${other}` : `does not go with --${mode}`}.`,
      )
  }
  if (operands.length > (mode === 'scaling' ? 1 : 0))
    throw new ConfigError(mode === 'scaling' ? 'Name one machine.' : `--${mode} takes no other argument.`)
  return mode
}

function mutationCases({ flags, lists }: Invocation): { root: string; cases: PerfCase[] } {
  const filter = flags['test-filter']
  const settings = {
    kind: 'mutate',
    tier: 'pr',
    repeat: parseFlag(flags, 'repeat', benchmarkFields.repeat) ?? DEFAULT_REPEAT,
    workers: parseFlag(flags, 'workers', benchmarkFields.workers) ?? 1,
    preset: parseFlag(flags, 'preset', benchmarkFields.preset) ?? 'standard',
    test_filter: typeof filter === 'string' ? filter : undefined,
    filter_equivalent: !flags['no-filter-equivalent'],
  } as const
  return { root: '.', cases: (lists.mutate ?? []).map((target) => ({ ...settings, name: target, target })) }
}

function contractCases({ flags }: Invocation): { root: string; cases: PerfCase[] } {
  const tier = parseFlag(flags, 'tier', benchmarkFields.tier)
  const { root, cases: all } = loadPerfContract(String(flags['perf-contract']))
  const cases = all.filter((one) => tier === undefined || one.tier === tier)
  if (cases.length === 0)
    throw new ConfigError(`${flags['perf-contract']} has no case with tier = "${tier}".`)
  return { root, cases }
}

async function timeCases(
  mode: BenchmarkMode,
  invocation: Invocation,
  signal: AbortSignal,
  progress: Progress,
): Promise<Answer> {
  const { flags } = invocation
  const { root, cases } = (mode === 'mutate' ? mutationCases : contractCases)(invocation)
  const extra = typeof flags.config === 'string' ? [`--config=${resolve(flags.config)}`] : []
  const results = await runCases(cases, extra, {
    cwd: root,
    signal,
    onProgress: (line) => progress.update(line),
  })
  const errors = results.filter(({ error }) => error !== null).length
  const over = results.filter(({ breaches }) => breaches.length > 0).length
  const parts = [over > 0 && `${over} over budget`, errors > 0 && `${errors} could not be timed`].filter(
    Boolean,
  )
  return {
    status: errors > 0 ? 'error' : over > 0 && flags.check ? 'failed' : 'passed',
    target: String(flags['perf-contract'] ?? cases.map(({ name }) => name).join(' ')),
    summary: `${counted(results.length, mode === 'mutate' ? 'target' : 'case')}: ${parts.join(', ') || (mode === 'mutate' ? 'all timed' : 'all within budget')}.`,
    recommendedAction:
      over > 0 && !flags.check ? 'With --check, a case over its budget fails the command.' : undefined,
    findings: results.flatMap(({ name, breaches }) =>
      breaches.map((breach) => ({ kind: 'budget', summary: `${name}: ${breach}`, case: name })),
    ),
    text: results.map(caseText).join('\n'),
    details: { mode, tier: flags.tier ?? null, cases: results },
  }
}

/** The file of `--output-json`. Only an earlier benchmark's is replaced. */
function outputOf({ flags }: Invocation): string | undefined {
  const file = flags['output-json']
  if (typeof file !== 'string') return undefined
  if (!existsSync(file) || /^\{\s*"schema_version": ?\d+,\s*"tool": ?"benchmark"/.test(readText(file)))
    return resolve(file)
  throw new ConfigError(
    `--output-json: ${file} exists, and ordeal benchmark did not write it. Choose another name.`,
  )
}

/** `ordeal benchmark`. */
export function run(invocation: Invocation): Promise<number> {
  return respond('benchmark', invocation, async (signal) => {
    const [mode, output, cwd] = [modeOf(invocation), outputOf(invocation), process.cwd()]
    const progress = new Progress(PROGRESS_EVERY_MS)
    const measuring =
      mode === 'scaling'
        ? benchmarkScaling(invocation, signal, progress)
        : timeCases(mode, invocation, signal, progress)
    const measured = await measuring.finally(() => progress.clear())
    if (output === undefined) return measured
    const path = pathFrom(cwd, output)
    const answer = {
      ...measured,
      artifacts: [{ kind: 'report', path }],
      text: `${measured.text}\n\nWrote ${path}`,
    }
    return tryWriting(output, () => writeFileAtomic(output, envelope('benchmark', answer)))
      ? answer
      : measured
  })
}
