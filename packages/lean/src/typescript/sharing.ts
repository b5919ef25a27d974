// In a model no two variables share an array or an object. That is faithful only if nothing is changed while two
// names can see it, which this file checks. For each variable it tracks how many levels of its value, from the
// outside in, nothing else refers to.
import type ts from 'typescript-6'
import { reachesEnd } from '../ir/flow.ts'
import type { Expression, IrFunction, Statement, Variable } from '../ir/program.ts'
import { type IrType, innerTypes } from '../ir/types.ts'
import { bodiesOf, expressionOf, operands } from '../ir/walk.ts'
import { VIEWS } from './coerce.ts'
import { DISCARDS, type FunctionInstance, TEMPORARIES } from './frame.ts'
import { CHANGING_CALLS, type ChangingCall, HANDED_BACK } from './invoke.ts'
import { isReference } from './join.ts'
import { CONSTANTS } from './names.ts'
import { MUTATIONS } from './places.ts'
import { holderOf, rootOf } from './roots.ts'
import { unsupported } from './unsupported.ts'

type Owned = Map<Variable, number>

/** What a caller must know of a function. */
interface SharingSummary {
  /** The levels of its result that are new. */
  result: number
  /** For each parameter that it changes: the levels that stay unshared, without and with its result. */
  after: number[]
  afterResult: number[]
}

const holdsReferences = (type: IrType): boolean =>
  innerTypes(type).some(type.kind === 'option' || type.kind === 'union' ? holdsReferences : isReference)

const levelsOf = (type: IrType): number =>
  isReference(type)
    ? Math.max(0, ...innerTypes(type).map(levelsOf)) + Number(type.kind !== 'option' && type.kind !== 'union')
    : 0

class SharingCheck {
  /** The deepest change that any function makes to an argument, which all callers must allow for. */
  readonly #depths = new Map<IrFunction, number>()
  readonly #summaries = new Map<IrFunction, SharingSummary>()
  readonly #instances: Map<IrFunction, FunctionInstance>
  #owned: Owned = new Map()
  #onReturn: (value: Expression) => void = () => {}
  #deepest = 0
  /** The states in which jumps leave the statements that are being read. */
  #jumps: Owned[] = []

  constructor(instances: FunctionInstance[]) {
    this.#instances = new Map(instances.map((one) => [one.ir, one]))
  }

