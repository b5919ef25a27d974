import type { Target } from '@ordeal/signatures'

/** Finds an export in its module. Undefined if it is declared and not there. */
export function invoker(
  target: Target,
  exports: Record<string, unknown>,
): ((args: unknown[]) => unknown) | undefined {
  const { isClass, isModule, member } = target
  const name = member?.owner ?? target.name
  // Node sees only some of a CommonJS module's names; the rest are on its default export.
  const owner = name in exports ? exports : Object(exports.default)
  const fn = isModule && typeof exports.default !== 'function' ? exports : owner[name]
  // A method of an object needs the object, which `classes/` makes.
  if (member)
    return member.isStatic && member.name in Object(fn) ? (args) => fn[member.name](...args) : undefined
  if (typeof fn !== 'function') return undefined
  return (args) => (isClass ? Reflect.construct(fn, args) : Reflect.apply(fn, owner, args))
}
