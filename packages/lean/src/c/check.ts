import type { Config } from '@ordeal/config'
import type { Tape } from '@ordeal/core'
import { type Side, settled } from '@ordeal/scan'
import type { Checked, CheckOrder } from '../check/checked.ts'
import { withAfter } from '../check/model-side.ts'
import { searchModel } from '../check/search-model.ts'
import { type CArgument, callText, exactArguments, plainValue, withDigits } from './arguments.ts'
import { contextOf, UNTOUCHED } from './call-space.ts'
import { CProgram, type CReturn } from './harness/c-program.ts'
import { type ScreenOrder, SEARCH_STEPS, screen } from './screen.ts'
import { buffersOf, type CSignature, inputsOf } from './signature.ts'
import type { CEntry } from './translate/entry.ts'

function resultParts({ result }: CSignature, { pointsInto }: CEntry, returned: CReturn): unknown[] {
  const { pointer } = returned
  if (result.kind === 'integer') return [plainValue({ type: result }, returned.result ?? 0n, 'latin1')]
  if (result.kind !== 'pointer') return []
  if (pointer === null || pointer === 'elsewhere') return [pointer]
  if ('text' in pointer) return [Buffer.from(pointer.text).toString('latin1')]
  return [pointer.buffer === pointsInto ? pointer.index : pointer]
}

/** What a call did, as the model's runner would write it. An array that only the original changes is added to that. */
function asModelResult(signature: CSignature, entry: CEntry, args: CArgument[], returned: CReturn): unknown {
  const before = args.filter((_, at) => inputsOf(signature)[at]?.role === 'array')
  const finals = buffersOf(signature).map((one, at) => plainValue(one, returned.buffers[at] ?? [], 'latin1'))
  const parts = [...resultParts(signature, entry, returned), ...entry.written.map((at) => finals[at])]
  const strays = finals.filter(
    (_, at) => !entry.written.includes(at) && `${before[at]}` !== `${returned.buffers[at]}`,
  )
  return withDigits(withAfter(parts.length > 1 ? parts : (parts[0] ?? null), strays))
}

/** Holds a model to its C function. A fault that the earlier search missed is shrunk, and reported as that would. */
export async function checkC(
  order: CheckOrder,
  original: ScreenOrder & { entry: CEntry },
  config: Config,
): Promise<Checked> {
  const { served, constants, entry, signal } = original
  const { signature } = served
  const program = new CProgram(served)
  let faulty: Tape | undefined
  const side: Side = {
    context: contextOf({ signature, constants }, { config, seed: order.seed, coding: 'latin1' }),
    isRemote: true,
    *act({ input, choices }) {
      const args = exactArguments(signature, input.args, 'latin1')
      if (!args) return undefined
      const call = { call: callText(signature, args), oddity: undefined }
      // This ends the search.
      if (faulty || signal.aborted) return { ...call, result: { kind: 'missing' } }
      const outcome = yield* settled(program.call(args, SEARCH_STEPS))
      if (outcome.kind === 'fault') faulty = choices.tape()
      if (outcome.kind === 'outside') return { ...call, result: { kind: 'outside' } }
      if (outcome.kind !== 'returned') return undefined
      return { ...call, result: { kind: 'returned', value: asModelResult(signature, entry, args, outcome) } }
    },
  }
  const checked = await searchModel(order, side, UNTOUCHED).finally(() => program.stop())
  return (faulty && (await screen(original, faulty))) ?? checked
}
