// Reading and writing Lean source as text.

/** A Lean string literal. */
export const leanString = (text: string): string =>
  `"${text.replace(/["\\]|\p{Cc}/gu, (one) => (/["\\]/.test(one) ? `\\${one}` : `\\x${one.charCodeAt(0).toString(16).padStart(2, '0')}`))}"`

/** A user's text, made safe for the inside of a Lean comment. */
export const commentText = (text: string): string =>
  text.replace(/\p{Cc}/gu, ' ').replace(/\/(?=-)|-(?=\/)/g, '$& ')

const LITERAL =
  /--.*|«[^»]*»|(?<![\p{L}\d_'])r(#*)"[\s\S]*?"\1|"(?:[^"\\]|\\[\s\S])*"|(?<![\p{L}\d_'!?])'(?:[^'\\]|\\.)'/uy

function blockCommentEnd(source: string, start: number): number {
  const marks = /\/-|-\//g
  marks.lastIndex = start
  let depth = 0
  for (let mark = marks.exec(source); mark; mark = marks.exec(source)) {
    depth += mark[0] === '/-' ? 1 : -1
    if (depth === 0) return marks.lastIndex
  }
  return source.length
}

/** The source with its comments and literals blanked, so that every place in it stays where it was. */
export function codeOf(source: string): string {
  let code = ''
  while (code.length < source.length) {
    const at = code.length
    LITERAL.lastIndex = at
    const end = source.startsWith('/-', at)
      ? blockCommentEnd(source, at)
      : at + (LITERAL.exec(source)?.[0].length ?? 0)
    const piece = source.slice(at, Math.max(end, at + 1))
    // An interpolated string holds code, and a quoted name is code.
    const isCode =
      end === at ||
      piece.startsWith('«') ||
      (piece.startsWith('"') && piece.includes('{') && source[at - 1] === '!')
    code += isCode ? piece : piece.replace(/[^\n]/g, ' ')
  }
  return code
}

/** The first of some words that stands in Lean source, outside its comments and literals. */
export function firstWord(source: string, words: readonly string[]): string | undefined {
  const all = codeOf(source).match(/«[^»]*»|#?[\p{L}_][\p{L}\d_'!?]*/gu) ?? []
  return all.find((word) => words.includes(word))
}

/** A theorem as a file declares it. */
export interface DeclaredTheorem {
  /** With its namespaces. */
  name: string
  /** Its binders and type as one proposition, on one line. */
  statement: string
}

/** Where a token first stands outside all brackets. */
function outermost(code: string, from: number, token: RegExp): number {
  let depth = 0
  for (let at = from; at < code.length; at++) {
    token.lastIndex = at
    if (depth === 0 && token.test(code)) return at
    if ('([{⟨⦃'.includes(code[at] as string)) depth++
    else if (')]}⟩⦄'.includes(code[at] as string)) depth--
  }
  return code.length
}

/** The public declarations of one kind in some code: each one's full name, and where that name ends. */
function declarations(code: string, keyword: 'theorem' | 'def'): { name: string; end: number }[] {
  const scopes: string[] = []
  const commands = String.raw`^[ \t]*(namespace|section|mutual|end)\b[ \t]*(\S*)|(?<!private\s+|[\w.'])${keyword}\s+([^\s:({[⦃]+)`
  return [...code.matchAll(new RegExp(commands, 'gm'))].flatMap(
    ({ 0: whole, 1: command, 2: scope = '', 3: name, index }) => {
      if (command === 'end') scopes.pop()
      else if (command) scopes.push(command === 'namespace' ? scope : '')
      if (name === undefined) return []
      const full = name.startsWith('_root_.')
        ? name.slice('_root_.'.length)
        : [...scopes.filter(Boolean), name].join('.')
      return { name: full, end: index + whole.length }
    },
  )
}

/** The theorems that a file declares, less the private ones. */
export function declaredTheorems(source: string): DeclaredTheorem[] {
  const code = codeOf(source)
  const text = (from: number, to: number): string =>
    source
      .slice(from, to)
      .replace(/(^|\s)--.*/g, '')
      .replace(/\s+/g, ' ')
      .trim()
  return declarations(code, 'theorem').map(({ name, end }) => {
    const colon = outermost(code, end, /:/y)
    const binders = text(end, colon)
    const type = text(colon + 1, outermost(code, colon + 1, /:=|\n\s*\| |\n\S/y))
    return { name, statement: binders ? `∀ ${binders}, ${type}` : type }
  })
}

/** A definition as a file declares it. */
export interface DeclaredDefinition {
  /** With its namespaces. */
  name: string
  /** The explicit ones. */
  parameters: { name: string; type: string }[]
  result: string
  /** It names itself. */
  isRecursive: boolean
}

function explicitBinders(binders: string): DeclaredDefinition['parameters'] {
  const start = outermost(binders, 0, /\(/y)
  if (start === binders.length) return []
  const end = outermost(binders, start + 1, /\)/y)
  const [, names = '', type = ''] = /^([^:]*):(.*)/.exec(binders.slice(start + 1, end)) ?? []
  const own = (names.match(/\S+/g) ?? []).map((name) => ({ name, type: type.trim() }))
  return [...own, ...explicitBinders(binders.slice(end + 1))]
}

/** The definitions that a file declares, less the private ones. */
export function declaredDefinitions(source: string): DeclaredDefinition[] {
  const code = codeOf(source)
  const text = (from: number, to: number): string => code.slice(from, to).replace(/\s+/g, ' ').trim()
  return declarations(code, 'def').map(({ name, end }) => {
    const colon = outermost(code, end, /:/y)
    const body = outermost(code, colon, /:=|\n\s*\| /y)
    const words = text(body, outermost(code, body, /\n\S/y)).split(/[ ()]+/)
    return {
      name,
      parameters: explicitBinders(text(end, colon)),
      result: text(colon + 1, body),
      isRecursive: words.some((word) => `.${name}`.endsWith(`.${word}`)),
    }
  })
}
