import type { Call, Layer } from '@ordeal/io'
import { show } from '../text/show.ts'
import { attachToExport } from './export-target.ts'
import { defineFault, type Fault, type FaultHost, type FaultOptions } from './fault.ts'
import { attachToMethod, methodLabel } from './method-target.ts'
import { checkAndName, type OptionRules } from './options.ts'

/** Any function, for the purpose of reading its types. */
export type AnyFunction = (...args: never[]) => unknown

/** The names of an object's methods. */
export type MethodName<T> = {
  [Key in keyof T]-?: NonNullable<T[Key]> extends AnyFunction ? Key : never
}[keyof T]

/** The arguments of a function. */
export type ArgumentsOf<F> = NonNullable<F> extends (...args: infer Args) => unknown ? Args : never

/** What a function returns. */
export type ReturnOf<F> = NonNullable<F> extends (...args: never[]) => infer Result ? Result : never

/** A module's export, by its path from the project's root: `src/db.ts:query` or `src/db.ts:Db.query`. */
export type ExportName = `${string}:${string}`

/** Makes a fault for an object's method, or for a module's export. */
export interface CallFault<Options> {
  (target: ExportName, options?: Options): Fault
  <T extends object>(object: T, method: MethodName<T>, options?: Options): Fault
}

/** What a fault is put on. */
export interface Target {
  readonly label: string
  attach(faultName: string, layer: Layer): () => void
}

const EXPORT_NAME = /^.+:[^:.]+(?:\.[^:.]+)?$/

/** Splits the arguments of `faults.x(…)` into the target and what follows it. */
export function takeTarget(kind: string, args: readonly unknown[]): [Target, ...unknown[]] {
  const [first, key] = args
  if (typeof first === 'string' && EXPORT_NAME.test(first)) {
    return [{ label: first, attach: (name, layer) => attachToExport(name, first, layer) }, ...args.slice(1)]
  }
  if (Object(first) === first && (typeof key === 'string' || typeof key === 'symbol')) {
    const owner = first as object
    const attach: Target['attach'] = (name, layer) => attachToMethod(name, owner, key, layer)
    return [{ label: methodLabel(owner, key), attach }, ...args.slice(2)]
  }
  throw new TypeError(
    `faults.${kind} takes an object and the name of a method, as in (db, 'query'), or a module's export, ` +
      `as in ('src/db.ts:query'). It got ${args.slice(0, 2).map(show).join(', ') || 'nothing'}.`,
  )
}

/** What a fault does in place of a call. */
export type Hit<Options> = (call: Call, host: FaultHost, options: Options, name: string) => unknown

/** One fault on one target. */
export function faultOn<Options extends FaultOptions>(
  kind: string,
  target: Target,
  given: unknown,
  rules: OptionRules<Options>,
  hit: Hit<Options>,
): Fault {
  const options = (given === undefined ? {} : given) as Options
  const name = checkAndName(kind, target.label, options, rules)
  return defineFault({
    name,
    install: (host) => target.attach(name, { host, hit: (call) => hit(call, host, options, name) }),
  })
}

/** Defines a kind of fault that takes a target and options. */
export function callFault<Options extends FaultOptions>(
  kind: string,
  rules: OptionRules<Options>,
  hit: Hit<Options>,
): CallFault<Options> {
  return (...args: unknown[]) => {
    const [target, options] = takeTarget(kind, args)
    return faultOn(kind, target, options, rules, hit)
  }
}
