import type { Choices } from '@ordeal/core'
import type { Parameter, Shape, Signature } from '@ordeal/signatures'
import { type Arbitrary, integer, tuple } from 'fast-check'
import type { Hints } from '../hints/hints.ts'
import { misfit } from '../oracles/declared-type.ts'
import { isRecord } from './echoes.ts'
import { valuesIn } from './extremes.ts'
import type { Generators } from './generators.ts'
import { ABSENT } from './objects.ts'
import { MAX_PART } from './text/taped-text.ts'
import { innerShapes } from './type-variables.ts'

const MAX_LEAVES = 32

/** A string or a number inside an array or an object. */
type Leaf = [owner: Record<string, unknown>, key: string]

const hasRange = (shape: Shape): boolean => 'within' in shape || innerShapes(shape).some(hasRange)

const leavesOf = (values: unknown[]): Leaf[] =>
  valuesIn(values).flatMap((owner) =>
    Array.isArray(owner) || isRecord(owner)
      ? Object.entries(owner).flatMap(([key, value]): Leaf[] =>
          typeof value === 'string' || typeof value === 'number' ? [[owner as Leaf[0], key]] : [],
        )
      : [],
  )

/** The calls of a function that were seen elsewhere, as starting points for its inputs. */
export class KnownCalls {
  private readonly signature: Signature
  private readonly generators: Generators
  private readonly isFree: (at: number) => boolean
  /** Some number is confined to a range, which `misfit` does not check. */
  private readonly hasRanges: boolean
  private readonly calls: (() => unknown[])[]
  /** Whether to start from a call, from which, the argument to generate anew if any, and the leaf to change if any. */
  private readonly start: Arbitrary<[number, number, number, number]>

  /** @param isWhole A call's arguments are used all together, or not at all. */
  constructor(
    signature: Signature,
    calls: Hints['calls'],
    generators: Generators,
    isFree: (at: number) => boolean,
    isWhole: boolean,
  ) {
    const { parameters } = signature
    this.signature = signature
    this.generators = generators
    this.isFree = isFree
    this.hasRanges =
      calls.length > 0 && [...parameters.map(({ shape }) => shape), ...signature.table].some(hasRange)
    const byParameter = (args: unknown[]): unknown[] =>
      parameters.map(({ rest, optional }, at) =>
        rest ? args.slice(at) : optional && args[at] === undefined ? ABSENT : args[at],
      )
    const isAllowed = (args: unknown[]): boolean =>
      (args.length <= parameters.length || parameters.at(-1)?.rest === true) && this.fit(byParameter(args))
    this.calls = calls.filter((make) => isAllowed(make())).map((make) => () => byParameter(make()))
    const { length } = parameters
    this.start = tuple(
      integer({ min: 0, max: 3 }),
      integer({ min: 0, max: Math.max(0, this.calls.length - 1) }),
      integer({ min: isWhole ? length : 0, max: 2 * length }),
      integer({ min: 0, max: 2 * MAX_LEAVES - 1 }),
    )
  }

  /** One value for each parameter. A quarter of the time most are those of a known call. */
  draw(choices: Choices, arbitraries: readonly Arbitrary<unknown>[]): unknown[] {
    if (this.calls.length === 0) return arbitraries.map((arbitrary) => choices.draw(arbitrary))
    const [dice, call, anew, leaf] = choices.draw(this.start)
    const known = dice === 3 ? this.calls[call]?.() : undefined
    const values = arbitraries.map((arbitrary, at) => {
      const own = known?.[at]
      if (!known || at === anew || !this.isFree(at)) return choices.draw(arbitrary)
      // A text goes onto the tape, where it can be varied and shrunk.
      const shape = this.signature.parameters[at]?.shape
      if (shape?.kind === 'string' && !shape.casing && typeof own === 'string' && own.length <= MAX_PART)
        return this.generators.texts.drawFrom(choices, own, false)
      choices.draw(arbitrary)
      return own
    })
    const kept = values.map((value, at) => (known && at !== anew && this.isFree(at) ? value : ABSENT))
    const leaves = leaf % 2 === 1 && !this.hasRanges ? leavesOf(kept) : []
    this.change(choices, leaves[(leaf >> 1) % leaves.length], kept)
    for (const [at, value] of kept.entries()) if (value !== ABSENT) values[at] = value
    return values
  }

  /** Edits one string or draws one number anew, unless the type allows only the one that was there. */
  private change(choices: Choices, leaf: Leaf | undefined, kept: unknown[]): void {
    const [owner, key] = leaf ?? []
    if (!owner || key === undefined) {
      // The spans that follow keep their places.
      choices.span()
      return
    }
    const was = owner[key]
    const { generators } = this
    const now =
      typeof was === 'string'
        ? generators.texts.drawFrom(choices, was, true)
        : choices.draw(generators.of({ kind: 'number' }))
    owner[key] = now
    if (!this.fit(kept)) owner[key] = was
  }

  private fit(values: readonly unknown[]): boolean {
    const { parameters, table } = this.signature
    return values.every(
      (value, at) =>
        value === ABSENT || !misfit(value, (parameters[at] as Parameter).shape, table, true, true),
    )
  }
}
