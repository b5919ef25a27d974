import { ConfigError, splitTarget } from '@ordeal/config'
import {
  exploreTargets,
  FailureSaver,
  findTargets,
  type ModelReport,
  mergeReportFiles,
  replayTraces,
} from '@ordeal/vitest'
import type { Invocation } from '../command.ts'
import { exploreAnswer, progressLine } from '../explorer/explore-answer.ts'
import { wantedTests, writeTests } from '../explorer/generated-tests.ts'
import { CommandPlace } from '../explorer/place.ts'
import { parseSearchPlan } from '../explorer/search-plan.ts'
import { headline } from '../explorer/trace-wording.ts'
import type { Answer } from '../output/envelope.ts'
import { Progress } from '../output/progress.ts'
import { respond } from '../output/respond.ts'

const MERGE_FLAGS = ['merge', 'config', 'json', 'verbose']

function merge({ flags, operands }: Invocation, place: CommandPlace): Answer {
  const other = Object.keys(flags).find((flag) => !MERGE_FLAGS.includes(flag))
  if (other) throw new ConfigError(`--merge searches nothing, so --${other} does not go with it.`)
  const { config } = place
  const merged = mergeReportFiles(operands)
  const models = merged.models.map((model) => new FailureSaver(config).keep(model))
  return exploreAnswer(
    { ...merged, models },
    config,
    place,
    flags.verbose === true || config.report.verbose,
    [],
  )
}

/** Shows a search as it goes, and names each failure when it first appears. */
function follow(isVerbose: boolean): (report: ModelReport, isDone: boolean) => void {
  const progress = new Progress(isVerbose ? 1000 : 10_000)
  const named = new Set<string | undefined>()
  return (report, isDone) => {
    if (isDone) return progress.clear()
    for (const { trace, path } of report.findings.filter(
      (finding) => finding.path && !named.has(finding.path),
    )) {
      named.add(path)
      progress.say(`found: ${headline(trace)}`)
    }
    progress.update(progressLine(report))
  }
}

function search(invocation: Invocation, place: CommandPlace, signal: AbortSignal): Promise<Answer> {
  const planFor = parseSearchPlan(invocation)
  const test = wantedTests(invocation, place)
  const operands = invocation.operands
    .map(splitTarget)
    .map(({ file, name }) => place.resolve(file) + (name ? `:${name}` : ''))
  return place.withVitest(signal, async (workbench) => {
    const { config } = workbench
    const isVerbose = invocation.flags.verbose === true || config.report.verbose
    const exploration = await exploreTargets(
      workbench,
      await findTargets(workbench, operands),
      planFor(config),
      follow(isVerbose),
    )
    const traces = exploration.models.flatMap(({ findings }) =>
      findings.flatMap(({ trace, flaky }) => (flaky ? [] : trace)),
    )
    const replays = test && !signal.aborted ? await replayTraces(workbench, traces, { test }) : []
    const drafted = replays.map((replayed, at) => ({ name: traces[at]?.name ?? '', replayed }))
    return exploreAnswer(exploration, config, place, isVerbose, await writeTests(test, drafted, place))
  })
}

/** `ordeal explore`. */
export function run(invocation: Invocation): Promise<number> {
  return respond('explore', invocation, async (signal) =>
    (invocation.flags.merge ? merge : search)(invocation, new CommandPlace(invocation), signal),
  )
}
