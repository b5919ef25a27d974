import type { Pattern } from '../ir/pattern.ts'

/** A term of the type `Js.Regex`. */
export function patternText(pattern: Pattern): string {
  switch (pattern.kind) {
    case 'unit':
      return `.unit [${pattern.ranges.map(([from, to]) => `(${from}, ${to})`).join(', ')}]`
    case 'sequence':
    case 'choice':
      return `.${pattern.kind} [${pattern.parts.map(patternText).join(', ')}]`
    case 'repeat': {
      const { part, min, max, isGreedy, groups } = pattern
      return `.times ${min} ${max === undefined ? 'none' : `(some ${max})`} ${isGreedy} [${groups.join(', ')}] (${patternText(part)})`
    }
    case 'group':
      return `.group ${pattern.number} (${patternText(pattern.part)})`
    case 'ahead':
      return `.ahead ${pattern.isWanted} (${patternText(pattern.part)})`
    case 'edge':
      return `.edge .${pattern.edge}`
  }
}
