import { readdirSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'

const MAX_BYTES = 300_000
const QUOTED = /(?<![\w\\])(['"`])((?:(?!\1)[^\\\n]|\\.){2,200})\1(?!\w)/g
const ESCAPES: Record<string, string> = { n: '\n', t: '\t', r: '\r' }
const CODE_BLOCK = /^ *(`{3,}|~{3,}) *([\w-]*).*\n([\s\S]*?)^ *\1/gm
const SCRIPT = /^([cm]?[jt]sx?|javascript|typescript|)$/i
const SHELL = /^(sh|bash|shell|zsh|console|terminal|diff)$/i
const IMPORT = /^.*(\brequire\(|\bfrom ['"]|^import ).*/gm
const MAX_TEXT_LENGTH = 300

/** What a README shows. */
export interface Readme {
  /** Its blocks of JavaScript and TypeScript. */
  scripts: string[]
  /** The strings in those, its other blocks and its inline code, each with the line that it stands in. */
  texts: { text: string; line: string }[]
}

/** The strings in quotes in some prose or code, with their simple escapes undone. */
export const quotedIn = (text: string): string[] =>
  Array.from(text.matchAll(QUOTED), ([, , inner = '']) =>
    inner.replace(/\\([ntr\\'"`])/g, (_, letter: string) => ESCAPES[letter] ?? letter),
  )

function readText(folder: string): string {
  try {
    const name = readdirSync(folder)
      .sort()
      .find((one) => /^readme(\.(md|markdown))?$/i.test(one))
    const file = join(folder, name ?? 'README.md')
    return statSync(file).size > MAX_BYTES ? '' : readFileSync(file, 'utf8').replaceAll('\r\n', '\n')
  } catch {
    // Hints are optional, so a README that is missing or unreadable is no error.
    return ''
  }
}

/** The examples in some Markdown. */
export function parseReadme(markdown: string): Readme {
  const readme: Readme = { scripts: [], texts: [] }
  const addQuoted = (code: string): void => {
    for (const line of code.replace(IMPORT, '').split('\n'))
      for (const text of quotedIn(line)) readme.texts.push({ text, line })
  }
  const prose = markdown.replace(CODE_BLOCK, (_, _fence, language: string, code: string) => {
    if (SCRIPT.test(language)) readme.scripts.push(code)
    if (SCRIPT.test(language)) addQuoted(code)
    // A block in another language, or in none and with no call in it, is often what the package reads.
    const isData =
      language === '' ? !/\w\(|^(\$|npm|yarn) /.test(code) : !SCRIPT.test(language) && !SHELL.test(language)
    if (isData) readme.texts.push({ text: code.slice(0, MAX_TEXT_LENGTH), line: '' })
    return ''
  })
  for (const line of prose.split('\n')) {
    if (/^( {4}|\t)/.test(line)) addQuoted(line)
    for (const [, code = ''] of line.matchAll(/`([^`]{2,100})`/g)) {
      if (/['"]/.test(code)) addQuoted(code)
      // A plain name is that of a function or an option.
      else if (!/^[.a-z_$][\w$.-]*(\(.*\))?$/i.test(code)) readme.texts.push({ text: code, line: '' })
    }
  }
  return readme
}

/** The examples in the README of a folder. */
export const readmeIn = (folder: string): Readme => parseReadme(readText(folder))
