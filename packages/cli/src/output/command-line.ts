import { ordealCommand, shellQuote } from '@ordeal/project'

/** A command line. A flag whose value is undefined is left out. */
export function commandLine(
  words: readonly string[],
  flags: Record<string, string | number | true | undefined>,
): string {
  const given = Object.entries(flags).flatMap(([flag, value]) => {
    if (value === undefined) return []
    const word = shellQuote(String(value))
    return String(value).startsWith('-') ? `--${flag}=${word}` : `--${flag} ${word}`
  })
  const operands = words.map((word) => shellQuote(word.startsWith('-') ? `./${word}` : word))
  return ordealCommand([...operands, ...given].join(' '))
}
