// A loop becomes a recursive function of the variables that it reads and changes.
import { knownTruth, read } from '../ir/build.ts'
import { canThrow, jumpsOutOf, type Live, liveBefore, NONE_LIVE, waysOut } from '../ir/flow.ts'
import type { Loop, Variable } from '../ir/program.ts'
import { tupleOf } from '../ir/types.ts'
import { assignedIn, bodiesOf } from '../ir/walk.ts'
import { type DefinitionEnding, endingOf, fuelled, markFor, withHead } from './definition.ts'
import { branchScope, termAt } from './expressions.ts'
import { functionLines, ifLines, matchLines } from './layout.ts'
import {
  binders,
  type Continuation,
  type EmitScope,
  type Exits,
  inMonad,
  nameOf,
  packed,
  typeTerm,
  yielding,
} from './scope.ts'
import { application, applied, atom, type Term, typed, within } from './term.ts'
import { forgetting, onPath, type Recursion, START } from './termination.ts'
import { variablesIn } from './type-names.ts'

/** What a loop's function takes and gives. */
interface LoopPlan {
  loop: Loop
  name: string
  /**
   * A loop without a `return` gives its `state`. One with a `return` goes on with the `rest` of the function
   * where it can, and otherwise gives an `exit` that says how it ended.
   */
  form: 'state' | 'rest' | 'exit'
  /** The variables that it changes and that are read after it. */
  results: Variable[]
  /** Those that it only reads, the list that is left and the index, and those that it changes. */
  parameters: Variable[]
  left: Variable | undefined
  index: Variable | undefined
}

function planOf(loop: Loop, { owner }: EmitScope, { next, wrap }: Exits): LoopPlan {
  const jumps = jumpsOutOf(loop.body).map(({ kind }) => kind)
  const takesRest = next.isPortable && !wrap && !jumps.includes('break')
  const form = !jumps.includes('return') ? 'state' : takesRest ? 'rest' : 'exit'
  const changed = assignedIn(bodiesOf(loop).flat())
  const results = [...changed].filter((variable) => next.live.has(variable))
  const each = loop.kind === 'each' ? loop : undefined
  const left = each && { name: 'items', type: each.list.type }
  const isCounted = each?.index && liveBefore(each.body, { next: NONE_LIVE }).has(each.index)
  const index = isCounted ? each.index : undefined
  const inner = each && left ? { ...each, list: read(left) } : loop
  const live = owner.locals.ordered([
    ...liveBefore([inner], { next: form === 'rest' ? next.live : new Set(results) }),
  ])
  const parameters = [
    ...live.filter((variable) => !changed.has(variable) && variable !== left),
    ...[left, index].filter((variable) => variable !== undefined),
    ...live.filter((variable) => changed.has(variable)),
  ]
  const name = `${owner.name}.loop${++owner.loopCount > 1 ? owner.loopCount : ''}`
  return { loop, name, form, results, parameters, left, index }
}

function bodyLines(plan: LoopPlan, scope: EmitScope, exits: Exits, calls: Recursion[]): string[] {
  const { loop, parameters } = plan
  const again: Continuation = {
    live: new Set(parameters),
    isSmall: true,
    isPortable: false,
    write(at) {
      calls.push({
        facts: at.path.facts,
        values: new Map(parameters.map((one) => [one, onPath(at.path, read(one))])),
      })
      const args = parameters.map((one) =>
        one === plan.index ? `(${nameOf(at, one)} + 1)` : nameOf(at, one),
      )
      return [[markFor(plan.name), ...args].join(' ')]
    },
  }
  const step = loop.kind === 'while' ? loop.step : []
  const next: Continuation = {
    ...again,
    live: liveBefore(step, { next: again.live }),
    isSmall: step.every(({ kind }) => kind === 'assign'),
    write: (at) => scope.copy.block(step, at, { ...exits, next: again }),
  }
  const inner = { ...exits, next, continue: next, break: exits.next }
  if (loop.kind === 'each') {
    const items = nameOf(scope, plan.left as Variable)
    const round = [...(scope.copy.checked ? ['Js.step'] : []), ...scope.copy.block(loop.body, scope, inner)]
    return matchLines(items, [
      ['[]', exits.next.write(scope)],
      [`${nameOf(scope, loop.item)} :: ${items}`, round],
    ])
  }
  if (knownTruth(loop.test)) return scope.copy.block(loop.body, scope, inner)
  const { before, term } = termAt(scope, loop.test)
  const round = scope.copy.block(loop.body, branchScope(scope, loop.test, before.length === 0), inner)
  return [...before, ...ifLines(term.text, round, exits.next.write(scope))]
}

