import { show } from '@ordeal/core'
import type { Target } from '@ordeal/signatures'
import type { NewFinding } from '../findings/finding.ts'
import type { Obstacle } from '../outcome.ts'
import type { Trials } from '../trials.ts'

/** What kept a function from being scanned, if anything did. */
export function obstacle(
  target: Target,
  findings: readonly NewFinding[],
  { refusal, rejection, accepted, tried }: Trials,
): Obstacle | undefined {
  if (refusal) return { kind: 'side effect', ...refusal }
  if (
    accepted.size > 0 ||
    // It is declared never to return, so no fixture would make it.
    target.signatures.some(({ returnsText }) => /^(never|Promise<never>)$/.test(returnsText)) ||
    findings.length > 0 ||
    (tried.size === 0 && target.signatures[0]?.parameters.length === 0)
  )
    return undefined
  const parameters =
    target.signatures[0]?.parameters.filter((one) => !one.optional).map((one) => one.name) ?? []
  const message =
    rejection instanceof Error ? rejection.message : rejection === undefined ? '' : show(rejection)
  return { kind: 'all rejected', parameters, message }
}
