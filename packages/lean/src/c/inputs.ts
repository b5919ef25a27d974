// Each integer is one choice on the tape, over its whole range. The search can then put the other operand of a
// comparison in its place, and shrink it to the exact value at which a failure starts.
import type { Choices, Rng } from '@ordeal/core'
import type { CArgument } from './arguments.ts'
import { type CInput, type CSignature, inputsOf } from './signature.ts'
import { integerLiteral, quotedBytes } from './source/literals.ts'
import type { CReach } from './source/reach.ts'
import { type Bounds, isWithin } from './source/types.ts'

/** The numbers and the strings in a function's source. */
export interface SourceConstants {
  numbers: bigint[]
  texts: number[][]
  /** Calls that reached new code in an earlier search. */
  calls: CArgument[][]
}

const MAX_CONSTANTS = 200
const MOST_DRAWN_ITEMS = 300
const NARROW: Bounds = [-(2n ** 32n), 2n ** 32n]
const ALPHABETS = ['abc', 'aAzZ mM', '0123456789', '0123456789abcdefABCDEF', ' \t\n-+._/,:09az'].map(
  (letters) => [...Buffer.from(letters)],
)

export function constantsIn({ definitions }: CReach): SourceConstants {
  const words = [...new Set(definitions.flatMap(({ tokens }) => tokens.map(({ text }) => text)))]
  const quoted = words.flatMap((word) => [quotedBytes(word) ?? []]).filter(({ length }) => length > 0)
  const numbers = words.flatMap((word) => integerLiteral(word, 64)?.value ?? [])
  const characters = quoted.flatMap((bytes) => (bytes.length === 1 ? BigInt(bytes[0] as number) : []))
  return {
    numbers: [...characters, ...numbers].slice(0, MAX_CONSTANTS),
    texts: quoted.slice(0, MAX_CONSTANTS),
    calls: [],
  }
}

/** Invents the values of one run. Some runs have only small ones, as a loop over a large one seldom ends. */
class Inventor {
  private readonly rng: Rng
  private readonly constants: SourceConstants
  private readonly wideShare: number
  private readonly alphabet: readonly number[] | undefined
  private readonly earlier: bigint[] = []
  private word: number[] = []

  constructor(rng: Rng, constants: SourceConstants) {
    this.rng = rng
    this.constants = constants
    this.wideShare = rng.pick([0, 0, 0.1, 0.4, 0.9])
    this.alphabet = rng.chance(0.7) ? rng.pick(ALPHABETS) : undefined
  }

  integer(range: Bounds): bigint {
    const { rng, earlier } = this
    const [min, max] = range
    const value = rng.chance(this.wideShare) ? this.wide(range) : this.ordinary()
    const size = max - min + 1n
    const within =
      [value, -value].find((one) => isWithin(one, range)) ?? min + ((((value - min) % size) + size) % size)
    earlier.push(within)
    return within
  }

  character(range: Bounds): bigint {
    const { rng, alphabet, constants } = this
    if (this.word.length === 0 && constants.texts.length > 0 && rng.chance(0.25))
      this.word = [...rng.pick(constants.texts)]
    const byte =
      this.word.shift() ??
      (alphabet ? rng.pick(alphabet) : rng.chance(0.7) ? 32 + rng.below(95) : rng.below(256))
    return isWithin(BigInt(byte), range) ? BigInt(byte) : this.integer(range)
  }

  length([min, max]: Bounds): bigint {
    const { rng, constants } = this
    this.word = constants.texts.length > 0 && rng.chance(0.15) ? [...rng.pick(constants.texts)] : []
    const hinted = this.word.length > 0 ? [this.word.length] : constants.numbers.map(Number)
    const wanted =
      hinted.length > 0 && rng.chance(this.word.length > 0 ? 0.7 : 0.1)
        ? rng.pick(hinted) + rng.pick([0, 0, -1, 1])
        : -1
    if (wanted >= min && wanted <= max) return BigInt(wanted)
    return min + BigInt(rng.below(Math.min(Number(max - min) + 1, rng.pick([4, 9, 9, 9, 20, 70]))))
  }

