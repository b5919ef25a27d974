import { ConfigError, didYouMean } from '@ordeal/config'
import { guessPointer, pointeeOf } from './guess-pointers.ts'
import type { FunctionOrder, ParameterOrder } from './manifest.ts'
import { type DeclaredParameter, prototypeOf, type TypeScope } from './source/declarators.ts'
import { childOf, Untranslatable } from './source/syntax.ts'
import {
  type Bounds,
  boundsOf,
  C_BYTE,
  type CInteger,
  type CType,
  isWithin,
  typeWords,
} from './source/types.ts'
import type { CDeclaration } from './source/unit.ts'

/** The most items that an array may have, in the harness and in a model. */
export const MAX_LENGTH = 2000n
/** The range of an integer that gives the size of an output, unless a manifest has another. */
const USUAL_SIZES: Bounds = [0n, 200n]
const MAX_PARAMETERS = 64

/** The form of an array's value. Plain `char` is text. A `single` item stands alone, and a `string` ends at a NUL. */
export type ArrayForm = 'list' | 'single' | 'string'

/** A parameter that the caller chooses. `range` is that of an integer, or of each item. */
export type CInput = { name: string; type: CInteger; range: Bounds } & (
  | { role: 'integer' }
  | { role: 'array'; form: ArrayForm; lengths: Bounds; sizedBy: string | undefined; isConst: boolean }
)

/** A buffer that the harness makes, full of zeros. `length` is a C expression. */
export interface COutput {
  role: 'output'
  name: string
  type: CInteger
  form: ArrayForm
  length: string
}

/** A `length` is that of the arrays which are sized by it, and so is no input. */
export type CParameter = CInput | COutput | { role: 'length'; name: string; type: CInteger }

/** How to call a function, as plain data. */
export interface CSignature {
  name: string
  parameters: CParameter[]
  result: CType
  /** A C expression that must be true of the arguments. */
  requires: string | undefined
  /** What was taken for granted about its pointers, as clauses. */
  guesses: string[]
}

export const inputsOf = ({ parameters }: CSignature): CInput[] =>
  parameters.filter((one) => one.role === 'integer' || one.role === 'array')

/** The parameters that have memory, in the order in which the harness makes it. */
export const buffersOf = ({ parameters }: CSignature): ((CInput & { role: 'array' }) | COutput)[] => [
  ...parameters.filter((one) => one.role === 'array'),
  ...parameters.filter((one) => one.role === 'output'),
]

function guessWords(name: string, { length, string }: ParameterOrder): string {
  if (string) return `${name} is a string`
  return length === 1 ? `${name} points to one value` : `${name} has ${length} items`
}

/** Works out the role of each parameter of one function. */
class SignatureReader {
  readonly guesses: string[] = []
  private readonly orders = new Map<string, ParameterOrder>()
  private readonly declared: readonly DeclaredParameter[]
  private readonly declaration: CDeclaration
  private readonly manifest: string

  constructor(
    declaration: CDeclaration,
    declared: DeclaredParameter[],
    given: FunctionOrder,
    manifest: string,
  ) {
    this.declaration = declaration
    this.declared = declared
    this.manifest = manifest
    const names = declared.map(({ name }) => name)
    for (const [name, order] of Object.entries(given.parameters ?? {})) {
      if (!names.includes(name))
        this.refuse(
          name,
          `is no parameter.${didYouMean(name, names)} The function has: ${names.join(', ') || 'none'}.`,
        )
      this.orders.set(name, order)
    }
    for (const [at, one] of declared.entries()) {
      const order = this.orders.get(one.name) ?? {}
      const isKnown = order.length !== undefined || order.string
      const guess =
        this.itemOf(one) && !isKnown && guessPointer(declared, at, childOf(declaration.node, 'body'))
      if (!guess || (guess.string && order.string === false)) continue
      this.orders.set(one.name, { ...guess, ...order })
      if (one.size === undefined) this.guesses.push(guessWords(one.name, guess))
    }
  }

  parameter(one: DeclaredParameter): CParameter {
    const { name, type } = one
    const { length, output, string } = this.orders.get(name) ?? {}
    const item = this.itemOf(one)
    if (item) return this.buffer(one, item)
    if (type.kind !== 'integer')
      throw new Untranslatable(
        one.node,
        'parameter',
        `The parameter ${name} is ${typeWords(type)}, and only integers, arrays of integers and strings can be generated.`,
      )
    if (length !== undefined || output || string)
      this.refuse(name, 'is an integer, so it takes only a range.')
    const sized = [...this.orders.values()].filter((order) => order.length === name)
    if (sized.some((order) => !order.output)) return { role: 'length', name, type }
    const words = [...this.orders.values()].flatMap((order) => `${order.length}`.split(/\W+/))
    return {
      role: 'integer',
      name,
      type,
      range: this.rangeOf(name, type, words.includes(name) ? USUAL_SIZES : type.named),
    }
  }