function exitsWithin({ form, results }: LoopPlan, scope: EmitScope, outer: Exits): Exits {
  const { returned } = outer
  const labels = new Map()
  if (form === 'rest') return { next: outer.next, labels, returned, yields: typeTerm(scope, returned) }
  const state = typeTerm(scope, tupleOf(...results.map(({ type }) => type)))
  const value = form === 'state' ? packed(scope, results) : applied('.finished', [packed(scope, results)])
  const live: Live = new Set(results)
  const next = { live, isSmall: true, isPortable: false, write: (at: EmitScope) => [yielding(at, value)] }
  if (form === 'state') return { next, labels, returned, yields: state }
  const yields = applied('Js.Exit', [typeTerm(scope, returned), state])
  return { next, labels, returned, yields, wrap: (result) => applied('.returned', [result]) }
}

/** Defines the loop's function, and gives its name with the arguments that stand before its variables. */
function define(plan: LoopPlan, outer: EmitScope, exits: Exits, monadic: boolean): string {
  const { copy, owner } = outer
  const { name, parameters } = plan
  const types = [...parameters, ...plan.results].map(({ type }) => type)
  const typeVariables = variablesIn([...types, ...(plan.form === 'state' ? [] : [exits.returned])])
  const self = { head: 'recur', calls: [] }
  const scope: EmitScope = { copy, owner, self, typeVariables, monadic, path: START }
  const inner = exitsWithin(plan, scope, exits)
  const calls: Recursion[] = []
  const body = bodyLines(plan, scope, inner, calls)
  const { recursion, after }: DefinitionEnding =
    plan.left && calls.length > 0
      ? { recursion: 'structural', after: [`termination_by structural ${nameOf(scope, plan.left)}`] }
      : endingOf(scope, parameters, calls)
  const [recurs, hasFuel] = [self.calls.length > 0, recursion === 'fuel']
  if (recurs) outer.self.calls.push(START)
  const ownerType = owner.source.parameters.map(({ type }) => within(typeTerm(scope, type), 26))
  const ownerResult = inMonad(
    { ...scope, monadic: copy.checked || canThrow(owner.source.body) },
    typeTerm(scope, owner.source.result),
  )
  const extra = (recur: string, fuel: string): string[] => [
    ...(recurs ? [recur] : []),
    ...(hasFuel ? [fuel] : []),
  ]
  const head = [
    copy.types.binders(typeVariables),
    ...extra(`(recur : ${[...ownerType, ownerResult].join(' → ')})`, '(fuel : Nat)'),
    ...binders(scope, parameters),
  ]
  const lines = withHead(
    hasFuel ? fuelled(scope, body) : body,
    name,
    [name, ...extra('recur', 'fuel')].join(' '),
  )
  const text = [
    ...functionLines(['def', name, ...head], inMonad(scope, inner.yields), lines, monadic),
    ...after,
  ]
  copy.definitions.push({ name, role: 'loop', recursion, text: text.join('\n') })
  return [name, ...extra(`(${outer.self.head})`, 'Js.fuel')].join(' ')
}

/** The lines that run a loop and go on after it. */
export function loopLines(loop: Loop, scope: EmitScope, exits: Exits): string[] {
  const plan = planOf(loop, scope, exits)
  const list = loop.kind === 'each' ? termAt(scope, loop.list) : undefined
  const before = list?.before ?? []
  const throws = canThrow(loop.kind === 'each' ? loop.body : [loop])
  const monadic = plan.form === 'rest' ? scope.monadic : scope.copy.checked || throws
  const argument = (variable: Variable): Term => {
    if (list && variable === plan.left) return typed(list.term)
    return atom(variable === plan.index ? '0' : nameOf(scope, variable))
  }
  const call = application(applied(define(plan, scope, exits, monadic), plan.parameters.map(argument)).text)
  if (plan.form === 'rest') return [...before, call.text]
  const state = packed(scope, plan.results).text
  const after =
    waysOut(loop) > 0
      ? exits.next.write({ ...scope, path: forgetting(scope.path, plan.results) })
      : ['default']
  if (plan.form === 'state') {
    if (after.length === 1 && after[0] === yielding(scope, atom(state)))
      return [...before, monadic ? call.text : yielding(scope, call)]
    return [
      ...before,
      `let ${plan.results.length > 0 ? state : '_'} ${monadic ? '←' : ':='} ${call.text}`,
      ...after,
    ]
  }
  const value = atom(scope.owner.locals.fresh('result'))
  const outcome = monadic ? scope.owner.locals.fresh('outcome') : call.text
  const arms = matchLines(outcome, [
    [`.returned ${value.text}`, [yielding(scope, exits.wrap?.(value) ?? value)]],
    [`.finished ${plan.results.length > 0 ? state : '_'}`, after],
  ])
  return [...before, ...(monadic ? [`let ${outcome} ← ${call.text}`] : []), ...arms]
}
