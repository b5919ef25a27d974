import type { Rng } from '@ordeal/core'
import { matcherOf } from '../hints/patterns.ts'
import type { TextTest } from '../hints/text-tests.ts'
import { tokensOf } from '../inputs/text/edits.ts'
import type { Spelling } from '../inputs/text/taped-text.ts'

/** A text, cut around one of the places where a part stands in it. Undefined if the part is not there. */
function around(text: string, part: string, rng: Rng): [before: string, after: string] | undefined {
  if (part === '') {
    // An empty part may be the end of the text, or lie between any two tokens.
    const tokens = tokensOf(text)
    const at = rng.chance(0.4) ? tokens.length : rng.below(tokens.length + 1)
    return [tokens.slice(0, at).join(''), tokens.slice(at).join('')]
  }
  // Code often compares a text that it has put in one case.
  const [whole, sought] = text.includes(part) ? [text, part] : [text.toLowerCase(), part.toLowerCase()]
  const places: number[] = []
  for (let at = whole.indexOf(sought); at >= 0; at = whole.indexOf(sought, at + 1)) places.push(at)
  const at = places[rng.below(places.length)]
  return at === undefined ? undefined : [text.slice(0, at), text.slice(at + part.length)]
}

function inserted(text: string, part: string, rng: Rng): string {
  const at = rng.pick([0, text.length, rng.below(text.length + 1), rng.below(text.length + 1)])
  return text.slice(0, at) + part + text.slice(at)
}

/**
 * Finds in a text the part that a call tested, and makes that part pass the test. What stands around
 * it stays, as that is what led the code to the test. Undefined if the text has no such part.
 * This is the input-to-state replacement of Aschermann et al., "REDQUEEN", 2019, extended to patterns.
 *
 * @param times If given, a pattern gets a text that takes one of its loops so many times.
 */
export function repaired(text: string, test: TextTest, rng: Rng, times?: number): Spelling | undefined {
  const { subject } = test
  const [before, after] = around(text, subject, rng) ?? []
  if (before === undefined || after === undefined) {
    // A comparison does not say which of its sides came from the input.
    const sides =
      test.kind === 'equals' && test.wanted.length === 1 && around(text, test.wanted[0] as string, rng)
    return sides ? sides.join(subject) : undefined
  }
  if (test.kind === 'matches') {
    const matcher = matcherOf(test.pattern)
    const pumped = times === undefined ? undefined : matcher?.pumped(rng, times)
    if (pumped) return { ...pumped, head: before + pumped.head, tail: pumped.tail + after }
    if (!matcher) return undefined
    const match = matcher.match(rng)
    const isAnchored = test.pattern.sticky || test.pattern.source.startsWith('^')
    const joined = isAnchored ? match + subject : inserted(subject, match, rng)
    return before + (rng.chance(isAnchored ? 0.7 : 0.3) ? match : joined) + after
  }
  const wanted = rng.pick(test.wanted)
  if (test.kind === 'holds') return before + inserted(subject, wanted, rng) + after
  if (test.kind === 'starts') return before + wanted + subject + after
  if (test.kind === 'ends') return before + subject + wanted + after
  return before + wanted + (subject.length === 1 && rng.chance(0.4) ? subject : '') + after
}
