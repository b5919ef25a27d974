// Reads the README and the pages under docs/, for the tests that run their samples.
//
// - A fenced block whose first line is a comment with a file name (`// src/a.ts`, `# ordeal.toml`) is
//   that file. Every ts and toml block must be one. A page with no vitest.config.ts gets the plain one.
// - The files must type-check under `strict`.
// - Most pages are run once, with `ordeal vitest run --chaos --chaos-seed 1`. A test that is meant to
//   fail shows its output in a block that opens with "```text fails". The run must print that block's
//   first line, and as many tests must fail as the page has such blocks. With "```text exact" or
//   "```text fails exact", the run must print every line of the block.
// - A page with a block that opens with "```sh fails" is a walkthrough. Its files are written and its
//   `npx` commands are pasted in the order of the page. A command in such a block must exit with 1, and
//   any other with 0. A text block holds lines that the command before it must print.
// - In a line of output, `…` stands for any text.
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { checkout } from './toolchain.ts'

const FENCE = /^```(\w*)(.*)\n([\s\S]*?)^```$/gm
const FILE_NAME = /^(?:\/\/|#) ([\w./-]+\.\w+)\n/

function readPage(name) {
  const text = readFileSync(join(checkout, name), 'utf8')
  const blocks = [...text.matchAll(FENCE)].map(([, language, marks, body]) => ({
    language,
    marks: marks.split(' '),
    body,
    file: ['text', 'sh'].includes(language) ? undefined : FILE_NAME.exec(body)?.[1],
  }))
  const samples = blocks.filter(({ file }) => file)
  return {
    name,
    prose: text.replace(FENCE, ''),
    blocks,
    samples,
    files: Object.fromEntries(samples.map(({ file, body }) => [file, body])),
    isWalkthrough: blocks.some(({ language, marks }) => language === 'sh' && marks.includes('fails')),
  }
}

const manual = readdirSync(join(checkout, 'docs'), { recursive: true }).filter((file) => file.endsWith('.md'))

/** Every page, with the README first. */
export const pages = ['README.md', ...manual.map((file) => `docs/${file.replaceAll('\\', '/')}`)].map(
  readPage,
)

const literal = (text) => text.replace(/[.*+?^${}()|[\]\\]/g, '\\$&')

/** The lines of a page's sample output that the real output lacks. */
export const unprinted = (lines, output) =>
  lines.filter((line) => !new RegExp(line.trim().split('…').map(literal).join('.*')).test(output))
