import { printable } from '../text/show.ts'
import { showSource } from '../text/show-source.ts'
import {
  type Container,
  isIdentifier,
  MAX_PARTS,
  pathOf,
  type StateCopy,
  type StatePart,
} from './state-copy.ts'

/** A part of a machine's state that a step changed. A side is missing where the part was not there. */
export interface StateChange {
  readonly path: string
  readonly before?: string | undefined
  readonly after?: string | undefined
}

const MAX_TEXT_LENGTH = 200
const MAX_DEPTH_SHOWN = 4
/** How much of their common start two long texts keep. */
const CONTEXT_LENGTH = 20

const isContainer = (part: StatePart | undefined): part is Container => part !== undefined && 'parts' in part
const isFunction = (part: StatePart): boolean => 'value' in part && typeof part.value === 'function'
const cut = (text: string): string =>
  text.length > MAX_TEXT_LENGTH ? `${text.slice(0, MAX_TEXT_LENGTH)}…` : text

function textOf(part: StatePart, outer: readonly Container[] = []): string {
  if ('text' in part) return printable(part.text)
  if ('value' in part) return isFunction(part) ? '[a function]' : showSource(part.value)
  if (outer.includes(part) || outer.length >= MAX_DEPTH_SHOWN) return '…'
  const { kind, parts } = part
  let items = ''
  for (const [key, item] of parts) {
    if (items.length > MAX_TEXT_LENGTH) break
    const text = textOf(item, [...outer, part])
    const name = kind === 'record' && isIdentifier(String(key)) ? key : showSource(key)
    const entry = { list: text, set: text, map: `[${name}, ${text}]`, record: `${name}: ${text}` }[kind]
    items += items ? `, ${entry}` : entry
  }
  if (part.isCut) items += '…'
  if (kind === 'list') return `[${items}]`
  if (kind === 'record') return items ? `{ ${items} }` : '{}'
  return `new ${kind === 'map' ? 'Map' : 'Set'}(${items && `[${items}]`})`
}

/** Two long strings are shown from near their first difference, which a cut at the end would hide. */
function sidesOf(before: StatePart | undefined, after: StatePart | undefined): Omit<StateChange, 'path'> {
  const [a, b] = [before, after].map((part) => (part && 'value' in part ? part.value : undefined))
  if (typeof a === 'string' && typeof b === 'string') {
    let same = 0
    while (same < a.length && a[same] === b[same]) same++
    const fromDifference = (text: string): string => cut(`…${showSource(text.slice(same - CONTEXT_LENGTH))}`)
    if (same > MAX_TEXT_LENGTH / 2) return { before: fromDifference(a), after: fromDifference(b) }
  }
  return { before: before && cut(textOf(before)), after: after && cut(textOf(after)) }
}

function isSame(before: StatePart | undefined, after: StatePart | undefined): boolean {
  // A fault that is switched on replaces a method, which is no change to the data.
  if ([before, after].every((part) => !part || isFunction(part))) return true
  if (!before || !after) return false
  if ('value' in before && 'value' in after) return Object.is(before.value, after.value)
  return 'text' in before && 'text' in after && before.text === after.text
}

/** The first `max` differences between two copies of a state, nearest the top first, and the count of all. */
export function compareStates(
  earlier: StateCopy | undefined,
  { root }: StateCopy,
  max: number,
): { changes: StateChange[]; count: number } {
  const changes: StateChange[] = []
  const pairs: [before: Container, after: Container, path: string][] = []
  const compared = new Map<Container, Set<Container>>()
  let count = 0
  const compare = (before: StatePart | undefined, after: StatePart | undefined, path: () => string): void => {
    if (isContainer(before) && isContainer(after) && before.kind === after.kind) {
      const partners = compared.get(after) ?? new Set()
      if (partners.has(before) || pairs.length > MAX_PARTS) return
      compared.set(after, partners.add(before))
      pairs.push([before, after, before.source === after.source ? after.path : path()])
    } else if (!isSame(before, after) && count++ < max)
      changes.push({ path: path(), ...sidesOf(before, after) })
  }
  // The setup is shown as adding each field of the state.
  const empty = isContainer(root) ? { ...root, parts: new Map(), isCut: false } : undefined
  compare(earlier?.root ?? empty, root, () => 'state')
  for (const [before, after, path] of pairs) {
    const side = ({ kind, parts }: Container, key: unknown): StatePart | undefined =>
      kind === 'set' && Object(key) !== key ? { value: parts.has(key) } : parts.get(key)
    for (const [index, key] of [...new Set([...after.parts.keys(), ...before.parts.keys()])].entries()) {
      const isUnknown = [before, after].some(({ isCut, parts }) => isCut && !parts.has(key))
      if (!isUnknown) compare(side(before, key), side(after, key), () => pathOf(path, after.kind, key, index))
    }
  }
  return { changes, count }
}
