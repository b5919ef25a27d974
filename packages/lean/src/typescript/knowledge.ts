import type ts from 'typescript-6'
import { type IrType, NEVER } from '../ir/types.ts'
import { join } from './join.ts'
import { unsupported } from './unsupported.ts'

const MAX_TYPE_SIZE = 20_000

/** What one pass over a function can learn about a node, for the next pass to use. */
type Mark =
  /** A variable is compared with undefined. */
  | 'absent'
  /** A variable may be read before it is given a value. */
  | 'unset'
  /** A parameter is given another value, or the value that it has is changed. */
  | 'reassigned'
  | 'mutated'
  /** A callback changes something, so it must become part of a loop. */
  | 'effects'
  /** A counting loop changes its counter or its array. */
  | 'counted'
  /** A variable is assigned to elsewhere than in the head of a `for`. */
  | 'stepped'
  | 'throws'

/** What is known of one function. It is read again and again, until a pass learns nothing new. */
export class Knowledge {
  hasGrown = false
  /**
   * Until the last pass, each read of a variable that is declared without a value becomes a statement. The read
   * is then seen even where the expression around it, such as `x === undefined`, is worked out from types alone.
   */
  reads: 'watched' | 'seen' | 'plain' = 'watched'
  readonly #types = new Map<ts.Node, IrType>()
  readonly #marks = new Map<ts.Node, Set<Mark>>()
  readonly #lastWrites = new Map<ts.Node, number>()

  typeOf(node: ts.Node): IrType {
    return this.#types.get(node) ?? NEVER
  }

  /** Makes the type of a variable or a result wide enough for another, and gives it. */
  widen(node: ts.Node, type: IrType): IrType {
    const wider = join(this.typeOf(node), type)
    const written = JSON.stringify(wider)
    if (written.length > MAX_TYPE_SIZE)
      unsupported('recursive type', 'A value has no one type, as it holds values like itself.')
    this.hasGrown ||= written !== JSON.stringify(this.typeOf(node))
    this.#types.set(node, wider)
    return wider
  }

  has(node: ts.Node, mark: Mark): boolean {
    return this.#marks.get(node)?.has(mark) ?? false
  }

  mark(node: ts.Node, mark: Mark): void {
    this.hasGrown ||= !this.has(node, mark)
    this.#marks.set(node, new Set(this.#marks.get(node)).add(mark))
  }

  /** Whether a variable is written to at or after a position in the source. */
  isWritten(declaration: ts.Node, from = 0): boolean {
    return (this.#lastWrites.get(declaration) ?? -1) >= from
  }

  noteWrite(declaration: ts.Node, position: number): void {
    if (this.isWritten(declaration, position)) return
    this.#lastWrites.set(declaration, position)
    this.hasGrown = true
  }
}