  private itemOf(one: DeclaredParameter): CInteger | undefined {
    const item = pointeeOf(one)
    return item?.kind === 'void' ? C_BYTE : item?.kind === 'integer' ? item : undefined
  }

  private buffer(declared: DeclaredParameter, type: CInteger): CParameter {
    const { name, node } = declared
    const { length, output, string, range } = this.orders.get(name) ?? {}
    if (string && type.bits !== 8) this.refuse(name, 'cannot be a string, as its items are not bytes.')
    const form = string ? 'string' : length === 1 && type.flavour !== 'char' ? 'single' : 'list'
    if (typeof length === 'number' && length > MAX_LENGTH)
      this.refuse(name, `has a length above the limit of ${MAX_LENGTH}.`)
    if (output) {
      if (length === undefined) this.refuse(name, 'is an output, so it needs a length.')
      if (range) this.refuse(name, 'is an output, so it takes no range.')
      return { role: 'output', name, type, form, length: `${length}` }
    }
    if (length === undefined && !string)
      throw new Untranslatable(
        node,
        'parameter',
        `Nothing tells how many items ${name} points to. Give its length in a C manifest.`,
      )
    const size = this.declared.find((one) => one.name === length)
    if (typeof length === 'string' && size?.type.kind !== 'integer')
      this.refuse(
        name,
        `has the length "${length}", which is no integer parameter. Only an output's length may be an expression.`,
      )
    const [least, most] =
      size?.type.kind === 'integer'
        ? this.rangeOf(size.name, size.type)
        : ([length ?? 0, length ?? MAX_LENGTH].map(BigInt) as [bigint, bigint])
    if (most < 0n || least > MAX_LENGTH)
      this.refuse(`${length}`, `is a length, so its range must reach into 0 to ${MAX_LENGTH}.`)
    const lengths: Bounds = [least < 0n ? 0n : least, most > MAX_LENGTH ? MAX_LENGTH : most]
    // Characters are counted as bytes, whether or not `char` has a sign.
    const items = this.rangeOf(name, type.flavour === 'char' || string ? C_BYTE : type, type.named)
    if (string && items[1] === 0n) this.refuse(name, 'is a string, so its range must reach above 0.')
    const isConst = pointeeOf(declared)?.isConst === true
    return {
      role: 'array',
      name,
      type,
      form,
      lengths,
      isConst,
      sizedBy: size?.name,
      range: string && items[0] === 0n ? [1n, items[1]] : items,
    }
  }

  private rangeOf(name: string, type: CInteger, usual?: Bounds): Bounds {
    const [whole, range] = [boundsOf(type), this.orders.get(name)?.range]
    if (range?.some((end) => !isWithin(end, whole)))
      this.refuse(name, `has a range beyond its type, which holds ${whole[0]} to ${whole[1]}.`)
    return range ?? (usual && isWithin(usual[1], whole) ? usual : whole)
  }

  private refuse(name: string, problem: string): never {
    throw new ConfigError(
      `${this.manifest}: functions.${this.declaration.name}.parameters.${name} ${problem}`,
    )
  }
}

/**
 * How to call a function. A mistake in the manifest is a `ConfigError`, and a parameter or result that the harness
 * cannot handle is `Untranslatable`.
 */
export function signatureOf(
  declaration: CDeclaration,
  scope: TypeScope,
  order: FunctionOrder,
  manifest: string,
): CSignature {
  const { name, node, unit } = declaration
  const { parameters: declared, result } = prototypeOf(declaration, scope)
  if (declared.length > MAX_PARAMETERS)
    throw new Untranslatable(node, 'parameter', `It has more than ${MAX_PARAMETERS} parameters.`)
  const reader = new SignatureReader(declaration, declared, order, manifest)
  const parameters = declared.map((one) => reader.parameter(one))
  if (result.kind === 'other' || (result.kind === 'pointer' && !/^(integer|void)$/.test(result.to.kind)))
    throw new Untranslatable(node, 'result', `Its result is ${typeWords(result)}, which cannot be compared.`)
  const { requires } = order
  const lengths = parameters.flatMap((one) => (one.role === 'output' ? one.length : []))
  const wrong = [...lengths, requires ?? '1'].find((text) => !unit.expression(text, node.at))
  if (wrong) throw new ConfigError(`${manifest}: functions.${name} has "${wrong}", which is no C expression.`)
  return { name, parameters, result, requires, guesses: reader.guesses }
}
