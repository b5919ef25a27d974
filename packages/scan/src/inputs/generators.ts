import { registeredFixtures } from '@ordeal/core'
import { resolve, type Shape, type Slot } from '@ordeal/signatures'
import { type Arbitrary, array, constant, constantFrom, oneof, tuple } from 'fast-check'
import type { Hints } from '../hints/hints.ts'
import { themeOf } from '../hints/themes.ts'
import { builtins } from './builtins.ts'
import { echoed, isAnyNumber } from './echoes.ts'
import { Heights } from './heights.ts'
import { ABSENT, orAbsent, propertyValues } from './objects.ts'
import { bigints, integersWithin, numbers, type Reach, suggestedNumbers, weighted } from './scalars.ts'
import { callback, extended, globalClass, iterator, resolved } from './stand-ins.ts'
import { cased, templates } from './templates.ts'
import { TextMaker } from './text/text-maker.ts'
import { instanceOf, type TypeInstances, withoutInherited } from './type-variables.ts'
import { nodeStream, stream, WebValues } from './web.ts'

/** The longest collection at each level of nesting. Below the last, values are as small as can be. */
const LENGTHS = [8, 8, 4, 3, 2, 2, 1]
/** Users could register fixtures for these classes before they had generators, and those still come first. */
const REGISTERED =
  /^(Headers|Request|Response|FormData|Blob|File|AbortController|\w+able(Stream)?|TransformStream)$/

/** Leaves out the absent values at the end of a list. Those before a present one become undefined. */
export function withoutAbsent(values: readonly unknown[]): unknown[] {
  const length = values.findLastIndex((value) => value !== ABSENT) + 1
  return values.slice(0, length).map((value) => (value === ABSENT ? undefined : value))
}

const registered = (name: string): Arbitrary<unknown> | undefined =>
  REGISTERED.test(name) ? registeredFixtures().get(name) : undefined

/** Makes fast-check arbitraries for the shapes of one signature. The simplest branch is always first. */
export class Generators {
  readonly heights: Heights
  readonly texts: TextMaker
  private readonly web: WebValues
  private readonly table: readonly Shape[]
  private readonly reach: Reach
  private readonly hints: Hints
  private readonly instances: TypeInstances | undefined
  private readonly made = new Map<string, Arbitrary<unknown>>()

  constructor(table: readonly Shape[], reach: Reach, hints: Hints, instances?: TypeInstances) {
    this.hints = hints
    this.table = table
    this.reach = reach
    this.instances = instances
    this.heights = new Heights(table)
    this.texts = new TextMaker(reach, hints)
    this.web = new WebValues(this.texts, () => this.of({ kind: 'unknown' }, 2))
  }

  /** Whether any value of the shape can be made. `of` takes no other. */
  can(shape: Shape): boolean {
    return this.heights.of(shape) < Infinity
  }

  /** The slot's value, or at times `ABSENT` if it is optional. */
  slot(slot: Slot, level = 0): Arbitrary<unknown> {
    return slot.optional ? orAbsent(this.present(slot, level), 1) : this.named(slot.name, slot.shape, level)
  }

  of(shape: Shape, level = 0): Arbitrary<unknown> {
    const instance = instanceOf(shape, this.instances)
    if (instance?.kind === 'object') return this.of(instance, level).map(withoutInherited)
    if (instance) return this.of(instance, level)
    switch (shape.kind) {
      case 'string':
        return cased(this.texts.strings(), shape.casing)
      case 'number':
        if (shape.within) return integersWithin(shape.within, this.reach, this.hints).map(Number)
        return this.once('number', () => numbers(this.reach, this.hints))
      case 'bigint':
        if (shape.within) return integersWithin(shape.within, this.reach, this.hints)
        return bigints(this.reach, this.hints)
      case 'symbol':
        return constantFrom('a', 'b').map(Symbol.for)
      case 'null':
        return constant(null)
      case 'given':
        return shape.arbitrary
      case 'literal':
        return constant(shape.value)
      case 'bigintLiteral':
        return constant(BigInt(shape.digits))
      case 'builtin':
        return (
          registered(shape.name) ??
          this.once(shape.name, () => builtins(shape.name, this.reach, this.texts, this.web))
        )
      case 'builtinClass':
        return constant(shape.name).map(globalClass)
      case 'stream':
        return registered('ReadableStream') ?? this.list(shape.item, Math.max(2, level)).map(stream)
      case 'nodeStream':
        return registered('Readable') ?? this.list(shape.item, Math.max(2, level)).map(nodeStream)
      case 'fetch':
        return this.web.fetches()
      case 'extended':
        return tuple(this.of(shape.base, level), this.of(shape.extras, level)).map(([base, extras]) =>
          extended(base as object, extras as object),
        )
      case 'unknown':
        return this.once(`unknown ${level}`, () => this.anything(level))
      case 'ref': {
        const inner = this.table[shape.id] as Shape
        const next = Math.min(
          inner.kind === 'union' || inner.kind === 'ref' ? level : level + 1,
          LENGTHS.length,
        )
        return this.once(`${shape.id} ${next}`, () => this.of(inner, next))
      }
      case 'template':
        return templates(
          shape.texts,
          shape.holes.map((hole) => this.of(hole, level)),
        )
      case 'union':
        return this.union(shape.members, level)
      case 'array': {
        const lists = this.list(shape.item, level)
        const item = instanceOf(resolve(shape.item, this.table), this.instances) ?? shape.item
        return level > 2
          ? lists
          : echoed(lists, item, this.table, level > 1 ? 'ordinary' : this.reach, this.hints)
      }
      case 'set':
        return this.list(shape.item, level).map((items) => new Set(items))
      case 'iterable':
      case 'asyncIterable': {
        const { kind } = shape
        return this.list(shape.item, level).map((items) => iterator(items, kind))
      }
      case 'promise':
        return this.of(shape.item, level).map(resolved)
      case 'map':
        return this.entries(shape.key, shape.value, level).map((entries) => new Map(entries))
      case 'tuple':
        return tuple(
          tuple(...shape.head.map((slot) => this.slot(slot, level))),
          this.list(shape.rest ?? { kind: 'never' }, level),
          tuple(...shape.tail.map((item) => this.of(item, level))),
        ).map((parts) => withoutAbsent(parts.flat()))
      case 'object':
        return this.object(shape, level)
      case 'function': {
        const maxLength = level > 2 ? 1 : 3
        return array(this.of(shape.returns, level), { minLength: 1, maxLength, size: 'max' }).map(callback)
      }
      default:
        return constant(undefined)
    }
  }

