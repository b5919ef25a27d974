// The values of a call: exact ones for the harness, and those of JavaScript for a model or another side.
import { type ArrayForm, type CInput, type CSignature, inputsOf } from './signature.ts'
import { type CInteger, isWithin } from './source/types.ts'

/** An integer, or the items of an array. Characters count from 0 to 255, and a string leaves out its NUL. */
export type CArgument = bigint | bigint[]

/** How text becomes bytes. A model has one code unit for each byte. */
export type TextCoding = 'latin1' | 'utf8'

/** The type and the form of a value. */
export type ValueForm = { type: CInteger; form?: ArrayForm }

export const isText = ({ type, form }: ValueForm): boolean =>
  form === 'string' || (form === 'list' && type.flavour === 'char')

function exactInteger(value: unknown): bigint | undefined {
  const isWhole = typeof value === 'bigint' || typeof value === 'boolean' || Number.isSafeInteger(value)
  return isWhole && !Object.is(value, -0) ? BigInt(value as number) : undefined
}

function exactItems(value: unknown, coding: TextCoding): (bigint | undefined)[] | undefined {
  if (typeof value === 'string') {
    const bytes = Buffer.from(value, coding)
    return bytes.toString(coding) === value ? Array.from(bytes, BigInt) : undefined
  }
  const isList = Array.isArray(value) || ArrayBuffer.isView(value)
  return isList ? Array.from(value as unknown[], exactInteger) : undefined
}

function exactInput(input: CInput, value: unknown, coding: TextCoding): CArgument | undefined {
  const fits = (one: bigint | undefined): one is bigint => one !== undefined && isWithin(one, input.range)
  const lone = exactInteger(value)
  if (input.role === 'integer') return fits(lone) ? lone : undefined
  const items = input.form === 'single' && lone !== undefined ? [lone] : exactItems(value, coding)
  return items?.every(fits) && isWithin(BigInt(items.length), input.lengths) ? items : undefined
}

/** The length that some arguments give a parameter. Undefined if the arrays that share it differ in length. */
export function lengthIn(
  signature: CSignature,
  args: readonly CArgument[],
  name: string,
): number | undefined {
  const lengths = inputsOf(signature).flatMap((input, at) =>
    input.role === 'array' && input.sizedBy === name ? (args[at] as bigint[]).length : [],
  )
  return new Set(lengths).size === 1 ? lengths[0] : undefined
}

/** The arguments that some values stand for. Undefined if they are outside the function's types and ranges. */
export function exactArguments(
  signature: CSignature,
  values: readonly unknown[],
  coding: TextCoding,
): CArgument[] | undefined {
  const args = inputsOf(signature).map((input, at) => exactInput(input, values[at], coding))
  if (!args.every((arg) => arg !== undefined)) return undefined
  const lengths = signature.parameters.filter(({ role }) => role === 'length')
  return lengths.every(({ name }) => lengthIn(signature, args, name) !== undefined) ? args : undefined
}

/** A value as JavaScript has it: a bigint for 64 bits, a boolean for `_Bool`, and a string for text. */
export function plainValue(of: ValueForm, value: CArgument, coding: TextCoding): unknown {
  const { type, form } = of
  if (typeof value === 'bigint')
    return type.flavour === 'bool' ? value !== 0n : type.bits === 64 ? value : Number(value)
  if (isText(of)) return Buffer.from(value.map(Number)).toString(coding)
  const items = value.map((item) => plainValue({ type }, item, coding))
  return form === 'single' ? items[0] : items
}

function shown(of: ValueForm, value: CArgument): string {
  if (typeof value === 'bigint') return `${value}`
  if (!isText(of)) return `{${value.join(', ')}}`
  const text = Buffer.from(value.map(Number)).toString('latin1')
  const escaped = (char: string): string =>
    /["\\]/.test(char) ? char : char.charCodeAt(0).toString(8).padStart(3, '0')
  return `"${text.replace(/["\\]|[^ -~]/g, (char) => `\\${escaped(char)}`)}"`
}

/** A call with all its arguments, much as C would write it. An output is shown by its name. */
export function callText(signature: CSignature, args: readonly CArgument[]): string {
  const inputs = inputsOf(signature)
  const texts = signature.parameters.map((one) => {
    if (one.role === 'output') return one.name
    return one.role === 'length'
      ? lengthIn(signature, args, one.name)
      : shown(one, args[inputs.indexOf(one)] as CArgument)
  })
  return `${signature.name}(${texts.join(', ')})`
}

/** A value as JSON carries it exactly: each bigint is its digits in a string. */
export const withDigits = (value: unknown): unknown =>
  JSON.parse(JSON.stringify(value, (_, part) => (typeof part === 'bigint' ? `${part}` : part)))
