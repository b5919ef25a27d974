import { syncBuiltinESMExports } from 'node:module'
import { putInPlace, type Undo, undoAll } from './replace.ts'

/** What a diverted function does in place of its work. Undefined lets the call through, and it may throw. */
export type Diversion = (args: unknown[]) => (() => unknown) | undefined

/** The changes of one interception. All are undone together, the last first. */
export class Patches {
  readonly undos: Undo[] = []

  /** Takes charge of a patch that was made by other means, such as `patchMethod` or `replace`. */
  add(...undos: readonly Undo[]): void {
    this.undos.push(...undos)
  }

  /** Sets a member. It gets its old value back whatever has been put there since. */
  set<T extends object, Key extends keyof T>(owner: T, key: Key, value: T[Key] | undefined): void {
    const before = owner[key]
    Reflect.set(owner, key, value)
    this.add(() => void Reflect.set(owner, key, before))
  }

  /** Offers each call and each `new` of a function to a diversion, if this Node has the function. */
  divert(owner: object, key: string, diversion: Diversion): void {
    const real: unknown = Reflect.get(owner, key)
    if (typeof real !== 'function') return
    // One frame and no more, since stack traces are read for the place of the caller.
    const standIn = new Proxy(real, {
      apply(target, self, args): unknown {
        const instead = diversion(args)
        return instead ? instead() : Reflect.apply(target, self, args)
      },
      construct(target, args, newTarget): object {
        const instead = diversion(args)
        return instead ? Object(instead()) : Reflect.construct(target, args, newTarget)
      },
    })
    this.add(putInPlace(owner, key, standIn))
  }
}

/**
 * Applies some patches, and gives the one function that disposes of them. Named imports of Node's
 * modules follow both. If `apply` throws, what it had patched is put back.
 */
export function intercept(apply: (patches: Patches) => void): Undo {
  const patches = new Patches()
  const dispose = (): void => {
    undoAll(patches.undos.splice(0))()
    syncBuiltinESMExports()
  }
  try {
    apply(patches)
  } catch (error) {
    dispose()
    throw error
  }
  syncBuiltinESMExports()
  return dispose
}
