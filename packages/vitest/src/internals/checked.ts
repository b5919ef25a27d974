// This folder holds every use of what Vitest and Vite do not promise. Each use is checked, as a field
// that is renamed would otherwise turn a feature off, and leave the run green.

/** What a field must be. `declared` is for one that may be undefined or null. */
type Kind = 'function' | 'object' | 'string' | 'array' | 'declared'

function fits(owner: object, key: string, kind: Kind): boolean {
  if (kind === 'declared') return key in owner
  const value: unknown = Reflect.get(owner, key)
  return kind === 'array' ? Array.isArray(value) : typeof value === kind && value !== null
}

/** The error for something of Vitest's that is not as it was. */
export function changed(what: string): Error {
  return new Error(
    `ordeal cannot work with this version of Vitest, which has changed ${what}. Update ordeal, or go back to the Vitest that you had.`,
  )
}

/** Gives `owner` as a `T`, or throws if it lacks one of the fields. `name` is what the error calls it. */
export function checked<T>(owner: unknown, name: string, fields: Record<keyof T & string, Kind>): T {
  for (const [key, kind] of Object.entries<Kind>(fields))
    if (!fits(Object(owner), key, kind)) throw changed(`${name}.${key}`)
  return owner as T
}
