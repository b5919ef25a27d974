import ts from 'typescript-6'
import type { Expression } from '../../ir/program.ts'
import { INT, type IrType, STRING } from '../../ir/types.ts'
import { orElse } from '../choice.ts'
import { coerce, inRange } from '../coerce.ts'
import { type LiteralPiece, listFrom } from '../collections.ts'
import type { FunctionFrame } from '../frame.ts'
import { wholeNumber } from '../operators.ts'
import { unsupported } from '../unsupported.ts'

/** A call of one of the language's own functions or methods. */
export class BuiltinCall {
  readonly frame: FunctionFrame
  readonly node: ts.CallExpression | ts.NewExpression
  readonly name: string
  /** What a method is called on. */
  readonly self: Expression
  readonly #pieces: LiteralPiece[]
  #taken = 0

  constructor(
    frame: FunctionFrame,
    node: BuiltinCall['node'],
    name: string,
    self: Expression,
    pieces: LiteralPiece[],
  ) {
    this.frame = frame
    this.node = node
    this.name = name
    this.self = self
    this.#pieces = pieces
  }

  get count(): number {
    return this.#pieces.length
  }

  refuse(how = 'with these arguments'): never {
    return unsupported('built-in function', `${this.name} ${how} has no translation.`)
  }

  /** The code of an argument, such as a callback. */
  syntax(index: number): ts.Expression {
    const node = this.node.arguments?.[index]
    if (!node || ts.isSpreadElement(node)) return this.refuse()
    this.#taken = Math.max(this.#taken, index + 1)
    return node
  }

  /** An argument that may be undefined, as `a[i]` is out of range. */
  raw(index: number): Expression {
    this.syntax(index)
    const { value } = this.#pieces[index] as LiteralPiece
    return value.type.kind === 'function' ? this.refuse('with a function') : value
  }

  value(index: number): Expression {
    return inRange(this.raw(index))
  }

  /** An argument of a type, with the value that JavaScript takes where it is undefined. */
  typed(index: number, type: IrType, fallback?: Expression): Expression {
    if (fallback && index >= this.count) return fallback
    const given = this.value(index)
    const value = fallback
      ? orElse(this.frame, this.syntax(index), given, () => fallback, 'undefined')
      : given
    return type === INT ? wholeNumber(value) : coerce(value, type)
  }

  integer(index: number, fallback?: Expression): Expression {
    return this.typed(index, INT, fallback)
  }

  text(index: number, fallback?: Expression): Expression {
    return this.typed(index, STRING, fallback)
  }

  /** The arguments from one on. */
  pieces(from = 0): LiteralPiece[] {
    this.#taken = this.count
    return this.#pieces.slice(from)
  }

  rest(from = 0): Expression {
    return listFrom(this.pieces(from))
  }

  /** Runs a translation, and refuses the call if that took no notice of an argument. */
  run(builtin: BuiltinTranslator): Expression {
    const result = builtin(this)
    return this.#taken < this.count ? this.refuse(`with ${this.count} arguments`) : result
  }
}

export type BuiltinTranslator = (call: BuiltinCall) => Expression

export type Builtins = Record<string, BuiltinTranslator>
