import { kindOf, sizeOf } from '../mining/likeness.ts'

type SpiedMethods = Record<string, ((this: unknown, ...args: never[]) => unknown) | undefined>

/** A loop may pass a million probes, and its first turns show all that it does. */
const MAX_EVENTS = 2000

function relation(left: unknown, right: unknown): string {
  if (left === right) return '='
  return typeof left === 'number' && typeof right === 'number' && left < right ? '<' : '>'
}

/**
 * Notes what tells one call from another: the branches that it takes and in what order, how each
 * comparison falls, and which patterns match. Gives the function that stops, and returns them.
 */
export function noteTraits(): () => Set<string> {
  const traits = new Set<string>()
  const undo: (() => void)[] = []
  let [events, previous] = [0, 0]
  const spy = <Args extends unknown[]>(
    owner: object,
    name: string,
    traitsOf: (result: unknown, receiver: unknown, ...args: Args) => string[],
  ): void => {
    const members = owner as SpiedMethods
    const original = members[name]
    if (!original) return
    members[name] = function (...args): unknown {
      const result = Reflect.apply(original, this, args)
      if (events++ < MAX_EVENTS)
        for (const trait of traitsOf(result, this, ...(args as unknown as Args))) traits.add(trait)
      return result
    }
    undo.push(() => {
      members[name] = original
    })
  }
  spy(globalThis, '__ordealEdge', (_, __, id: number) => {
    const turn = `turn ${previous} ${id}`
    previous = id
    return [`branch ${id}`, turn]
  })
  spy(globalThis, '__ordealCompare', (_, __, id: number, left: unknown, right: unknown) => [
    `compare ${id} ${relation(left, right)}`,
  ])
  spy(RegExp.prototype, 'exec', (match, pattern) => {
    const { source } = pattern as RegExp
    if (!Array.isArray(match)) return [`miss ${source}`]
    return [`match ${source}`, ...(traits.has(`match ${source}`) ? [`again ${source}`] : [])]
  })
  return () => {
    for (const step of undo.splice(0)) step()
    return traits
  }
}

/** What sort of result this is: its type, sign or size, and whether it is just the first argument. */
export function sortOfResult(value: unknown, first: unknown): string {
  if (typeof value === 'boolean') return String(value)
  const size = typeof value === 'number' ? Math.sign(value) : Math.min(sizeOf(value) ?? 0, 2)
  return `${kindOf(value)} ${size} ${value === first}`
}
