import { parse } from 'devalue'
import { isMaker } from '../hints/makers.ts'
import type { JobContext } from '../job-context.ts'
import { partsOf } from '../oracles/argument-parts.ts'
import type { Customs } from '../oracles/oddity.ts'

/** What a function's tests, examples and fixtures say of its inputs. */
export function customsOf({ target, fixtures, siblings }: JobContext): Customs {
  const [signature] = target.signatures
  const calls = (target.usage?.calls ?? []).flatMap((call) =>
    signature ? { signature, args: parse(call) as unknown[], loose: false } : [],
  )
  return {
    calls,
    known: calls.flatMap(partsOf),
    makerOf: (parameter) =>
      siblings.find(({ signatures }) => signatures.some((one) => isMaker(one, parameter)))?.name,
    isGiven: (name) => fixtures.has(name) || fixtures.has(`${target.name}.${name}`),
  }
}