  private ordinary(): bigint {
    const { rng, earlier, constants } = this
    const near = (values: bigint[]): bigint => rng.pick(values) + BigInt(rng.pick([0, 0, -1, 1]))
    if (earlier.length > 0 && rng.chance(0.15)) return near(earlier)
    if (constants.numbers.length > 0 && rng.chance(0.2)) return near(constants.numbers)
    const size = rng.pick([4, 11, 11, 70, 300, 3000])
    return BigInt(rng.chance(0.25) ? -rng.below(size) : rng.below(size))
  }

  private wide([min, max]: Bounds): bigint {
    const { rng } = this
    const power = 2n ** BigInt(rng.below((max - min).toString(2).length + 1))
    const sign = min < 0n && rng.chance(0.5) ? -1n : 1n
    const edge = BigInt(rng.pick([0, 0, 0, 1, 2]))
    return rng.pick([
      min + edge,
      max - edge,
      sign * power + edge - 1n,
      sign * rng.belowBig(power),
      min + rng.belowBig(max - min + 1n),
    ])
  }
}

/** One choice. It follows the tape where there is one, and is otherwise invented. */
function choose(choices: Choices, [min, max]: Bounds, invent: () => bigint | undefined): bigint {
  const isNarrow = isWithin(min, NARROW) && isWithin(max, NARROW)
  const value = min === max || choices.peek() !== undefined ? undefined : invent()
  if (value === undefined)
    return isNarrow ? BigInt(choices.nextInt(Number(min), Number(max))) : choices.nextBigInt(min, max)
  if (isNarrow) choices.put(Number(value), Number(min), Number(max))
  else choices.putBigInt(value, min, max)
  return value
}

/** The search replaces operands only among narrow choices, so a small value of a wide type is drawn as one. */
function chooseInteger(choices: Choices, range: Bounds, value: bigint | undefined): bigint {
  const [min, max] = range
  const small: Bounds = [min < NARROW[0] ? NARROW[0] : min, max > NARROW[1] ? NARROW[1] : max]
  if (small[0] > small[1] || (small[0] === min && small[1] === max))
    return choose(choices, range, () => value)
  const isWide = choose(choices, [0n, 1n], () =>
    value === undefined ? value : BigInt(!isWithin(value, small)),
  )
  return choose(choices, isWide ? range : small, () =>
    value !== undefined && (isWide || isWithin(value, small)) ? value : undefined,
  )
}

/** Draws the arguments of one call. */
export function drawArguments(
  choices: Choices,
  signature: CSignature,
  constants: SourceConstants,
): CArgument[] {
  const inventor = choices.sampler && new Inventor(choices.sampler.rng, constants)
  const { calls } = constants
  const known = calls.length > 0 && choices.sampler?.rng.chance(0.2) ? choices.sampler.rng.pick(calls) : []
  const shared = new Map<string | undefined, bigint>()
  return inputsOf(signature).map((input: CInput, at) => {
    const given = [known[at] ?? []].flat()
    choices.span()
    if (input.role === 'integer')
      return chooseInteger(choices, input.range, given[0] ?? inventor?.integer(input.range))
    const { lengths, sizedBy, range, type } = input
    const most = lengths[0] + BigInt(MOST_DRAWN_ITEMS)
    const drawn: Bounds = [lengths[0], lengths[1] < most ? lengths[1] : most]
    const length =
      shared.get(sizedBy) ??
      choose(choices, drawn, () => (known[at] ? BigInt(given.length) : inventor?.length(drawn)))
    if (sizedBy) shared.set(sizedBy, length)
    const isCharacters =
      type.bits === 8 &&
      (type.flavour === 'char' || input.form === 'string' || choices.sampler?.rng.chance(0.4))
    const item = (): bigint | undefined =>
      isCharacters ? inventor?.character(range) : inventor?.integer(range)
    return Array.from({ length: Number(length) }, (_, index) =>
      choose(choices, range, () => given[index] ?? item()),
    )
  })
}
