import type { Live } from '../ir/flow.ts'
import type { IrFunction, Statement, Variable } from '../ir/program.ts'
import type { IrType } from '../ir/types.ts'
import type { ModelDefinition } from '../translation.ts'
import type { Names } from './names.ts'
import { applied, asValue, atom, type Term, within } from './term.ts'
import type { LoopPath, Recursion } from './termination.ts'
import type { TypeNames } from './type-names.ts'

/** One of a model's two copies: the plain one, or the one that checks the domain as it runs. */
export interface Copy {
  checked: boolean
  globals: Names<unknown>
  types: TypeNames
  /** The conditions that the checked copy tests. */
  conditions: Set<string>
  /** The finished definitions, with names relative to the namespace. */
  definitions: (ModelDefinition & { text: string })[]
  /** Writes statements. It is here because a lambda and a loop hold statements in turn. */
  block(body: Statement[], scope: EmitScope, exits: Exits): string[]
}

/** The function that is being written. */
export interface Owner {
  source: IrFunction
  name: string
  locals: Names<Variable>
  loopCount: number
}

/** How the owner calls itself from here. */
export interface SelfCall {
  head: string
  /** The calls so far. One whose arguments cannot be followed has an empty path. */
  calls: Recursion[]
}

/** A place in a definition. */
export interface EmitScope {
  copy: Copy
  owner: Owner
  self: SelfCall
  typeVariables: ReadonlySet<string>
  /** The lines stand in a `do` block. */
  monadic: boolean
  path: LoopPath
}

/** What happens after some statements. */
export interface Continuation {
  live: Live
  write(scope: EmitScope): string[]
  /** It is short and defines nothing, so it may be written more than once. */
  isSmall: boolean
  /** It refers to nothing but variables, so it may be written inside a loop's definition. */
  isPortable: boolean
}

/** Where statements can go on to. */
export interface Exits {
  next: Continuation
  break?: Continuation
  continue?: Continuation
  labels: ReadonlyMap<symbol, Continuation>
  /** The type of what `return` returns. */
  returned: IrType
  /** The Lean type of the lines that are being written, less the monad. */
  yields: Term
  /** What those lines yield for a `return`, if that is not the returned value itself. */
  wrap?: ((value: Term) => Term) | undefined
}

export const typeTerm = (scope: EmitScope, type: IrType): Term =>
  scope.copy.types.term(type, { bound: scope.typeVariables, checked: scope.copy.checked })

export const nameOf = (scope: EmitScope, variable: Variable): string =>
  scope.owner.locals.of(variable, variable.name)

/** A type within the scope's monad, if it has one. */
export function inMonad(scope: EmitScope, type: Term): string {
  if (!scope.monadic) return type.text
  return `${scope.copy.checked ? 'Js.Check' : 'Except Js.Error'} ${within(type)}`
}

/** The last line of a block that gives this value. */
export const yielding = (scope: EmitScope, value: Term): string =>
  scope.monadic ? applied('pure', [value]).text : asValue(value).text

/** Some variables as one value, or as the pattern that takes it apart. */
export function packed(scope: EmitScope, variables: Variable[]): Term {
  const names = variables.map((variable) => nameOf(scope, variable))
  return atom(names.length === 1 ? names.join() : `(${names.join(', ')})`)
}

/** Binders such as `(a b : Int) (xs : List Int)`. */
export function binders(scope: EmitScope, variables: Variable[]): string[] {
  const groups: { names: string[]; type: string }[] = []
  for (const variable of variables) {
    const type = typeTerm(scope, variable.type).text
    if (groups.at(-1)?.type !== type) groups.push({ names: [], type })
    groups.at(-1)?.names.push(nameOf(scope, variable))
  }
  return groups.map(({ names, type }) => `(${names.join(' ')} : ${type})`)
}

/** The exits of a function or a lambda, whose statements never reach their end. */
export const exitsOfBody = (scope: EmitScope, returned: IrType): Exits => ({
  next: { live: new Set(), write: () => ['default'], isSmall: true, isPortable: true },
  labels: new Map(),
  returned,
  yields: typeTerm(scope, returned),
})
