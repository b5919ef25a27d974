import { parameterNames } from './own-source.ts'
import type { Callable } from './returns.ts'

const ERROR_NAME = /^_*(?:er|err|error|[a-z]+(?:Err|Error))\d*_*$/
/** These name an event or an unused item as often as an error, so they need a second parameter. */
const SHORT_ERROR_NAME = /^(?:_|_?e)$/
const CALLBACK_NAME = /^_*(?:cb|callback|done)$/

const judged = new WeakMap<object, 'error first' | 'unclear' | 'other'>()

function styleOf(callback: Callable): 'error first' | 'unclear' | 'other' {
  const [first = '', second] = parameterNames(callback)
  if (ERROR_NAME.test(first) || (first === 'e' && second !== undefined)) return 'error first'
  return SHORT_ERROR_NAME.test(first) ? 'unclear' : 'other'
}

/**
 * Whether a call ends in a callback of Node's kind, `(error, result) => …`. Many functions take a
 * function that is no such thing, as `db.transaction(fn)` does, so this goes by parameters' names.
 */
export function endsInCallback(target: Callable, args: readonly unknown[]): boolean {
  const callback = args.at(-1)
  if (typeof callback !== 'function' || Reflect.get(target, Symbol.toStringTag) !== undefined) return false
  const style = judged.get(callback) ?? styleOf(callback as Callable)
  judged.set(callback, style)
  if (style === 'unclear') return CALLBACK_NAME.test(parameterNames(target).at(-1) ?? '')
  return style === 'error first'
}
