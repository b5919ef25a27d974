import { types } from 'node:util'
import type { LawTrial, Mined } from '../mining/trial.ts'
import { type Sent, send } from './probe.ts'

/** One call of a handler: a function that the object or the arguments hold. */
export interface Handled {
  /** Such as `cleanup`, `sandbox.close` or `hooks[1].teardown`. */
  name: string
  isAsync: boolean
}

/** What to do to one call. */
export type Injection = { handler: Handled; error: Error } | { abort: true }

const MAX_DEPTH = 3
const MAX_HANDLERS = 200

function namesOf(object: object): string[] {
  const names = new Set<string>()
  for (
    let owner = object;
    owner && ![Object.prototype, Array.prototype].includes(owner);
    owner = Object.getPrototypeOf(owner)
  )
    for (const [name, { get }] of Object.entries(Object.getOwnPropertyDescriptors(owner)))
      if (!get) names.add(name)
  return [...names].filter((name) => name !== 'constructor')
}

/** Maps, dates, signals and the like are data, though they have methods. */
const isBuiltIn = (value: object): boolean =>
  !Array.isArray(value) && (Symbol.toStringTag in value || types.isDate(value) || types.isRegExp(value))

/**
 * Makes a trial's call, and lists the handlers that it calls.
 *
 * @returns Also whether there was an `AbortSignal` among the arguments.
 */
export async function watchHandlers(
  trial: LawTrial,
  injection?: Injection,
): Promise<Sent & { calls: Handled[]; hasSignal: boolean }> {
  const { f } = trial.setup
  const calls: Handled[] = []
  const undo: (() => void)[] = []
  const seen = new Set<unknown>()
  const controller = new AbortController()
  let hasSignal = false
  let isInjected = false
  const spy = (original: (...args: unknown[]) => unknown, name: string) =>
    function (this: unknown, ...args: unknown[]): unknown {
      const call = { name, isAsync: false }
      calls.push(call)
      if (injection && 'handler' in injection && injection.handler.name === name && !isInjected) {
        isInjected = true
        if (injection.error.name === 'AbortError') controller.abort(injection.error)
        if (injection.handler.isAsync) return Promise.reject(injection.error)
        throw injection.error
      }
      const result = Reflect.apply(original, this, args)
      call.isAsync = types.isPromise(result)
      return result
    }
  const watch = (owner: object, nameOf: (key: string) => string, depth: number): void => {
    if (seen.has(owner) || isBuiltIn(owner)) return
    seen.add(owner)
    for (const key of namesOf(owner)) {
      const [value, name] = [Reflect.get(owner, key), nameOf(key)]
      const was = Object.getOwnPropertyDescriptor(owner, key)
      const isHandler =
        typeof value === 'function' && name !== f.target.member?.name && undo.length < MAX_HANDLERS
      if (isHandler || value instanceof AbortSignal) {
        hasSignal ||= !isHandler
        const stand = isHandler ? spy(value, name) : controller.signal
        Reflect.defineProperty(owner, key, { value: stand, writable: true, configurable: true })
        undo.push(() => (was ? Reflect.defineProperty(owner, key, was) : Reflect.deleteProperty(owner, key)))
      } else if (typeof value === 'object' && value !== null && depth < MAX_DEPTH) {
        watch(value, (inner) => (Array.isArray(value) ? `${name}[${inner}]` : `${name}.${inner}`), depth + 1)
      }
    }
  }
  const { parameters } = trial.input().signature
  const watched: Mined = {
    target: f.target,
    prepare: (choices) =>
      f.prepare(choices, (object, args, call) => {
        if (object) watch(object, (key) => key, 1)
        watch(args, (key) => (parameters[Number(key)] ?? parameters.at(-1))?.name ?? key, 0)
        const finish = (): void => undo.splice(0).forEach((step) => void step())
        try {
          const result = call()
          // The function has run up to its first `await`, so it is under way and cannot have finished.
          if (injection && 'abort' in injection) controller.abort()
          if (types.isPromise(result)) return result.finally(finish)
          finish()
          return result
        } catch (error) {
          finish()
          throw error
        }
      }),
  }
  const sent = await send(trial, trial.args(), watched)
  return { ...sent, calls, hasSignal }
}
