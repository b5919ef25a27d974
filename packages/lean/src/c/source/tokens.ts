// Preprocessed C is cut into its top-level declarations before it is parsed. An extension in a system header
// then costs one declaration, and each is parsed when the names of the types before it are known.
import { resolve } from 'node:path'
import type { SourceLine } from './syntax.ts'

/** A word, a literal or a sign. The text has one character for each byte. */
export interface Token {
  text: string
  at: SourceLine
}

/** The tokens of one declaration or definition. */
export interface TokenGroup {
  tokens: Token[]
  /** An attribute that changes what it means, which the tokens leave out. */
  attribute?: string | undefined
}

const TOKEN =
  /(?:u8|[LuU])?(?:"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*')|\.?\d(?:[eEpP][+-]|[\w.])*|[\w$\\\x80-\xff]+|<<=|>>=|\.\.\.|->|\+\+|--|<<|>>|&&|\|\||[-+*/%&|^<>=!]=|\S/g
const LINE_MARKER = /^#\s*(?:line\s+)?(\d+)\s+"((?:\\.|[^"\\])*)"/
const IDLE = /^(__extension__|_Noreturn|_Nonnull|_Nullable|(__)?restrict(__)?|register)$/
const SPELLED_WITH_UNDERSCORES = /^__(inline|const|volatile|signed)(?:__)?$/
const MEANINGFUL_ATTRIBUTE = /^(?:__)?(mode|vector_size|cleanup|packed)(?:__)?$/

export const isAssembly = (text: string): boolean => /^(__)?asm(__)?$/.test(text)
export const isWord = (text: string | undefined): boolean => /^[A-Za-z_$][\w$]*$/.test(text ?? '')

function fileName(quoted: string, cwd: string): string {
  const bytes = quoted.replace(/\\([0-7]{3}|.)/g, (_, escaped: string) =>
    escaped.length === 3 ? String.fromCharCode(Number.parseInt(escaped, 8)) : escaped,
  )
  return resolve(cwd, Buffer.from(bytes, 'latin1').toString())
}

/** The tokens of what the preprocessor wrote when it ran in `cwd`. */
export function tokensOf(text: string, cwd: string, start: SourceLine = { file: cwd, line: 1 }): Token[] {
  let { file, line } = start
  return text.split('\n').flatMap((row) => {
    const at = { file, line: line++ }
    const marker = LINE_MARKER.exec(row)
    if (marker) [file, line] = [fileName(marker[2] as string, cwd), Number(marker[1])]
    return /^\s*#/.test(row) ? [] : (row.match(TOKEN) ?? []).map((one) => ({ text: one, at }))
  })
}

const stepOf = (text: string | undefined): number =>
  text === '(' || text === '[' || text === '{' ? 1 : text === ')' || text === ']' || text === '}' ? -1 : 0

/** Where the bracket that opens at an index is closed. */
export function closing(tokens: readonly Token[], opening: number): number {
  let [at, depth] = [opening, 1]
  while (depth > 0 && ++at < tokens.length) depth += stepOf(tokens[at]?.text)
  return at
}

/** Cuts a file's tokens into declarations. */
export function* groupsOf(all: readonly Token[]): Generator<TokenGroup> {
  const fresh = (): TokenGroup & { isFunction?: boolean; isOldStyle?: boolean; hasValue?: boolean } => ({
    tokens: [],
  })
  let [group, depth] = [fresh(), 0]
  for (let at = 0; at < all.length; at++) {
    const token = all[at] as Token
    const { text } = token
    if (/^__attribute(__)?$/.test(text) || (depth === 0 && isAssembly(text))) {
      const end = closing(all, at + 1)
      group.attribute ??= all.slice(at, end).find((one) => MEANINGFUL_ATTRIBUTE.test(one.text))?.text
      at = end
      continue
    }
    if (IDLE.test(text)) continue
    const follows = depth === 0 && !group.hasValue && group.tokens.at(-1)?.text === ')'
    // As in `int f(a) int a; { … }`, whose semicolon ends nothing.
    if (follows && isWord(text))
      group.isOldStyle ||= !group.tokens.some((one) =>
        /^(typedef|_Atomic|_Alignas|_*typeof_*)$/.test(one.text),
      )
    if (depth === 0 && text === '{') group.isFunction = follows || group.isOldStyle === true
    if (depth === 0 && text === '=') group.hasValue = true
    group.tokens.push({ ...token, text: text.replace(SPELLED_WITH_UNDERSCORES, '$1') })
    depth += stepOf(text)
    if (depth > 0 || !(text === ';' ? !group.isOldStyle : text === '}' && group.isFunction)) continue
    yield group
    ;[group, depth] = [fresh(), 0]
  }
}
