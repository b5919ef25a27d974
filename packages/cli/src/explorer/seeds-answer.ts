import { printable, type SavedTrace, type SavedTraces, type Trace } from '@ordeal/core'
import type { Replayed } from '@ordeal/vitest'
import { counted } from '../output/counted.ts'
import type { Answer } from '../output/envelope.ts'
import { INCONCLUSIVE_ADVICE, statusLabel, tallyOf } from './replay-answer.ts'
import { headline, replayCommand, traceFinding } from './trace-wording.ts'

type Seed = SavedTrace & { readonly replayed: Replayed<Trace> | undefined }

function seedText({ path, trace, replayed }: Seed): string {
  const fate =
    replayed?.status === 'fixed'
      ? ': deleted'
      : replayed && 'reason' in replayed
        ? `: ${replayed.reason}.`
        : ''
  return [
    `${replayed ? `${statusLabel(replayed.status)}  ` : ''}${printable(path)}${fate}`,
    `  ${printable(`${trace.name}${trace.file ? ` (${trace.file})` : ''}`)}, ${counted(trace.steps.length - 1, 'step')}`,
    `  ${headline(trace)}`,
  ].join('\n')
}

/** What `ordeal seeds` says of a folder. `replays` is given if the traces were replayed and the fixed ones deleted. */
export function seedsAnswer(
  dir: string,
  { traces, unreadable }: SavedTraces,
  replays: readonly Replayed<Trace>[] | undefined,
): Answer {
  const seeds = traces.map((saved, index): Seed => ({ ...saved, replayed: replays?.[index] }))
  const failing = seeds.find(({ replayed }) => replayed?.status === 'reproduced')
  const isUnsure = replays?.some(({ status }) => status === 'inconclusive')
  const verdicts = replays
    ? `: ${tallyOf([...replays.map(({ status }) => status), ...unreadable.map(() => 'stale' as const)])}`
    : unreadable.length > 0
      ? `, ${unreadable.length} of them unreadable`
      : ''
  return {
    status: failing ? 'failed' : isUnsure ? 'error' : 'passed',
    target: dir,
    summary: `${counted(traces.length + unreadable.length, 'saved failure')} in ${dir}${verdicts}.`,
    recommendedAction: failing
      ? `To see it: ${replayCommand(failing.path)}`
      : isUnsure
        ? INCONCLUSIVE_ADVICE
        : undefined,
    findings: [
      ...seeds.map(({ path, trace, replayed }) => {
        const finding = traceFinding(
          replayed?.status === 'reproduced' ? 'failure' : (replayed?.status ?? 'saved'),
          trace,
          path,
        )
        return replayed && 'reason' in replayed ? { ...finding, summary: replayed.reason } : finding
      }),
      ...unreadable.map(({ path, reason }) => ({ kind: 'stale', summary: reason, path })),
    ],
    artifacts: seeds
      .filter(({ replayed }) => replayed?.status !== 'fixed')
      .map(({ path }) => ({ kind: 'trace', path })),
    details: {
      deleted: seeds.filter(({ replayed }) => replayed?.status === 'fixed').map(({ path }) => path),
    },
    text: [
      ...seeds.map(seedText),
      ...unreadable.map(({ path, reason }) => `${statusLabel('stale')}  ${printable(path)}: ${reason}`),
    ].join('\n'),
  }
}
