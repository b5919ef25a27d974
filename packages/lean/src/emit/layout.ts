// Lines of Lean, which is sensitive to their indentation.
import { indent } from './term.ts'

export function ifLines(test: string, yes: string[], no: string[]): string[] {
  const [first = '', ...others] = no
  const otherwise = first.startsWith('if ') ? [`else ${first}`, ...others] : ['else', ...indent(no)]
  return [`if ${test} then`, ...indent(yes), ...otherwise]
}

export const matchLines = (subject: string, arms: [pattern: string, lines: string[]][]): string[] => [
  `match ${subject} with`,
  ...arms.flatMap(([pattern, lines]) =>
    lines.length === 1 ? [`| ${pattern} => ${lines[0]}`] : [`| ${pattern} =>`, ...indent(lines)],
  ),
]

/** Binds the value of some lines, which are those of a `do` block if they are monadic. */
export const letLines = (pattern: string, type: string, lines: string[], isMonadic: boolean): string[] => [
  `let ${pattern} : ${type} ${isMonadic ? '← do' : ':='}`,
  ...indent(lines),
]

/** Defines a function. `keyword` is `def` or `let`. */
export const functionLines = (
  head: [keyword: string, ...string[]],
  type: string,
  lines: string[],
  isMonadic: boolean,
): string[] => [`${head.filter(Boolean).join(' ')} : ${type} :=${isMonadic ? ' do' : ''}`, ...indent(lines)]
