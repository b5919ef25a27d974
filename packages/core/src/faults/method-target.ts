import { didYouMean } from '@ordeal/config'
import { type Layer, patchMethod } from '@ordeal/io'
import { printable } from '../text/show.ts'

const STRING_FORM = "name it by file and export, as in faults.throws('src/db.ts:query')"

/** Names a method for a trace: `FakeDb.query`, or `query` on a plain object. */
export function methodLabels(owner: object, key: PropertyKey): { label: string; formerLabel?: string } {
  const maker = typeof owner === 'function' ? owner : (owner as { constructor?: unknown }).constructor
  const name = typeof maker === 'function' && owner !== globalThis ? maker.name : ''
  const bare = printable(String(key))
  if (name === '' || name === 'Object') return { label: bare }
  const label = printable(`${name}.${String(key)}`)
  // A mixin that copies `constructor` leaves the name of a class that the object has nothing to do with.
  const { prototype } = maker as { prototype?: object }
  const isOwnClass =
    maker === owner ||
    prototype === owner ||
    !prototype ||
    Object.prototype.isPrototypeOf.call(prototype, owner)
  return isOwnClass || Reflect.has(prototype, key) ? { label } : { label: bare, formerLabel: label }
}

/** The names of an object's methods, inherited ones too, read without running a getter. */
export function methodNames(owner: object): string[] {
  const names: string[] = []
  for (let at: object | null = owner; at !== null; ) {
    const parent: object | null = Object.getPrototypeOf(at)
    if (parent === null && at !== owner) break
    for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(at))) {
      if (typeof value === 'function' && name !== 'constructor') names.push(name)
    }
    at = parent
  }
  return names
}

/** Puts a fault on a method of a user's object, or says why that cannot be done. */
export function attachToMethod(faultName: string, owner: object, key: PropertyKey, layer: Layer): () => void {
  const method: unknown = Reflect.get(owner, key)
  const refuse = (reason: string): never => {
    throw new TypeError(`The fault ${faultName} cannot be installed: ${reason}`)
  }
  if (typeof method !== 'function') {
    const name = printable(String(key))
    return refuse(`the object has no method ${name}.${didYouMean(name, methodNames(owner))}`)
  }
  // Vitest's namespaces can be patched, but calls from inside the module would silently go round it.
  if (Reflect.get(owner, Symbol.toStringTag) === 'Module' && !('_isMockFunction' in method)) {
    return refuse(
      `the object is a module's namespace. For a function of your own, ${STRING_FORM}. ` +
        'For a built-in or CommonJS module, pass its default import.',
    )
  }
  return (
    patchMethod(owner, key, layer) ??
    refuse(
      'the object is frozen, or the method is read-only. Pass a copy or the prototype that holds the method, ' +
        `or, for a module's function, ${STRING_FORM}.`,
    )
  )
}
