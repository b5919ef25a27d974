import type { Choices, Tape } from '@ordeal/core'
import { offer } from '../proposed.ts'

type CharacterSpan = Tape[number][number]

/** A long text in short form: `head`, then `unit` so many times, then `tail`. */
export interface Repetition {
  head: string
  unit: string
  times: number
  tail: string
}

/** A text, as it is written to a tape. */
export type Spelling = string | Repetition

/** How the characters of strings, or the bytes of buffers, stand on a tape. */
export interface Alphabet {
  /** The top of the range of a text's first choice. No other choice has it, so texts can be found on a tape. */
  readonly mark: number
  /** The choice that stands for no character. It is the highest, so a stray large choice adds nothing. */
  readonly nothing: number
  choiceOf(code: number): number
  codeOf(choice: number): number
}

const FIRST = 'a01A 23456789bcdefghijklmnopqrstuvwxyzBCDEFGHIJKLMNOPQRSTUVWXYZ'
const ascii = Array.from({ length: 128 }, (_, at) => String.fromCharCode((at + 32) % 128))
/** ASCII from the simplest character on, which is the order in which shrinking prefers them. */
const CODES = [...new Set([...FIRST, ...ascii])].map((character) => character.charCodeAt(0))
const RANKS = CODES.map((_, code) => CODES.indexOf(code))

/** The alphabet of strings. */
export const CHARACTERS: Alphabet = {
  mark: 241,
  nothing: 0x110000,
  choiceOf: (code) => RANKS[code] ?? code,
  codeOf: (choice) => CODES[choice] ?? choice,
}

/** The alphabet of buffers, which are made as strings with one character for each byte. */
export const BYTES: Alphabet = {
  mark: 239,
  nothing: 256,
  choiceOf: (code) => code & 0xff,
  codeOf: (choice) => choice,
}

/** The most characters in a text, or in each part of a repetition. */
export const MAX_PART = 300
const MAX_TIMES = 5000
/** The one value of a text's first choice that means a repetition, so that a stray choice seldom does. */
const REPEATS = 201

/** Reads the next choice, or records the one that is proposed. */
type Next = (proposal: number, max: number) => number

function part(next: Next, proposal: string, alphabet: Alphabet): string {
  const codes: number[] = []
  for (const character of proposal) if (codes.push(character.codePointAt(0) as number) >= MAX_PART) break
  let text = ''
  for (let at = 0, length = next(codes.length, MAX_PART); at < length; at++) {
    const code = codes[at]
    const choice = next(code === undefined ? alphabet.nothing : alphabet.choiceOf(code), alphabet.nothing)
    if (choice < alphabet.nothing) text += String.fromCodePoint(alphabet.codeOf(choice))
  }
  return text
}

/** The one layout of a text on a tape, for reading and for writing. */
function spell(next: Next, proposal: Spelling, alphabet: Alphabet): Spelling {
  const isPlain = typeof proposal === 'string'
  const { head, unit, times, tail } = isPlain ? { head: proposal, unit: '', times: 0, tail: '' } : proposal
  if (next(isPlain ? 0 : REPEATS, alphabet.mark) !== REPEATS) return part(next, head, alphabet)
  return {
    head: part(next, head, alphabet),
    times: next(Math.min(times, MAX_TIMES), MAX_TIMES),
    unit: part(next, unit, alphabet),
    tail: part(next, tail, alphabet),
  }
}

/** The text that the tape holds next, or else the proposal, which is recorded. */
export const offerText = (choices: Choices, proposal: Spelling, alphabet: Alphabet): Spelling =>
  spell((value, max) => offer(choices, value, 0, max), proposal, alphabet)

/** The whole text, with fewer repeats if it would be longer than `maxLength`. */
export function expand(spelling: Spelling, maxLength: number): string {
  if (typeof spelling === 'string') return spelling
  const { head, unit, times, tail } = spelling
  const room = Math.floor((maxLength - head.length - tail.length) / Math.max(1, unit.length))
  return head + unit.repeat(Math.max(0, Math.min(times, room))) + tail
}

/** A text on a tape, and a way to put another in its place. */
export interface TapedText {
  spelling: Spelling
  alphabet: Alphabet
  replacedBy(spelling: Spelling): Tape
}

/** The texts and buffers that a recorded tape holds. */
export function textsOn(tape: Tape): TapedText[] {
  const found: TapedText[] = []
  const readSpan = (span: CharacterSpan, put: (changed: CharacterSpan) => Tape): void => {
    let at = 0
    const read: Next = (_, max) => Math.max(0, Math.min(max, Number(span[at++]?.value ?? 0)))
    while (at < span.length) {
      const start = at
      const { min, max } = span[at] as CharacterSpan[number]
      const alphabet = max === CHARACTERS.mark ? CHARACTERS : BYTES
      if (min !== 0 || max !== alphabet.mark) {
        at++
        continue
      }
      const spelling = spell(read, '', alphabet)
      const length = at - start
      const replacedBy = (other: Spelling): Tape =>
        put(span.toSpliced(start, length, ...choicesOf(other, alphabet)))
      found.push({ spelling, alphabet, replacedBy })
    }
  }
  tape.forEach((spans, step) => {
    spans.forEach((span, index) => {
      readSpan(span, (changed) => tape.with(step, spans.with(index, changed)))
    })
  })
  return found
}

function choicesOf(spelling: Spelling, alphabet: Alphabet): CharacterSpan {
  const span: CharacterSpan[number][] = []
  const write: Next = (value, max) => {
    span.push({ value, min: 0, max })
    return value
  }
  spell(write, spelling, alphabet)
  return span
}
