import { parse } from 'devalue'
import type { JobContext } from '../job-context.ts'
import { partsOf } from '../oracles/argument-parts.ts'
import type { Customs } from '../oracles/oddities.ts'

/** What a function's tests, examples and fixtures say of its inputs. */
export function customsOf({ target, fixtures }: JobContext): Customs {
  const [signature] = target.signatures
  const calls = (target.usage?.calls ?? []).flatMap((call) =>
    signature ? { signature, args: parse(call) as unknown[], loose: false } : [],
  )
  return {
    calls,
    known: calls.flatMap(partsOf),
    isGiven: (name) => fixtures.has(name) || fixtures.has(`${target.name}.${name}`),
  }
}
