import type { Layer } from '@ordeal/io'
import { FLAG } from '../options/allowed.ts'
import { show } from '../text/show.ts'
import { type CaughtCall, throughCallback } from './callback-call.ts'
import { attachToExport } from './export-target.ts'
import { type CallOptions, defineFault, type Fault } from './fault.ts'
import type { FaultHost } from './fault-host.ts'
import { attachToMethod, methodLabels } from './method-target.ts'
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
  (target: ExportName, options?: Options & CallOptions): Fault
  <T extends object>(object: T, method: MethodName<T>, options?: Options & CallOptions): Fault
}

/** What a fault is put on. */
export interface FaultTarget {
  readonly label: string
  /** What earlier releases called it, where that differs. */
  readonly formerLabel?: string | undefined
  attach(faultName: string, layer: Layer): () => void
}

const EXPORT_NAME = /^.+:[^:.]+(?:\.[^:.]+)?$/

/** Splits the arguments of `faults.x(…)` into the target and what follows it. */
export function takeTarget(kind: string, args: readonly unknown[]): [FaultTarget, ...unknown[]] {
  const [first, key] = args
  if (typeof first === 'string' && EXPORT_NAME.test(first)) {
    return [{ label: first, attach: (name, layer) => attachToExport(name, first, layer) }, ...args.slice(1)]
  }
  if (Object(first) === first && (typeof key === 'string' || typeof key === 'symbol')) {
    const owner = first as object
    const attach: FaultTarget['attach'] = (name, layer) => attachToMethod(name, owner, key, layer)
    return [{ ...methodLabels(owner, key), attach }, ...args.slice(2)]
  }
  throw new TypeError(
    `faults.${kind} takes an object and the name of a method, as in (db, 'query'), or a module's export, ` +
      `as in ('src/db.ts:query'). It got ${args.slice(0, 2).map(show).join(', ') || 'nothing'}.`,
  )
}

/** What a fault does in place of a call. */
export type Hit<Options> = (call: CaughtCall, host: FaultHost, options: Options, name: string) => unknown

/** How one kind of fault differs from the usual. */
interface Manner {
  /** The chance that it acts on a call, where the user gives none. */
  readonly probability?: number
  /** It takes a call as it was made, callback and all. */
  readonly isRaw?: boolean
}

/** A call with a callback can always wait, whatever the user has said of the target's other calls. */
function asAsync<Options extends object>(options: Options): Options {
  return 'async' in options && options.async === false ? { ...options, async: true } : options
}

/** One fault on one target. */
export function faultOn<Options extends CallOptions>(
  kind: string,
  target: FaultTarget,
  given: unknown,
  rules: OptionRules<Options>,
  hit: Hit<Options>,
  manner: Manner = {},
): Fault {
  const options = (given === undefined ? {} : given) as Options
  const allRules = manner.isRaw ? rules : { ...rules, callback: FLAG }
  const name = checkAndName(kind, target.label, options, allRules)
  return defineFault({
    name,
    formerName: target.formerLabel && checkAndName(kind, target.formerLabel, options, allRules),
    options: { ...options, probability: options.probability ?? manner.probability },
    install: (host) =>
      target.attach(name, {
        host,
        hit(call) {
          const acting = host.admit()
          if (!acting) return call.proceed()
          const isCallback =
            typeof call.args.at(-1) === 'function' && (options.callback ?? call.endsInCallback)
          if (manner.isRaw || !isCallback) return hit(call, acting, options, name)
          return throughCallback(call, (caught) => hit(caught, acting, asAsync(options), name))
        },
      }),
  })
}

/** Defines a kind of fault that takes a target and options. */
export function callFault<Options extends CallOptions>(
  kind: string,
  rules: OptionRules<Options>,
  hit: Hit<Options>,
  manner: Manner = {},
): CallFault<Options> {
  return (...args: unknown[]) => {
    const [target, options] = takeTarget(kind, args)
    return faultOn(kind, target, options, rules, hit, manner)
  }
}
