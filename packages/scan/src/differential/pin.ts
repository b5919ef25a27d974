import { quote, valueSource } from '@ordeal/core'
import type { Member } from '@ordeal/signatures'
import { isRaised } from '../call/written-errors.ts'
import { objectsEntry } from '../classes/declared.ts'
import { memberCall } from '../classes/makers.ts'
import { localName } from '../inputs/value-source.ts'
import type { JobContext } from '../job-context.ts'
import { arrange, builtInScenario } from '../starters/arrange.ts'
import { assertionOf } from '../starters/assertion.ts'
import type { Check } from '../starters/check.ts'
import { ITSELF } from './behaviour.ts'
import type { ExportBehaviour } from './export-side.ts'
import type { Difference } from './side-comparer.ts'

/** Nobody reviews a line that is longer. */
const MAX_STATEMENT_LENGTH = 500

/** The statement that holds for the first side's ending, and fails on the second's. */
function tellingAssertion(call: string, { a, b }: Difference<ExportBehaviour>): string | undefined {
  const { ending } = a.made
  // A crash is for a scan to report, and for no test to pin.
  if (ending.kind === 'threw' && isRaised(ending.error)) return undefined
  if (a.result.kind === 'returned' && a.result.value === ITSELF) {
    const variable = a.history?.written()?.variable
    return variable
      ? `expect(${a.made.isDeferred ? 'await ' : ''}${call}).toBe(${variable})`
      : `expect(() => ${call}).not.toThrow()`
  }
  const assertion = assertionOf(call, a.made)
  if (assertion !== assertionOf(call, b.made)) return assertion
  if (!assertion || a.result.kind !== 'threw' || b.result.kind !== 'threw') return undefined
  // The start of the message, which is all that is pinned as a rule, is the same.
  const { message } = a.result
  const start = assertion.slice(0, assertion.indexOf('.toThrow(', assertion.indexOf(call) + call.length))
  return b.result.message.includes(message) ? undefined : `${start}.toThrow(${quote(message)})`
}

/** A test that passes on the first side and fails on the second. Undefined if none can be written. */
export function pin(
  { target, config, label }: JobContext,
  difference: Difference<ExportBehaviour>,
): Omit<Check, 'title'> | undefined {
  const { a, argument } = difference
  const entry = objectsEntry(config, label, target)
  const written = a.history?.written()
  const arranged = written && arrange(written, entry)
  const sources = a.sources?.filter((source) => source !== undefined)
  if (!sources || sources.length !== a.sources?.length) return undefined
  if (a.history && (!arranged || builtInScenario(entry))) return undefined
  const args = sources.map(({ text }, at) => (at === argument ? 'argument' : text))
  const callee = written ? `${written.variable}.${target.member?.name}` : localName(target.name)
  const call = written
    ? memberCall(written.variable, target.member as Member, args)
    : `${target.isClass ? 'new ' : ''}${callee}(${args.join(', ')})`
  // From a literal such as `[]`, TypeScript would infer a type that the call does not take.
  const type =
    /\.[cm]?tsx?$/.test(target.file) && !target.isClass ? `: Parameters<typeof ${callee}>[${argument}]` : ''
  const left = argument === undefined ? undefined : valueSource(a.after?.args[argument], 'js')
  const own =
    argument === undefined
      ? [tellingAssertion(call, difference)]
      : [
          `const argument${type} = ${sources[argument]?.text}`,
          `${a.made.isDeferred ? 'await ' : ''}${call}`,
          left && `expect(argument).toEqual(${left})`,
        ]
  const statements = [...(arranged?.statements ?? []), ...own]
  const isFit = (one: string | undefined): one is string =>
    one !== undefined && one.length <= MAX_STATEMENT_LENGTH && !/\boneOf\(/.test(one)
  if (!statements.every(isFit)) return undefined
  const names = [
    ...(written ? [] : [target.member?.owner ?? target.name]),
    ...sources.flatMap(({ uses }) => uses),
  ]
  return {
    statements,
    imports: [...names.map((name) => ({ name })), ...(arranged?.imports ?? [])],
    isAsync: a.made.isDeferred || statements.some((one) => /(^|[ (])await /.test(one)),
  }
}
