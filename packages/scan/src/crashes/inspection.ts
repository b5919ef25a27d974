import type { Target } from '@ordeal/signatures'
import type { Input } from '../inputs/input.ts'

/** Whether a function's code asks what type its first parameter has. */
function testsType(fn: unknown): boolean {
  const code = typeof fn === 'function' ? Function.prototype.toString.call(fn) : ''
  const name = /^(?:async\s+)?(?:([\w$]+)\s*=>|[^(]*\(\s*([\w$]+))/.exec(code)?.slice(1).join('')
  if (!name) return false
  const own = `${name.replaceAll('$', '\\$')}(?![\\w$.[?])`
  return new RegExp(`typeof ${own}|(?<![\\w$.])${own} instanceof|(isArray|toString\\.call)\\(${own}`).test(
    code,
  )
}

/**
 * How sure it is that a function exists to inspect its `any` argument, so that every value is meant:
 * `certain` for a test of types, and `likely` for another function that sorts its argument by type.
 * Undefined too if the call has another loose argument, or one that is more than a bare value.
 */
export function inspectionOf(
  { name, member, isModule }: Target,
  exports: Record<string, unknown>,
  { signature: { parameters, returnsText }, args }: Input,
): 'certain' | 'likely' | undefined {
  const [first, ...others] = parameters
  if (first?.typeText !== 'any' || member || Object(args[0]) === args[0]) return undefined
  if (others.some(({ loose }, at) => loose && args[at + 1] !== undefined)) return undefined
  if (returnsText.startsWith(`${first.name} is `)) return 'certain'
  if (!testsType(isModule ? exports.default : (exports[name] ?? Object(exports.default)[name])))
    return undefined
  return returnsText === 'boolean' || /^is[A-Z]/.test(name) ? 'certain' : 'likely'
}
