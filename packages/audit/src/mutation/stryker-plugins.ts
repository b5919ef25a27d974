// Stryker loads this file in its own process and in each of its workers.
import { chaosSpans, type TextSpan } from '@ordeal/instrument'
import { sendEvent } from '@ordeal/vitest'
import type { Reporter } from '@stryker-mutator/api/report'
import { PLUGIN, STRYKER_JOB, type StrykerEvent } from './messages.ts'
import { createRunner } from './stryker-runner.ts'

/** What we use of Babel's path to a node. */
interface BabelPath {
  node: TextSpan
  hub: { file: { code: string; opts: { filename: string } } }
}

const spansByFile = new WeakMap<object, TextSpan[]>()

const ignorer = {
  shouldIgnore({ node, hub: { file } }: BabelPath): string | undefined {
    const spans = spansByFile.get(file) ?? chaosSpans(file.code, file.opts.filename)
    spansByFile.set(file, spans)
    const isChaos = spans.some(({ start, end }) => start <= node.start && node.end <= end)
    return isChaos ? 'This code is used only by ordeal, and does nothing in production.' : undefined
  },
}

const tell = (event: StrykerEvent): void => sendEvent(STRYKER_JOB, event)

const reporter: Reporter = {
  onDryRunCompleted: ({ result }) => tell({ kind: 'baseline', tests: result.tests }),
  onMutationTestingPlanReady: ({ mutantPlans }) =>
    tell({ kind: 'planned', count: mutantPlans.filter(({ mutant }) => mutant.status !== 'Ignored').length }),
  onMutantTested(mutant) {
    if (mutant.status !== 'Ignored') tell({ kind: 'tested', mutant })
  },
}

export const strykerPlugins = [
  { kind: 'Ignore', name: PLUGIN, value: ignorer },
  { kind: 'Reporter', name: PLUGIN, value: reporter },
  { kind: 'TestRunner', name: PLUGIN, factory: Object.assign(createRunner, { inject: ['$injector'] }) },
]
