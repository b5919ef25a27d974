import { createRequire } from 'node:module'
import type { AST } from '@eslint-community/regexpp'
import type { Rng } from '@ordeal/core'
import { anyScale } from '../inputs/proposed.ts'
import { MAX_PART, type Repetition } from '../inputs/text/taped-text.ts'

const MAX_SOURCE_LENGTH = 5000
const MAX_KNOWN = 2000
/** The most parts of a pattern that one text is made from, since empty groups can repeat without growing it. */
const MAX_PARTS = 2000

/** The characters that are tried against a class: ASCII, and a few from beyond it. */
const ALPHABET = [
  ...Array.from({ length: 128 }, (_, code) => String.fromCharCode(code)),
  ...'\u00a0éßİЖ\u0301\u2028中😀',
]
const COMMON = /[abzAZ0-29 ]/
/** One of these after a long run makes a pattern fail at the end, and so try every other way to match the run. */
const SPOILERS = ['!', '\0', '\n', 'a', ' ', '"', '=', '']

/** Loaded at first use, as many scans meet no regular expression. */
let regexpp: typeof import('@eslint-community/regexpp') | undefined

/** One text as it is being made. */
interface Writing {
  readonly rng: Rng
  text: string
  parts: number
  readonly groups: Map<AST.Node, string>
  /** The loop to repeat, the nodes that lead to it, and where one turn of it stands in the text. */
  readonly pump?: { loop: AST.Quantifier; way: Set<AST.Node>; start?: number; end?: number }
}

/** Makes strings that match a regular expression. Lookarounds and anchors are not heeded, so some only nearly do. */
export class Matcher {
  private readonly pattern: AST.Pattern
  private readonly flags: string
  private readonly loops: AST.Quantifier[] = []
  private readonly members = new Map<AST.Node, { all: string[]; common: string[] }>()

  /** Throws if the pattern cannot be parsed. */
  constructor(source: string, flags: string) {
    regexpp ??= createRequire(import.meta.url)('@eslint-community/regexpp') as NonNullable<typeof regexpp>
    const modes = { unicode: flags.includes('u'), unicodeSets: flags.includes('v') }
    this.pattern = new regexpp.RegExpParser().parsePattern(source, 0, source.length, modes)
    this.flags = flags.replace(/[^suv]/g, '')
    regexpp.visitRegExpAST(this.pattern, {
      onQuantifierEnter: (loop) => void (loop.max > MAX_PART && this.loops.push(loop)),
    })
  }

  /** A match, which is mostly short. */
  match(rng: Rng): string {
    const writing: Writing = { rng, text: '', parts: 0, groups: new Map() }
    this.write(this.pattern, writing)
    return writing.text
  }

  /** A text that takes one loop of the pattern many times, and then may fail. Undefined if there is no loop. */
  pumped(rng: Rng, times: number): Repetition | undefined {
    const loop = this.loops[rng.below(this.loops.length)]
    if (!loop) return undefined
    const pump: NonNullable<Writing['pump']> = { loop, way: new Set() }
    for (let node: AST.Node | null = loop; node; node = node.parent) pump.way.add(node)
    const writing: Writing = { rng, text: '', parts: 0, groups: new Map(), pump }
    this.write(this.pattern, writing)
    const { start = 0, end = 0 } = pump
    const { text } = writing
    if (start === end) return undefined
    const rest = rng.pick(['', '', text.slice(end)])
    // A pattern with no anchor is tried again from each place where its start comes again.
    const from = rng.chance(0.15) ? 0 : start
    return { head: text.slice(0, from), unit: text.slice(from, end), times, tail: rest + rng.pick(SPOILERS) }
  }

  private write(node: AST.Node, writing: Writing): void {
    const { rng, pump, groups } = writing
    if (writing.text.length >= MAX_PART || writing.parts++ >= MAX_PARTS) return
    switch (node.type) {
      case 'Assertion':
        if (node.kind === 'lookbehind' && !node.negate) this.writeOneOf(node, writing)
        // A lookahead at the end of a pattern is all that says what comes next.
        else if (node.kind === 'lookahead' && !node.negate && isLast(node)) this.writeOneOf(node, writing)
        break
      case 'Pattern':
      case 'Group':
      case 'CapturingGroup':
        this.writeOneOf(node, writing)
        break
      case 'Quantifier':
        if (node === pump?.loop && pump.start === undefined) {
          pump.start = writing.text.length
          this.write(node.element, writing)
          pump.end = writing.text.length
        } else {
          const least = Math.max(node.min, pump?.way.has(node) ? 1 : 0)
          for (let left = turnsOf(rng, least, node.max); left > 0; left--) this.write(node.element, writing)
        }
        break
      case 'Backreference':
        writing.text += groups.get([node.resolved].flat()[0] as AST.Node) ?? ''
        break
      case 'Character':
        writing.text += String.fromCodePoint(node.value)
        break
      default:
        writing.text += this.memberOf(node, rng)
    }
  }

  private writeOneOf(node: AST.Node & { alternatives: AST.Alternative[] }, writing: Writing): void {
    const { rng, pump, text } = writing
    const { elements } = node.alternatives.find((one) => pump?.way.has(one)) ?? rng.pick(node.alternatives)
    for (const element of elements) this.write(element, writing)
    if (node.type === 'CapturingGroup') writing.groups.set(node, writing.text.slice(text.length))
  }

  /** A character of a class. The engine itself says which belong, so negation and Unicode properties need no code. */
  private memberOf(node: AST.Node, rng: Rng): string {
    let members = this.members.get(node)
    if (!members) {
      const test = new RegExp(`^${node.raw}$`, this.flags)
      const named = node.type === 'CharacterClass' ? node.elements.flatMap(endsOf) : []
      const all = [...new Set([...named, ...ALPHABET])].filter((character) => test.test(character))
      members = {
        all,
        common: all.filter((character) => COMMON.test(character) || named.includes(character)),
      }
      this.members.set(node, members)
    }
    return rng.pick(members.common.length > 0 && rng.chance(0.6) ? members.common : members.all) ?? ''
  }
}

const isLast = (node: AST.Assertion): boolean =>
  node.parent.type === 'Alternative' && node.parent.elements.at(-1) === node

function endsOf(element: AST.Node): string[] {
  if (element.type === 'CharacterClassRange') return [element.min, element.max].flatMap(endsOf)
  return element.type === 'Character' ? [String.fromCodePoint(element.value)] : []
}

function turnsOf(rng: Rng, min: number, max: number): number {
  const more = rng.chance(0.45) ? 0 : rng.chance(0.93) ? anyScale(rng, 2) : anyScale(rng, 24)
  return Math.min(max <= 64 && rng.chance(0.1) ? max : min + more, max, MAX_PART)
}

const known = new Map<string, Matcher | undefined>()

/** The matcher of a pattern. Undefined if the pattern is too long, or cannot be parsed. */
export function matcherOf({ source, flags }: { source: string; flags: string }): Matcher | undefined {
  const key = `${flags}/${source}`
  if (known.has(key) || source.length > MAX_SOURCE_LENGTH) return known.get(key)
  if (known.size >= MAX_KNOWN) known.clear()
  try {
    new RegExp(source, flags)
    known.set(key, new Matcher(source, flags))
  } catch {
    known.set(key, undefined)
  }
  return known.get(key)
}
