import type { Rng } from '@ordeal/core'
import type { Hints } from '../../hints/hints.ts'
import { anyScale, oneWay, pickRanked } from '../proposed.ts'
import { otherDigits } from './numerals.ts'
import { BRACKETS, INHERITED, KEYS, LETTERS, PUNCTUATION, SAMPLES, UNUSUAL, WORDS } from './stock.ts'
import type { Repetition } from './taped-text.ts'

const TOKEN = /\d+|[\p{L}_]+|./gsu
const isDigits = (token: string): boolean => /^\d/.test(token)
const isWord = (token: string): boolean => /^[\p{L}_]/u.test(token)

/** A text as runs of digits, words and single other characters. */
export const tokensOf = (text: string): string[] => text.match(TOKEN) ?? []

/** A word that the code looks for, or else a common one. */
export const word = (rng: Rng, { words }: Hints): string => pickRanked(rng, words) ?? rng.pick(WORDS)

/** A short match of one of the code's regular expressions, or else a word. */
export const match = (rng: Rng, hints: Hints): string =>
  pickRanked(rng, hints.patterns)?.match(rng) ?? word(rng, hints)

/** A text that the function has been given elsewhere, or else one of a common format. */
export const example = (rng: Rng, { texts }: Hints): string =>
  (rng.chance(0.85) ? pickRanked(rng, texts) : undefined) ?? rng.pick(SAMPLES)

/** One character or word. */
export function piece(rng: Rng, hints: Hints): string {
  const dice = rng.below(25)
  if (dice < 15) return rng.pick(dice < 8 ? LETTERS : PUNCTUATION)
  return dice < 20 ? rng.pick(dice < 17 ? WORDS : UNUSUAL) : word(rng, hints)
}

/** Changes some tokens in place. */
type TokenEdit = (tokens: string[], rng: Rng, hints: Hints) => unknown

/** The place and length of some neighbouring tokens, mostly few. */
function stretch(tokens: readonly string[], rng: Rng): [start: number, count: number] {
  const start = rng.below(tokens.length)
  return [start, anyScale(rng, Math.max(1, tokens.length - start))]
}

/** A place between tokens, often at one of the ends. */
const gap = (tokens: readonly string[], rng: Rng): number =>
  rng.chance(0.3) ? rng.pick([0, tokens.length]) : rng.below(tokens.length + 1)

const placesOf = (tokens: readonly string[], is: (token: string) => boolean): number[] =>
  tokens.flatMap((token, at) => (is(token) ? at : []))

const insertPiece: TokenEdit = (tokens, rng, hints) =>
  tokens.splice(gap(tokens, rng), 0, rng.chance(0.3) ? match(rng, hints) : piece(rng, hints))

const replaceTokens: TokenEdit = (tokens, rng, hints) =>
  tokens.splice(rng.below(tokens.length), 1 + rng.below(2), rng.pick([match, word, piece])(rng, hints))

const deleteTokens: TokenEdit = (tokens, rng) => tokens.splice(...stretch(tokens, rng))

const cutShort: TokenEdit = (tokens, rng) => {
  const characters = [...tokens.join('')]
  tokens.splice(0, tokens.length, ...characters.slice(0, rng.below(characters.length)))
}

/** A copy of some tokens, behind them or anywhere, which makes longer lists and deeper nests. */
const copyTokens: TokenEdit = (tokens, rng) => {
  const [start, count] = stretch(tokens, rng)
  tokens.splice(rng.chance(0.6) ? start : gap(tokens, rng), 0, ...tokens.slice(start, start + count))
}

const swapTokens: TokenEdit = (tokens, rng) => {
  const is = rng.pick([isDigits, isWord, Boolean])
  const places = placesOf(tokens, is)
  const [a, b] = [rng.pick(places), rng.pick(places)]
  if (places.length > 1) [tokens[a], tokens[b]] = [tokens[b] as string, tokens[a] as string]
}

const changeNumber: TokenEdit = (tokens, rng, hints) => {
  const places = placesOf(tokens, isDigits)
  if (places.length === 0) return replaceTokens(tokens, rng, hints)
  const others = places.map((at) => tokens[at] as string)
  const at = rng.pick(places)
  const changed = otherDigits(rng, tokens[at] as string, others, hints.numbers)
  for (const each of rng.chance(0.15) ? places : [at]) tokens[each] = changed
  return undefined
}

const changeWord: TokenEdit = (tokens, rng, hints) => {
  const places = placesOf(tokens, (token) => isWord(token) || isDigits(token))
  if (places.length === 0) return insertPiece(tokens, rng, hints)
  const index = rng.below(places.length)
  const [at, next] = [places[index] as number, places[index + 1]]
  const was = tokens[at] as string
  tokens[at] = oneWay(rng, [
    [4, () => word(rng, hints)],
    [3, () => rng.pick(INHERITED)],
    [2, () => tokens[rng.pick(places)] as string],
    [1, () => rng.pick(KEYS)],
    [1, () => (was === was.toLowerCase() ? was.toUpperCase() : was.toLowerCase())],
    [1, () => rng.pick(UNUSUAL)],
    [1, () => String(rng.below(3))],
    [1, () => ''],
  ])
  if (tokens[at] === 'constructor' && next !== undefined && rng.chance(0.7)) tokens[next] = 'prototype'
  return undefined
}

const bracket: TokenEdit = (tokens, rng) => {
  const [start, count] = rng.chance(0.4) ? [0, tokens.length] : stretch(tokens, rng)
  const [open = '', close = ''] = rng.pick(BRACKETS)
  tokens.splice(start, count, open, ...tokens.slice(start, start + count), close)
}

const borrowTokens: TokenEdit = (tokens, rng, hints) => {
  const other = tokensOf(example(rng, hints))
  const [start, count] = stretch(other, rng)
  tokens.splice(gap(tokens, rng), rng.below(3), ...other.slice(start, start + count))
}

const EDITS: readonly TokenEdit[] = [
  ...[insertPiece, insertPiece, replaceTokens, replaceTokens, deleteTokens, deleteTokens, cutShort],
  ...[copyTokens, swapTokens, changeNumber, changeNumber, changeWord, changeWord, bracket, borrowTokens],
]

/** A text with one change or a few to its words, numbers and marks. */
export function edited(text: string, rng: Rng, hints: Hints): string {
  const tokens = tokensOf(text)
  for (let count = rng.chance(0.6) ? 1 : 2 + rng.below(3); count > 0; count--)
    rng.pick(EDITS)(tokens, rng, hints)
  return tokens.join('')
}

/** A text in which some tokens come many times, and which may then break off. */
export function stretched(text: string, rng: Rng, hints: Hints, times: number): Repetition {
  const tokens = rng.chance(0.7) ? tokensOf(text) : [...text]
  const start = rng.below(tokens.length)
  const end = start + 1 + rng.below(2)
  const own = tokens.slice(start, end).join('')
  return {
    head: tokens.slice(0, start).join(''),
    unit: own !== '' && rng.chance(0.75) ? own : rng.pick([' ', piece(rng, hints)]),
    times,
    tail: rng.chance(0.5) ? tokens.slice(end).join('') : piece(rng, hints),
  }
}
