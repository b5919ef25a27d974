// Reads a function's source without a parser. It only has to be right about ordinary code, since
// the options `async` and `callback` overrule it.

const COMMENT_OR_STRING =
  /\/\/.*|\/\*[\s\S]*?\*\/|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|`(?:[^`\\]|\\[\s\S])*`/g
const BLOCK_KEYWORD = /\b(?:if|for|while|switch|catch|await)\s*$/
/** A longer function is not read. */
const MAX_SOURCE_LENGTH = 50_000

/** The source of a function with no comments, and with every string empty. */
function bareSource(fn: object): string {
  const source = Function.prototype.toString.call(fn)
  if (source.length > MAX_SOURCE_LENGTH) return ''
  return source.replace(COMMENT_OR_STRING, (text) => (text.startsWith('/') ? ' ' : '""'))
}

/** The names of a function's parameters, as far as they are plain ones. */
export function parameterNames(fn: object): string[] {
  const [, single, list = ''] = /^(?:([\w$]+)\s*=>|[^(]*\(([^)]*))/.exec(bareSource(fn)) ?? []
  return (single ?? list)
    .split(',')
    .flatMap((parameter) => /^\s*(?:\.\.\.)?([\w$]+)/.exec(parameter)?.[1] ?? [])
}

/** The source of a function, with the bodies of the functions inside it taken out. */
export function ownSource(fn: object): string {
  const source = bareSource(fn)
  const parentheses: number[] = []
  let own = ''
  let lastOpened = 0
  let hasBody = false
  let skipping = 0
  for (let index = 0; index < source.length; index++) {
    const character = source[index]
    if (skipping > 0) {
      skipping += character === '{' ? 1 : character === '}' ? -1 : 0
      continue
    }
    if (character === '(') parentheses.push(index)
    if (character === ')') lastOpened = parentheses.pop() ?? 0
    if (character === '{') {
      const before = source.slice(Math.max(0, index - 40), index).trimEnd()
      const isBlock = BLOCK_KEYWORD.test(source.slice(Math.max(0, lastOpened - 12), lastOpened))
      if (before.endsWith('=>') || (before.endsWith(')') && !isBlock)) {
        // The first body is the function's own, unless that is a bare expression after an arrow.
        const isOwn: boolean = !hasBody && parentheses.length === 0 && own.split('=>').length <= 2
        skipping = isOwn ? 0 : 1
        hasBody ||= isOwn
      }
    }
    own += skipping > 0 ? '{}' : character
  }
  return own
}
