// A C function as one side of `ordeal diff`. A worker imports this file to set it against an export.
import { ConfigError } from '@ordeal/config'
import { show } from '@ordeal/core'
import {
  extremeIn,
  type JobContext,
  type OpenedSide,
  type Side,
  type SideResult,
  settled,
} from '@ordeal/scan'
import { resolve, type Shape, type Signature } from '@ordeal/signatures'
import {
  callText,
  exactArguments,
  isText,
  plainValue,
  type TextCoding,
  type ValueForm,
} from '../arguments.ts'
import { BuildError } from '../compiler.ts'
import { CProgram, type CReturn, faultWords, type ServedFunction } from '../harness/c-program.ts'
import { buffersOf, type CInput, type CSignature, inputsOf } from '../signature.ts'
import { C_BYTE } from '../source/types.ts'
import { likeDeclared, likeValue } from './likeness.ts'

/** The functions of a C side, or why each cannot be called. `named` stands for whichever the other side has. */
export interface CSideOrder {
  functions: Record<string, ServedFunction | string>
  named: string | undefined
}

/**
 * The arrays that count as results: the outputs, or else for a function with no result those that it may change.
 * Any others are compared as arguments.
 */
function resultBuffers(signature: CSignature, changesInPlace: boolean): ReturnType<typeof buffersOf> {
  const outputs = buffersOf(signature).filter(({ role }) => role === 'output')
  if (outputs.length > 0 || signature.result.kind !== 'void' || changesInPlace) return outputs
  return buffersOf(signature).filter((one) => one.role === 'array' && !one.isConst)
}

/** Undefined if the pointer that it returned cannot be compared. */
function resultOf(
  signature: CSignature,
  returned: CReturn,
  coding: TextCoding,
  declared?: Shape,
): unknown[] | undefined {
  const { result } = signature
  const { pointer, buffers } = returned
  if (result.kind === 'integer') return [plainValue({ type: result }, returned.result ?? 0n, coding)]
  if (result.kind !== 'pointer') return []
  if (pointer === null || pointer === 'elsewhere') return pointer === null ? [null] : undefined
  const text: ValueForm = { type: C_BYTE, form: 'string' }
  if ('text' in pointer) return [plainValue(text, pointer.text.map(BigInt), coding)]
  const isString = declared?.kind === 'string' && isText(buffersOf(signature)[pointer.buffer] ?? text)
  return [
    isString ? plainValue(text, buffers[pointer.buffer]?.slice(pointer.index) ?? [], coding) : pointer.index,
  ]
}

/** A side that calls a harness. `declared` is the signature of the export that it is compared with, if any. */
export function cSide(
  context: JobContext,
  served: ServedFunction,
  coding: TextCoding,
  declared?: Signature,
): OpenedSide {
  const { signature } = served
  const program = new CProgram(served)
  const buffers = buffersOf(signature)
  const kinds = declared ? membersOf(declared.returns, declared) : []
  const inResult = resultBuffers(
    signature,
    kinds.every(({ kind }) => /^(void|undefined)$/.test(kind)) && kinds.length > 0,
  )
  const call = (...given: Parameters<CProgram['call']>): ReturnType<CProgram['call']> =>
    program
      .call(...given)
      .catch((error) => Promise.reject(error instanceof BuildError ? new ConfigError(error.message) : error))
  const side: Side = {
    context,
    isRemote: true,
    *act({ input, limits }) {
      const args = exactArguments(signature, input.args, coding)
      if (!args) return undefined
      const shown = declared
        ? `${context.target.name}(${input.args.map(show).join(', ')})`
        : callText(signature, args)
      context.onCall(shown, false)
      const outcome = yield* settled(call(args, limits.turns))
      const ended = (
        result: SideResult,
      ): { call: string; oddity: string | undefined; result: SideResult } => ({
        call: shown,
        oddity: extremeIn(input.args),
        result,
      })
      if (outcome.kind === 'fault')
        return ended({ kind: 'broke', how: faultWords(outcome.fault, context.config.root) })
      if (outcome.kind !== 'returned') return outcome.kind === 'stuck' ? ended({ kind: 'stuck' }) : undefined
      const own = resultOf(
        signature,
        outcome,
        coding,
        kinds.find(({ kind }) => kind === 'string'),
      )
      if (!own) return undefined
      const final = (one: (typeof buffers)[0]): unknown =>
        plainValue(one, outcome.buffers[buffers.indexOf(one)] ?? [], coding)
      const parts = [...own, ...inResult.map(final)]
      const whole = parts.length > 1 ? parts : parts[0]
      const value = declared ? likeDeclared(whole, declared.returns, declared.table) : whole
      const after = inputsOf(signature).map((one, at) =>
        // A JavaScript string or number cannot change, so what C does to its copy is not compared.
        one.role !== 'array' || inResult.includes(one) || (declared && typeof input.args[at] !== 'object')
          ? input.args[at]
          : likeValue(final(one), input.args[at]),
      )
      const changed = after.map((arg, at) => show(arg) !== show(input.args[at]))
      return { ...ended({ kind: 'returned', value }), after: { args: after, changed } }
    },
  }
  return { side, stop: () => program.stop() }
}

function membersOf(shape: Shape, signature: Signature): Shape[] {
  const plain = resolve(shape, signature.table)
  return plain.kind === 'union' ? plain.members.flatMap((member) => membersOf(member, signature)) : [plain]
}

/** A shape whose numbers are those that a C parameter takes. */
function narrowed(shape: Shape, table: Shape[], { range: [min, max] }: CInput): Shape {
  const plain = resolve(shape, table)
  const safe = BigInt(Number.MAX_SAFE_INTEGER)
  const within = (one: Shape): Shape => {
    if (one.kind === 'bigint') return { ...one, within: [`${min}`, `${max}`] }
    const fits = one.kind === 'number' && min <= safe && max >= -safe
    return fits ? { ...one, within: [`${min < -safe ? -safe : min}`, `${max > safe ? safe : max}`] } : one
  }
  if (plain.kind !== 'array')
    return plain.kind === 'number' || plain.kind === 'bigint' ? within(plain) : shape
  return { kind: 'ref', id: table.push({ ...plain, item: within(plain.item) }) - 1 }
}

/** Why two functions cannot be given the same arguments, if their numbers differ. */
export function countMismatch(signature: CSignature, count: number): string | undefined {
  const names = inputsOf(signature).map(({ name }) => name)
  if (names.length === count) return undefined
  return `the C function takes (${names.join(', ')}), less its lengths and outputs, and the other side has ${count} parameter${count === 1 ? '' : 's'}`
}

/** The C function for a worker's export, with a context whose inputs fit both. Text is UTF-8. */
export function openSide(
  { functions, named }: CSideOrder,
  bare: JobContext,
): OpenedSide | string | undefined {
  const { target } = bare
  const name = named ?? target.name
  const served = Object.hasOwn(functions, name) ? functions[name] : undefined
  if (typeof served !== 'object') return served
  const inputs = inputsOf(served.signature)
  const declared =
    target.signatures.find(({ parameters }) => parameters.length === inputs.length) ?? target.signatures[0]
  const mismatch = countMismatch(served.signature, declared?.parameters.length ?? 0)
  if (!declared || mismatch) return mismatch
  const table = [...declared.table]
  const parameters = declared.parameters.map((one, at) => ({
    ...one,
    optional: false,
    shape: narrowed(one.shape, table, inputs[at] as CInput),
  }))
  return cSide(
    { ...bare, target: { ...target, signatures: [{ ...declared, parameters, table }] } },
    served,
    'utf8',
    declared,
  )
}