  /** The values of a slot that is not left out. Undefined if it always is. */
  private present({ name, shape, optional }: Slot, level: number): Arbitrary<unknown> | undefined {
    if (!optional) return this.named(name, shape, level)
    const outer = resolve(shape, this.table)
    const defined: Shape =
      outer.kind === 'union'
        ? { ...outer, members: outer.members.filter(({ kind }) => kind !== 'undefined') }
        : shape
    if (!this.can(defined) || level >= LENGTHS.length) return undefined
    return this.named(name, defined, level).map((value) => (value === undefined ? ABSENT : value))
  }

  /** The shape's values, with some that its name suggests, or that the code compares that name with. */
  private named(name: string, shape: Shape, level: number): Arbitrary<unknown> {
    const isText = (one: Shape): boolean => one.kind === 'string' && !one.casing
    if (isText(shape)) return this.texts.strings(name)
    const outer = resolve(shape, this.table)
    const members = instanceOf(outer, this.instances) ? [] : outer.kind === 'union' ? outer.members : [outer]
    const any = this.of(shape, level)
    const isAny = members.some(({ kind }) => kind === 'unknown')
    const theme = this.hints.isBlind ? undefined : themeOf(name)
    // Each round has the same branches, so that a tape means the same in all of them.
    return weighted<unknown>(
      [6, any],
      [members.some(isText) ? 3 : Number(isAny), this.texts.strings(name)],
      [members.some(isAnyNumber) ? 2 : 0, suggestedNumbers(name, theme?.numbers, this.hints)],
    )
  }

  private once(key: string, make: () => Arbitrary<unknown>): Arbitrary<unknown> {
    const arbitrary = this.made.get(key) ?? make()
    this.made.set(key, arbitrary)
    return arbitrary
  }

  private union(members: readonly Shape[], level: number): Arbitrary<unknown> {
    const ranked = members
      .map((shape) => ({ shape, height: this.heights.of(shape) }))
      .filter(({ height }) => height < Infinity)
      .sort((a, b) => a.height - b.height)
    const open = ranked.filter(({ height }) => level < LENGTHS.length || height === ranked[0]?.height)
    // A member with one value needs few draws.
    const weight = ({ kind }: Shape): number =>
      kind === 'literal' ? 1 : kind === 'null' || kind === 'undefined' ? 2 : 4
    return oneof(...open.map(({ shape }) => ({ weight: weight(shape), arbitrary: this.of(shape, level) })))
  }

  private list(item: Shape, level: number): Arbitrary<unknown[]> {
    const maxLength = LENGTHS[level]
    if (!maxLength || !this.can(item)) return constant(0).map(() => [])
    return array(this.of(item, level), { maxLength, size: 'max' })
  }

  private entries(key: Shape, value: Shape, level: number): Arbitrary<[unknown, unknown][]> {
    const maxLength = LENGTHS[level + 1]
    if (!maxLength || !this.can(key) || !this.can(value)) return constant(0).map(() => [])
    const names = key.kind === 'string' ? cased(this.texts.keys(), key.casing) : this.of(key, level)
    return array(tuple(names, this.of(value, level)), { maxLength, size: 'max' })
  }

  private object(
    { properties, index }: Extract<Shape, { kind: 'object' }>,
    level: number,
  ): Arbitrary<unknown> {
    const all = properties.map((slot) => ({ ...slot, values: this.present(slot, level) }))
    const named = propertyValues(all, this.table, level)
    const never: Shape = { kind: 'never' }
    const extra = this.entries(resolve(index?.key ?? never, this.table), index?.value ?? never, level)
    return tuple(named, extra).map(([values, more]) => {
      const own = properties.map((slot, position) => [slot.name, values[position]])
      const others = more.filter(([name]) => !properties.some((slot) => slot.name === String(name)))
      return Object.fromEntries([...own.filter(([, value]) => value !== ABSENT), ...others])
    })
  }

  private anything(level: number): Arbitrary<unknown> {
    const unknown: Shape = { kind: 'unknown' }
    const branches = [
      { weight: 4, arbitrary: this.of({ kind: 'number' }) },
      { weight: 3, arbitrary: this.of({ kind: 'string' }) },
      { weight: 3, arbitrary: constantFrom<unknown>(null, false, true, null, undefined) },
    ]
    if (level >= 5) return oneof(...branches)
    const inner = Math.max(level + 1, 2)
    const index = { key: { kind: 'string' } as const, value: unknown }
    // Code that takes anything mostly walks it, so a whole argument is more often a collection than its parts are.
    return oneof(
      ...branches,
      { weight: level < 3 ? 4 : 1, arbitrary: this.of({ kind: 'array', item: unknown }, inner) },
      { weight: level < 2 ? 9 : 2, arbitrary: this.object({ kind: 'object', properties: [], index }, inner) },
    )
  }
}