  summary(ir: IrFunction): SharingSummary {
    const known = this.#summaries.get(ir)
    if (known) return known
    const changed = (this.#instances.get(ir)?.changed ?? []).map((index) => ir.parameters[index] as Variable)
    const summary = {
      result: Infinity,
      after: changed.map(() => Infinity),
      afterResult: changed.map(() => Infinity),
    }
    this.#summaries.set(ir, summary)
    const outer = [this.#owned, this.#onReturn, this.#deepest, this.#jumps] as const
    for (let before = ''; before !== `${Object.values(summary)} ${this.#depths.get(ir)}`; ) {
      before = `${Object.values(summary)} ${this.#depths.get(ir)}`
      this.#owned = new Map(ir.parameters.map((one) => [one, changed.includes(one) ? Infinity : 0]))
      this.#deepest = 0
      this.#jumps = []
      this.#onReturn = (value) => {
        const [result = value, ...finals] = changed.length > 0 ? operands(value) : []
        const lower = (levels: number[]): number[] =>
          levels.map((level, index) =>
            Math.min(level, this.#of(rootOf(finals[index] as Expression)?.variable)),
          )
        summary.after = lower(summary.after)
        const isOwn =
          result.kind === 'variable' && !finals.some((one) => rootOf(one)?.variable === result.variable)
        summary.result = Math.min(summary.result, isOwn ? this.#of(result.variable) : this.#keep(result))
        summary.afterResult = lower(summary.afterResult)
      }
      this.#statements(ir.body)
      this.#depths.set(ir, this.#deepest)
    }
    ;[this.#owned, this.#onReturn, this.#deepest, this.#jumps] = outer
    return summary
  }

  #of(variable: Variable | undefined): number {
    return variable && isReference(variable.type) ? (this.#owned.get(variable) ?? Infinity) : Infinity
  }

  #lower(variable: Variable, levels: number): void {
    this.#owned.set(variable, Math.min(this.#of(variable), levels))
  }

  /** Notes that something keeps a value, or with `inner` its items. It gives the levels that the keeper has to itself. */
  #keep(value: Expression, inner = 0): number {
    if (!(inner ? holdsReferences : isReference)(value.type)) return Infinity
    const original = VIEWS.get(value)
    if (original && original !== value) return this.#keep(original, inner)
    const root = rootOf(value)
    if (root) {
      if (TEMPORARIES.has(root.variable)) return Math.max(this.#of(root.variable) - root.steps, inner)
      this.#lower(root.variable, root.steps + inner)
      return inner
    }
    const [holder, steps = 0] = holderOf(value) ?? []
    if (holder) return Math.max(this.#keep(holder) - steps, inner)
    const levels = this.#made(value)
    return levels >= levelsOf(value.type) ? Infinity : Math.max(levels, inner)
  }

  #made(value: Expression): number {
    const least = (): number => Math.min(...operands(value).map((one) => this.#keep(one)))
    if (value.kind === 'construct') return 1 + least()
    if (value.kind === 'call') {
      const levels = CONSTANTS.has(value.callee) ? 0 : this.summary(value.callee).result
      if (levels < levelsOf(value.type)) least()
      return levels
    }
    if (value.kind === 'lambda') return this.#lambda(value.parameters, value.body)
    if (value.kind === 'apply') return Math.min(least(), 0)
    if (value.kind !== 'operation' || ['some', 'orElse'].includes(value.operation)) return least()
    if (['fold', 'find'].includes(value.operation)) return Math.min(least(), 0)
    if (!holdsReferences(value.type)) return Infinity
    const [list, ...others] = value.args as [Expression, ...Expression[]]
    const made = others.map((one) => this.#keep(one, Number(value.operation === 'concat')))
    if (value.operation === 'map' && (made[0] ?? 0) >= levelsOf(value.type) - 1) return Infinity
    const kept = this.#keep(list, 1)
    if (value.operation === 'map') return 1 + (made[0] ?? 0)
    return value.operation === 'retype' ? kept : 1
  }

  #lambda(parameters: Variable[], body: Statement[]): number {
    const outer = [this.#onReturn, this.#jumps] as const
    const captured = new Set(this.#owned.keys())
    let levels = Infinity
    const ends: Owned[] = []
    for (const parameter of parameters) this.#owned.set(parameter, 0)
    this.#jumps = []
    this.#onReturn = (value) => {
      const isOwn = value.kind === 'variable' && !captured.has(value.variable)
      // A temporary from outside is given back at every call, so it is shared.
      const isRepeated = captured.has(rootOf(value)?.variable as Variable) && isReference(value.type)
      levels = Math.min(
        levels,
        isOwn ? this.#of(value.variable) : this.#keep(value),
        isRepeated ? 0 : Infinity,
      )
      ends.push(new Map(this.#owned))
    }
    this.#statements(body)
    this.#merge(ends)
    for (const variable of this.#owned.keys()) if (!captured.has(variable)) this.#owned.delete(variable)
    ;[this.#onReturn, this.#jumps] = outer
    return levels
  }

  /** Checks the changes within the lambdas and callees of an expression. */
  #visit(value: Expression): void {
    if (value.kind === 'call') this.summary(value.callee)
    for (const one of operands(value)) this.#visit(one)
    if (value.kind !== 'lambda') return
    const before = new Map(this.#owned)
    this.#lambda(value.parameters, value.body)
    this.#owned = before
  }

  #merge(states: Owned[]): void {
    for (const state of states) for (const [variable, levels] of state) this.#lower(variable, levels)
  }

  #change(variable: Variable, depth: number, node: ts.Node): void {
    this.#deepest = Math.max(this.#deepest, depth)
    if (this.#of(variable) >= Math.min(depth, levelsOf(variable.type))) return
    const what = TEMPORARIES.has(variable) ? 'an array or an object' : variable.name
    unsupported(
      'aliasing',
      `The code changes ${what} while another name may refer to the part that changes.`,
      node,
    )
  }

  #call(outcome: Variable, { node, instance, args, isResultUsed }: ChangingCall): void {
    const summary = this.summary(instance.ir)
    const { changed } = instance
    const others = args.filter((_, index) => !changed.includes(index))
    const takesIn = changed.some((index) => holdsReferences((args[index] as Expression).type))
    if (takesIn || (isResultUsed && summary.result !== Infinity)) for (const one of others) this.#keep(one)
    changed.forEach((index, position) => {
      const place = args[index] as Expression
      const root = rootOf(place)
      if (!root || !isReference(place.type)) return
      this.#change(
        root.variable,
        root.steps + Math.min(this.#depths.get(instance.ir) ?? 1, levelsOf(place.type)),
        node,
      )
      this.#lower(
        root.variable,
        root.steps + ((isResultUsed ? summary.afterResult : summary.after)[position] ?? 0),
      )
    })
    this.#owned.set(outcome, 1 + summary.result)
  }

  #assign(statement: Statement & { kind: 'assign' }): void {
    const { variable, value } = statement
    const [call, mutation] = [CHANGING_CALLS.get(statement), MUTATIONS.get(statement)]
    if (call) this.#call(variable, call)
    else if (HANDED_BACK.has(statement) || DISCARDS.has(statement)) return
    else if (mutation) {
      const levels = mutation.stored.map((one) => this.#keep(one))
      this.#change(variable, mutation.depth, mutation.node)
      this.#lower(variable, mutation.depth + Math.min(...levels))
    } else if (value.kind !== 'variable' || value.variable !== variable)
      this.#owned.set(variable, this.#keep(value))
  }

  #statements(body: Statement[]): void {
    for (const statement of body) {
      const own = expressionOf(statement)
      if (own) this.#visit(own)
      if (statement.kind === 'assign') this.#assign(statement)
      else if (statement.kind === 'return') this.#onReturn(statement.value)
      else if (statement.kind === 'if') {
        const before = this.#owned
        const ends = bodiesOf(statement).flatMap((branch) => {
          this.#owned = new Map(before)
          this.#statements(branch)
          return reachesEnd(branch) ? this.#owned : []
        })
        this.#owned = ends[0] ?? before
        this.#merge(ends)
      } else if ('body' in statement) this.#repeat(statement)
      else this.#jumps.push(new Map(this.#owned))
    }
  }

  /** A loop or a block. Every jump within it is taken to reach its end, and a loop's end to reach its start. */
  #repeat(statement: Extract<Statement, { body: unknown }>): void {
    if (statement.kind === 'each') this.#keep(statement.list, 1)
    const first = this.#jumps.length
    for (let before = ''; before !== `${[...this.#owned.values()]}`; ) {
      before = `${[...this.#owned.values()]}`
      const start = new Map(this.#owned)
      if (statement.kind === 'each') this.#owned.set(statement.item, 0)
      for (const body of bodiesOf(statement)) {
        this.#statements(body)
        this.#merge(this.#jumps.slice(first))
      }
      if (statement.kind === 'block') return
      const end = this.#owned
      this.#owned = start
      this.#merge([end])
    }
  }
}

/** Refuses a function that changes what two names can see. */
export function checkSharing(main: IrFunction, instances: FunctionInstance[]): void {
  new SharingCheck(instances).summary(main)
}
