import { types } from 'node:util'
import { showSource } from '../text/show-source.ts'

/** An object of a state, with what it held at one moment. */
export interface Container {
  readonly source: object
  readonly kind: 'list' | 'map' | 'set' | 'record'
  /** By index, key or member. */
  readonly parts: Map<unknown, StatePart>
  /** The one path under which its changes are reported, however many paths lead to it. */
  readonly path: string
  /** Not all of its parts were copied. */
  isCut: boolean
}

/** A value of a state at one moment. A date, an error or the like is kept as its text. */
export type StatePart = { readonly value: unknown } | { readonly text: string } | Container

/** A state at one moment. Later steps do not change it. */
export interface StateCopy {
  readonly root: StatePart
  readonly containers: ReadonlyMap<object, Container>
  readonly isCut: boolean
}

/** How many values of a state are copied, nearest the top first. */
export const MAX_PARTS = 10_000
const MAX_PATH_LENGTH = 300

const isList = (value: object): value is unknown[] => Array.isArray(value) || types.isTypedArray(value)

function kindOf(value: object): Container['kind'] {
  return isList(value) ? 'list' : types.isMap(value) ? 'map' : types.isSet(value) ? 'set' : 'record'
}

/** The text of an object whose data is not in its fields. */
function textOf(value: object): string | undefined {
  if (types.isProxy(value)) return '[a proxy]'
  if (types.isNativeError(value)) return `new ${value.name}(${showSource(value.message)})`
  if (value instanceof URL || value instanceof URLSearchParams)
    return `new ${value.constructor.name}(${showSource(String(value))})`
  return types.isDate(value) || types.isRegExp(value) ? showSource(value) : undefined
}

function* entriesOf(value: object): Iterable<[key: unknown, item: unknown]> {
  if (types.isMap(value)) yield* Map.prototype.entries.call(value)
  else if (types.isSet(value)) yield* Set.prototype.entries.call(value)
  else if (isList(value)) for (let index = 0; index < value.length; index++) yield [index, value[index]]
  else
    for (const key of Object.keys(value)) {
      const field = Object.getOwnPropertyDescriptor(value, key) ?? {}
      if ('value' in field) yield [key, field.value]
    }
}

/** Whether a key can follow a dot. */
export const isIdentifier = (key: string): boolean => /^[a-z_$][\w$]*$/i.test(key)

/** The path of a container's part, as an expression. `index` is the part's place among the others. */
export function pathOf(parent: string, kind: Container['kind'], key: unknown, index: number): string {
  if (parent.length > MAX_PATH_LENGTH) return parent.endsWith('…') ? parent : `${parent}…`
  if (kind === 'list') return `${parent}[${key}]`
  if (kind === 'map') return `${parent}.get(${showSource(key)})`
  if (kind === 'set')
    return Object(key) === key ? `[...${parent}][${index}]` : `${parent}.has(${showSource(key)})`
  if (!isIdentifier(String(key))) return `${parent}[${showSource(key)}]`
  return parent === 'state' ? String(key) : `${parent}.${key}`
}

/**
 * Copies the data of a state. It calls no getter of a field, and looks into no proxy.
 *
 * @param earlier The copy from the step before. An object that is still at its earlier path keeps that path.
 */
export function copyState(state: unknown, earlier?: StateCopy): StateCopy {
  const containers = new Map<object, Container>()
  type Visit = { source: object; path: string; place(container: Container): void }
  // Objects that have stayed where they were are visited first, so that a new alias does not rename them.
  const stayed: Visit[] = []
  const others: Visit[] = []
  let [room, isCut] = [MAX_PARTS, false]
  const take = (value: unknown, path: () => string, place: (part: StatePart) => void): void => {
    const isObject = typeof value === 'object' && value !== null
    const text = isObject ? textOf(value) : undefined
    // An object's place is filled now too, which keeps the order of the keys.
    place(text === undefined ? { value } : { text })
    if (!isObject || text !== undefined) return
    const visit = { source: value, path: path(), place }
    ;(earlier?.containers.get(value)?.path === visit.path ? stayed : others).push(visit)
  }
  const open = ({ source, path }: Visit): Container => {
    const container: Container = { source, kind: kindOf(source), parts: new Map(), path, isCut: false }
    const { kind, parts } = container
    containers.set(source, container)
    for (const [key, item] of entriesOf(source)) {
      if (room-- <= 0) {
        container.isCut = isCut = true
        break
      }
      const index = parts.size
      take(
        item,
        () => pathOf(path, kind, key, index),
        (part) => parts.set(key, part),
      )
    }
    return container
  }
  let root: StatePart = { value: state }
  take(
    state,
    () => 'state',
    (part) => {
      root = part
    },
  )
  for (let [first, second] = [0, 0]; first < stayed.length || second < others.length; ) {
    const visit = (first < stayed.length ? stayed[first++] : others[second++]) as Visit
    visit.place(containers.get(visit.source) ?? open(visit))
  }
  return { root, containers, isCut }
}
