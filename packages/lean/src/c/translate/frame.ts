import { assign, read } from '../../ir/build.ts'
import type { Expression, Statement, Variable } from '../../ir/program.ts'
import type { TypeScope } from '../source/declarators.ts'
import {
  type CNode,
  childOf,
  fieldOf,
  nodesIn,
  operatorOf,
  Untranslatable,
  withoutParentheses,
} from '../source/syntax.ts'
import { boundsOf, C_INT, type CInteger, type CType, integerType, isWithin } from '../source/types.ts'
import type { CUnit } from '../source/unit.ts'
import { type CObject, type CValue, constant, known } from './values.ts'

/** A pointer variable. It can point into one object only, which its first assignment names. */
export interface PointerBinding {
  kind: 'pointer'
  to: CType
  variable: Variable
  object: CObject | undefined
  declarator: CNode
}

/** What a name stands for. */
export type CBinding =
  | { kind: 'scalar'; type: CInteger; variable: Variable }
  | { kind: 'object'; type: CType; object: CObject }
  | PointerBinding
  /** An enum's constant, a constant integer, or a pointer that never moves. */
  | { kind: 'value'; value: CValue }
  | { kind: 'type'; type: CType }

/** What a function's translation needs before it can be known. The translation is repeated until these stop growing. */
export class CFacts {
  /** The pointer variables that may be null, by their declarators. */
  readonly nullable = new Set<CNode>()
  /** The name of the object that each pointer variable points into. */
  readonly targets = new Map<CNode, string>()
  /** Of the objects that the function is given, the places of those that it may change. */
  readonly written = new Set<number>()
  /** What a pointer that it returns points into: one of those objects, or a constant. */
  returned: number | CObject | undefined
  returnsNull = false

  get size(): number {
    const { nullable, targets, written, returned, returnsNull } = this
    return nullable.size + targets.size + written.size + Number(returned !== undefined) + Number(returnsNull)
  }
}

/** What a frame asks of the translation as a whole. */
export interface FrameHost {
  evaluate(frame: CFrame, node: CNode): CValue
  /** What a name means outside all functions. */
  global(name: string, unit: CUnit, use?: CNode): CBinding | undefined
  call(frame: CFrame, node: CNode, name: string, args: CValue[]): CValue
  /** Notes a hole that further facts may close. */
  doubt(hole: Untranslatable): void
}

/** The translation of one function's body, or of one constant. */
export class CFrame implements TypeScope {
  readonly host: FrameHost
  readonly unit: CUnit
  readonly facts: CFacts
  /** Where statements are being written. */
  out: Statement[] = []
  /** The objects that are in reach, by their names, which are unique here. */
  readonly objects = new Map<string, CObject>()
  /** The names that the body assigns to, and those whose address it takes. */
  readonly assigned = new Set<string>()
  readonly addressed = new Set<string>()
  private readonly scopes = [new Map<string, CBinding>()]

  constructor(host: FrameHost, unit: CUnit, body?: CNode, facts = new CFacts()) {
    this.host = host
    this.unit = unit
    this.facts = facts
    for (const node of body ? nodesIn(body) : []) {
      const operand = fieldOf(node, 'left') ?? fieldOf(node, 'argument')
      const name = operand ? withoutParentheses(operand).text : ''
      if (/^(assignment|update)_expression$/.test(node.type)) this.assigned.add(name)
      if (node.type === 'pointer_expression' && operatorOf(node) === '&') this.addressed.add(name)
    }
  }

  evaluate(node: CNode): CValue {
    return this.host.evaluate(this, node)
  }

  bind(name: string, binding: CBinding): void {
    this.scopes.at(-1)?.set(name, binding)
  }

  local(name: string): CBinding | undefined {
    return this.scopes.findLast((scope) => scope.has(name))?.get(name)
  }

  /** Runs `work` in a scope of its own. */
  scoped<T>(work: () => T): T {
    this.scopes.push(new Map())
    const result = work()
    this.scopes.pop()
    return result
  }

  /** Runs `work`, and gives the statements that it wrote in place of keeping them. */
  apart<T>(work: () => T): [Statement[], T] {
    const outer = this.out
    const inner: Statement[] = []
    this.out = inner
    try {
      return [inner, work()]
    } finally {
      this.out = outer
    }
  }

  set(variable: Variable, value: Expression): void {
    this.out.push(assign(variable, value))
  }

  /** The value that an expression has now, whatever is assigned later. */
  keep(value: Expression, name: string): Expression {
    if (value.kind === 'literal') return value
    const variable = { name, type: value.type }
    this.set(variable, value)
    return read(variable)
  }

  /** Gives an object a name that no other has here. */
  track(object: CObject): CObject {
    const name = this.objects.has(object.name) ? `${object.name} (${this.objects.size})` : object.name
    this.objects.set(name, object)
    return object
  }

  typeNamed(name: string): CType | undefined {
    const binding = this.local(name) ?? this.host.global(name, this.unit)
    return binding?.kind === 'type' ? binding.type : undefined
  }

  constantOf(node: CNode): bigint | undefined {
    try {
      const [effects, value] = this.apart(() => this.evaluate(node))
      return effects.length === 0 && value.kind === 'integer' ? known(value.value) : undefined
    } catch (error) {
      if (error instanceof Untranslatable) return undefined
      throw error
    }
  }

  /** It also binds the enum's constants and its tag. As in gcc and clang, it is unsigned unless one is negative. */
  enumType(specifier: CNode): CType {
    let [next, min, max] = [0n, 2n ** 31n, -(2n ** 31n)]
    for (const member of childOf(specifier, 'body').children) {
      const [name, given] = [childOf(member, 'name').text, fieldOf(member, 'value')]
      const value = given ? this.constantOf(given) : next
      if (value === undefined || !isWithin(value, boundsOf(C_INT)))
        throw new Untranslatable(member, 'enum', `The value of ${name} is not a constant that fits an int.`)
      this.bind(name, { kind: 'value', value: constant(value, C_INT) })
      ;[next, min, max] = [value + 1n, value < min ? value : min, value > max ? value : max]
    }
    const type: CType = { ...integerType(32, min < 0n), named: [min, max] }
    this.bind(`enum ${fieldOf(specifier, 'name')?.text ?? ''}`, { kind: 'type', type })
    return type
  }
}
