/**
 * Marks a function that only calls another. Redirecting it also reaches code that has kept a copy.
 * The symbol is shared, as this module may be loaded twice.
 */
export const FORWARDS: unique symbol = Symbol.for('ordeal.forwards')

/** Turns these functions into forwarders for good. It must be done before any module keeps a copy. */
export function forward(owner: object, keys: readonly string[]): void {
  for (const key of keys) {
    const real: unknown = Reflect.get(owner, key)
    if (typeof real !== 'function' || FORWARDS in real || 'clock' in real) continue
    const holder = { target: real }
    const forwarder = function (this: unknown, ...args: unknown[]): unknown {
      return Reflect.apply(holder.target, this, args)
    }
    const { prototype: _, ...members } = Object.getOwnPropertyDescriptors(real)
    Reflect.set(owner, key, Object.defineProperties(forwarder, { ...members, [FORWARDS]: { value: holder } }))
  }
}
