import { type AST, RegExpParser, RegExpSyntaxError } from '@eslint-community/regexpp'
import type { Pattern } from '../ir/pattern.ts'
import { unsupported } from './unsupported.ts'

const MAX_SOURCE = 500
const MAX_RANGES = 100
const MAX_COUNT = 1_000_000

const refuse = (what: string): never =>
  unsupported('regular expression', `A regular expression with ${what} has no translation.`)

/** The units that a character or a class matches. The engine is asked, so that its tables need no copy here. */
function unitsOf(source: string, flags: string): Pattern {
  const regex = new RegExp(`^(?:${source})$`, flags.replace(/[gm]/g, ''))
  const ranges: [number, number][] = []
  // Under the flag u the domain is ASCII.
  for (let unit = 0; unit < (flags.includes('u') ? 0x80 : 0x10000); unit++) {
    if (!regex.test(String.fromCharCode(unit))) continue
    const last = ranges.at(-1)
    if (last?.[1] === unit - 1) last[1] = unit
    else ranges.push([unit, unit])
  }
  return ranges.length > MAX_RANGES ? refuse('a very large class') : { kind: 'unit', ranges }
}

function parsed(source: string, flags: string): AST.Pattern {
  try {
    return new RegExpParser().parsePattern(source, 0, source.length, { unicode: flags.includes('u') })
  } catch (error) {
    if (error instanceof RegExpSyntaxError) refuse('a syntax error')
    throw error
  }
}

const single = (kind: 'sequence' | 'choice', parts: Pattern[]): Pattern =>
  parts.length === 1 ? (parts[0] as Pattern) : { kind, parts }

/** Reads a regular expression, and counts its groups. */
export function readPattern(source: string, flags: string): { pattern: Pattern; groups: number } {
  if (!/^g?i?m?s?u?$/.test([...flags].sort().join(''))) refuse(`the flags ${flags}`)
  if (source.length > MAX_SOURCE) refuse(`more than ${MAX_SOURCE} characters`)
  let groups = 0
  const choice = ({ alternatives }: { alternatives: AST.Alternative[] }): Pattern =>
    single(
      'choice',
      alternatives.map(({ elements }) => single('sequence', elements.map(element))),
    )
  const assertion = (node: AST.Assertion): Pattern => {
    if (node.kind === 'lookbehind') return refuse('a look behind')
    if (node.kind === 'lookahead') return { kind: 'ahead', isWanted: !node.negate, part: choice(node) }
    if (node.kind === 'word') return { kind: 'edge', edge: node.negate ? 'notWord' : 'word' }
    return {
      kind: 'edge',
      edge: `${flags.includes('m') ? 'line' : 'text'}${node.kind === 'start' ? 'Start' : 'End'}`,
    }
  }
  function element(node: AST.Element): Pattern {
    switch (node.type) {
      case 'Assertion':
        return assertion(node)
      case 'Backreference':
        return refuse('a back reference')
      case 'Group':
        return node.modifiers ? refuse('flags on a group') : choice(node)
      case 'CapturingGroup':
        return node.name ? refuse('a named group') : { kind: 'group', number: groups++, part: choice(node) }
      case 'Quantifier': {
        const [first, part, max] = [
          groups,
          element(node.element),
          node.max === Infinity ? undefined : node.max,
        ]
        if ((max ?? node.min) > MAX_COUNT) refuse('a very large count')
        const within = Array.from({ length: groups - first }, (_, index) => first + index)
        return { kind: 'repeat', part, min: node.min, max, isGreedy: node.greedy, groups: within }
      }
      case 'Character':
        return unitsOf(
          flags.includes('u')
            ? `\\u{${node.value.toString(16)}}`
            : `\\u${node.value.toString(16).padStart(4, '0')}`,
          flags,
        )
      default:
        return unitsOf(node.raw, flags)
    }
  }
  const pattern = choice(parsed(source, flags))
  return { pattern, groups }
}
