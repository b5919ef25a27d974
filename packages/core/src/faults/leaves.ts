import { types } from 'node:util'
import type { FaultHost } from './fault-host.ts'

/** Beyond these, the rest of a result is left as it is. */
const MAX_VISITS = 10_000
const MAX_DEPTH = 32

type LeafPath = readonly unknown[]

/** Whether it is an array or a typed array. */
export function isList(value: unknown): value is unknown[] {
  return Array.isArray(value) || types.isTypedArray(value)
}

/** A copy of part of a list. A Buffer's own `slice` would share its memory. */
export function sliceList(list: unknown[], end?: number): unknown[] {
  return Reflect.apply((Array.isArray(list) ? Array : Uint8Array).prototype.slice, list, [0, end])
}

/** Instances of classes are not opened: a copy would lose their private fields. */
function entriesOf(value: unknown): Iterable<[unknown, unknown]> {
  if (isList(value) || types.isMap(value)) return value.entries()
  if (typeof value !== 'object' || value === null) return []
  const prototype: object | null = Object.getPrototypeOf(value)
  return prototype === null || Object.getPrototypeOf(prototype) === null ? Object.entries(value) : []
}

function findPaths(root: unknown, accepts: (value: unknown, holder: unknown) => boolean): LeafPath[] {
  const paths: LeafPath[] = []
  const seen = new Set<unknown>()
  let visits = 0
  const visit = (value: unknown, holder: unknown, path: LeafPath): void => {
    if (accepts(value, holder)) paths.push(path)
    if (typeof value !== 'object' || seen.has(value) || path.length >= MAX_DEPTH) return
    seen.add(value)
    for (const [key, child] of entriesOf(value)) {
      if (++visits > MAX_VISITS) return
      visit(child, value, [...path, key])
    }
  }
  visit(root, undefined, [])
  return paths
}

function replaceAt(value: unknown, path: LeafPath, change: (leaf: unknown) => unknown): unknown {
  if (path.length === 0) return change(value)
  const [key, ...rest] = path
  if (types.isMap(value)) return new Map(value).set(key, replaceAt(value.get(key), rest, change))
  const copy = isList(value)
    ? sliceList(value)
    : Object.setPrototypeOf({ ...(value as object) }, Object.getPrototypeOf(value))
  copy[key as string] = replaceAt(copy[key as string], rest, change)
  return copy
}

/**
 * Changes one chosen part of a result, in a copy, since the original may be the dependency's own
 * state. Gives the result itself if no part is acceptable.
 */
export function changeOneLeaf(
  result: unknown,
  host: FaultHost,
  accepts: (value: unknown, holder: unknown) => boolean,
  change: (leaf: unknown) => unknown,
): unknown {
  const paths = findPaths(result, accepts)
  const path = paths[paths.length > 1 ? host.choose(0, paths.length - 1) : 0]
  return path === undefined ? result : replaceAt(result, path, change)
}
