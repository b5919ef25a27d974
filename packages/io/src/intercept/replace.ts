import { FORWARDS } from './forward.ts'

/** Takes a patch off again. */
export type Undo = () => void

/** Whether fake timers, such as Vitest's, have put this in place. */
export function isFaked(value: unknown): boolean {
  return typeof value === 'function' && ('clock' in value || 'isFake' in value)
}

/**
 * Replaces a member by a stand-in made from it. What is missing, or is faked by the user, is left
 * alone. So is whatever someone has put over the stand-in by the time that it is undone.
 */
export function replace<T extends object, K extends keyof T>(
  target: T,
  key: K,
  make: (real: T[K]) => unknown,
): Undo {
  const real = target[key]
  if (real === undefined || isFaked(real)) return () => {}
  const holder: { target: T[K] } | undefined = Object(real)[FORWARDS]
  if (holder) return replace<typeof holder, 'target'>(holder, 'target', make)
  return putInPlace(target, key, make(real))
}

/** Puts a stand-in in a member's place, or throws where the object refuses. */
export function putInPlace(target: object, key: PropertyKey, value: unknown): Undo {
  const own = Object.getOwnPropertyDescriptor(target, key)
  Object.defineProperty(target, key, {
    value,
    writable: true,
    configurable: true,
    enumerable: !!own?.enumerable,
  })
  return () => takeOff(target, key, value, own)
}

/** The stand-ins that were covered when their time was up, each with the means to try again. */
export const buried: WeakMap<object, Undo> = new WeakMap()

/**
 * Gives a member back the descriptor that it had before `standIn`, or none. Where something covers
 * the stand-in, that waits until it is uncovered here: concurrent tests end in any order.
 */
export function takeOff(
  target: object,
  key: PropertyKey,
  standIn: unknown,
  own: PropertyDescriptor | undefined,
): void {
  if (Reflect.get(target, key) !== standIn) {
    buried.set(standIn as object, () => takeOff(target, key, standIn, own))
    return
  }
  buried.delete(standIn as object)
  if (own) Reflect.defineProperty(target, key, own)
  else Reflect.deleteProperty(target, key)
  buried.get(own?.value)?.()
}

/** Undoes several patches, the last first. */
export function undoAll(undos: readonly Undo[]): Undo {
  return () => {
    for (const undo of undos.toReversed()) undo()
  }
}
