import { resolve, type Shape, type Slot } from '@ordeal/signatures'
import { type Arbitrary, array, constant, constantFrom, oneof, tuple } from 'fast-check'
import type { Hints } from '../hints/hints.ts'
import { themeOf } from '../hints/themes.ts'
import { builtins } from './builtins.ts'
import { Heights } from './heights.ts'
import { bigints, integersWithin, numbers, type Reach, weighted } from './scalars.ts'
import { callback, iterator, resolved } from './stand-ins.ts'
import { edited, keys, strings } from './strings.ts'

/** Stands for an optional parameter, property or element that is left out. */
export const ABSENT = Symbol('absent')

/** The longest collection at each level of nesting. Below the last, values are as small as can be. */
const LENGTHS = [8, 8, 4, 3, 2, 2, 1]

/** Leaves out the absent values at the end of a list. Those before a present one become undefined. */
export function withoutAbsent(values: readonly unknown[]): unknown[] {
  const length = values.findLastIndex((value) => value !== ABSENT) + 1
  return values.slice(0, length).map((value) => (value === ABSENT ? undefined : value))
}

/** Makes fast-check arbitraries for the shapes of one signature. The simplest branch is always first. */
export class Generators {
  readonly heights: Heights
  private readonly table: readonly Shape[]
  private readonly reach: Reach
  private readonly hints: Hints

  private readonly made = new Map<string, Arbitrary<unknown>>()

  constructor(table: readonly Shape[], reach: Reach, hints: Hints) {
    this.hints = hints

    this.table = table
    this.reach = reach
    this.heights = new Heights(table)
  }

  /** Whether any value of the shape can be made. `of` takes no other. */
  can(shape: Shape): boolean {
    return this.heights.of(shape) < Infinity
  }

  /** The slot's value, or at times `ABSENT` if it is optional. */
  slot({ name, shape, optional }: Slot, level = 0, rarity = 1): Arbitrary<unknown> {
    if (!optional) return this.named(name, shape, level)
    if (!this.can(shape) || level >= LENGTHS.length) return constant(ABSENT)
    const present = this.named(name, shape, level).map((value) => (value === undefined ? ABSENT : value))
    return oneof({ weight: rarity, arbitrary: constant(ABSENT) }, { weight: 2, arbitrary: present })
  }

  of(shape: Shape, level = 0): Arbitrary<unknown> {
    switch (shape.kind) {
      case 'string':
        return this.once('string', () => strings(this.reach, this.hints))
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
        return builtins(shape.name, this.reach)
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
        return tuple(...shape.holes.map((hole) => this.of(hole, level))).map((values) => {
          return String.raw({ raw: shape.texts }, ...values)
        })
      case 'union':
        return this.union(shape.members, level)
      case 'array':
        return this.list(shape.item, level)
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

  /** The shape's values, with some that its name suggests among them. */
  private named(name: string, shape: Shape, level: number): Arbitrary<unknown> {
    const any = this.of(shape, level)
    if ('within' in shape) return any
    const kinds = (shape.kind === 'union' ? shape.members : [shape]).map(({ kind }) => kind)
    const { texts, numbers } = (!this.hints.isBlind && themeOf(name)) || {}
    if (texts && kinds.includes('string'))
      return weighted([3, any], [1, edited(constantFrom(...texts), this.hints)])
    return numbers && kinds.includes('number') ? weighted([3, any], [1, constantFrom(...numbers)]) : any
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
    const names = key.kind === 'string' ? this.once('key', () => keys(this.hints)) : this.of(key, level)
    return array(tuple(names, this.of(value, level)), { maxLength, size: 'max' })
  }

  private object(
    { properties, index }: Extract<Shape, { kind: 'object' }>,
    level: number,
  ): Arbitrary<unknown> {
    // With many optional branches, each must be rare, or a recursive type grows exponentially.
    const branches = properties.filter((slot) => slot.optional && slot.shape.kind === 'ref').length
    const rarity = (slot: Slot): number => (slot.shape.kind === 'ref' && level > 1 ? 1 + branches * level : 1)
    const named = tuple(...properties.map((slot) => this.slot(slot, level, rarity(slot))))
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
      { weight: 1, arbitrary: constantFrom<unknown>(false, true, null, undefined) },
    ]
    if (level >= 4) return oneof(...branches)
    const inner = Math.max(level + 1, 3)
    const index = { key: { kind: 'string' } as const, value: unknown }
    return oneof(
      ...branches,
      { weight: 1, arbitrary: this.list(unknown, inner) },
      { weight: 2, arbitrary: this.object({ kind: 'object', properties: [], index }, inner) },
    )
  }
}
