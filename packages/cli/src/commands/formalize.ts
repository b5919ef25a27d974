import { resolve } from 'node:path'
import { ConfigError } from '@ordeal/config'
import type { Invocation } from '../command.ts'
import { formalizeTargets } from '../formalize/formalize-targets.ts'
import { REVIEW_ACTIONS } from '../formalize/review-actions.ts'
import { respond } from '../output/respond.ts'

const DEFAULT_OUT = 'formal'

/** Refuses a flag that belongs to another form of the command, and so would do nothing. */
function checkFlags({ flags }: Invocation, action: string | undefined): void {
  const own = action === undefined ? undefined : (REVIEW_ACTIONS.get(action)?.flags ?? [])
  for (const flag of Object.keys(flags).filter((one) => one !== 'out' && one !== 'json')) {
    const [owner] = [...REVIEW_ACTIONS].find(([, { flags }]) => flags.includes(flag)) ?? []
    if (own && !own.includes(flag))
      throw new ConfigError(`--${flag} does not go with ordeal formalize ${action}.`)
    if (!own && owner && flag !== 'seed')
      throw new ConfigError(`--${flag} goes only with ordeal formalize ${owner}.`)
  }
}

/** `ordeal formalize`. */
export function run(invocation: Invocation): Promise<number> {
  return respond('formalize', invocation, async (signal) => {
    const [first = '', ...operands] = invocation.operands
    const outDir = resolve(String(invocation.flags.out ?? DEFAULT_OUT))
    const action = REVIEW_ACTIONS.get(first)
    checkFlags(invocation, action && first)
    return action
      ? action.answer({ ...invocation, operands }, outDir)
      : formalizeTargets(invocation, outDir, signal)
  })
}
