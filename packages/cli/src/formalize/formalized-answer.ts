import { join } from 'node:path'
import { pathFrom } from '@ordeal/files'
import { type AgentHelp, type Formalized, hasPassed } from '@ordeal/lean'
import type { Invocation } from '../command.ts'
import { commandLine } from '../output/command-line.ts'
import { counted } from '../output/counted.ts'
import type { Answer } from '../output/envelope.ts'
import { recordLines, tallyLines, tallyOf, WHAT_A_PROOF_MEANS } from './record-text.ts'

const FINDING_KINDS: Record<string, string | undefined> = {
  translation_disagreement: 'disagreement',
  ub_in_strategy_domain: 'undefined_behaviour',
}

/** How a run was started, and how it ended. */
interface RunCircumstances {
  invocation: Invocation
  outDir: string
  agent: AgentHelp | undefined
  interrupted: boolean
}

/** The answer of `ordeal formalize <target...>`. */
export function formalizedAnswer(
  { records, total, resumed, problems }: Formalized,
  { invocation, outDir, agent, interrupted }: RunCircumstances,
): Answer {
  const out = pathFrom('.', outDir) || '.'
  const tally = tallyOf(records)
  const { stated, proved, trusting_native_code: native } = tally.theorems
  const passed = records.filter(hasPassed).length
  const findings = records.flatMap(({ function: id, status, reason, counterexample }) => {
    const kind = FINDING_KINDS[status]
    return kind ? { kind, summary: reason ?? status, function: id, ...counterexample } : []
  })
  const errors = [
    ...problems,
    ...(agent?.obstacle
      ? [`The agent was stopped before it had been given every task. ${agent.obstacle}`]
      : []),
  ]
  const isWhole = errors.length === 0 && !interrupted && !tally.statuses.build_failure
  const notes = [
    ...tallyLines(tally),
    ...(resumed > 0
      ? [
          `The results of an earlier run were reused for ${counted(resumed, 'function')} that had not changed.`,
        ]
      : []),
    ...(agent?.costUsd ? [`The agent cost up to $${agent.costUsd.toFixed(2)}.`] : []),
    ...(passed > 0 ? [WHAT_A_PROOF_MEANS] : []),
  ]
  const done = interrupted
    ? `Interrupted after ${records.length} of ${counted(total, 'function')}`
    : counted(total, 'function')
  const review = commandLine(['formalize', 'sample'], { out: invocation.flags.out })
  return {
    status: findings.length > 0 ? 'failed' : isWhole ? 'passed' : 'error',
    target: invocation.operands.join(' '),
    summary: `${done}: ${passed} with a checked model. ${counted(stated, 'theorem')} stated, ${proved} proved${native > 0 ? ` (${native} trusting native code)` : ''}.`,
    recommendedAction: interrupted
      ? 'Run the same command again to continue.'
      : stated > 0
        ? `The theorems are in ${pathFrom('.', join(outDir, 'Theorems'))}. To review their statements: ${review}`
        : undefined,
    findings,
    artifacts: [
      { kind: 'lake_project', path: out },
      { kind: 'results', path: pathFrom('.', join(outDir, 'results.jsonl')) },
    ],
    text: [records.flatMap(recordLines).join('\n'), ...errors, notes.join('\n')].filter(Boolean).join('\n\n'),
    details: { out, interrupted, errors, resumed, ...tally, records },
  }
}
