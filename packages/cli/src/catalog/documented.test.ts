// Holds the manual to the product: what a page names exists, and what exists is named on a page.
import { readdirSync, readFileSync } from 'node:fs'
import { fileSchema } from '@ordeal/config'
import { toJsonSchema } from '@valibot/to-json-schema'
import { expect, test } from 'vitest'
import { COMMANDS } from '../command-list/index.ts'
import { commandEntries } from './command-entries.ts'
import { keyEntries } from './key-entries.ts'

/** Flags that the pages name, and that are not in the list of any command of ours. */
const OTHER_FLAGS = {
  'every command': '--help --version --flag',
  'ordeal vitest': '--no-chaos --no-chaos-io',
  Vitest:
    '--bail --changed --last-failed --coverage --environment --globals --merge-reports --reporter --root --shard --config --mode --project --tags-filter',
  'package managers': '--ignore-scripts --omit',
}

const root = new URL('../../../../', import.meta.url)
const FENCE = /^(`{3,})(\w*).*\n([\s\S]*?)^\1$/gm

function readPage(name) {
  const text = readFileSync(new URL(name, root), 'utf8')
  const prose = text.replace(FENCE, '')
  const blocks = (language) =>
    [...text.matchAll(FENCE)].flatMap((match) => (match[2] === language ? match[3] : []))
  const spans = [...prose.matchAll(/(`+)(.+?)\1(?!`)/g)].map((match) => match[2].trim())
  const lines = [...blocks('sh'), ...blocks('yaml')].flatMap((block) => block.replace(/#.*/g, '').split('\n'))
  return { name, prose, spans, code: [...spans, ...lines], toml: blocks('toml').join('\n') }
}

const manual = [
  'README.md',
  ...readdirSync(new URL('docs', root), { recursive: true }).map((file) => `docs/${file}`),
]
  .filter((name) => name.endsWith('.md'))
  .map(readPage)
const pages = [...manual, ...['skill', 'hunt'].map((name) => readPage(`packages/agent/src/skill/${name}.md`))]
const commands = commandEntries(COMMANDS)
const keys = keyEntries(toJsonSchema(fileSchema('.'), { errorMode: 'ignore' })).map(({ name }) => {
  const [, section, key] = /^\[+(.*?)\]+ (.*)/.exec(name)
  return { name, section, key }
})

const FLAG = /(?<![\w-])--?[a-z][a-z-]*/g
const flagsIn = (code) => code.match(/(?<![\w-])--[a-z][a-z-]*/g) ?? []
const isOthers = (flag) => Object.values(OTHER_FLAGS).flatMap(flagsIn).includes(flag)
const commandLines = ({ code }) =>
  code.flatMap((line) => [...line.matchAll(/(?:^|npx |pnpm |run: |&& )\s*ordeal ([a-z][\w-]*)([^|&;]*)/g)])
const eachPage = (problems) => pages.flatMap((page) => problems(page).map((one) => `${page.name}: ${one}`))

test('each command line on a page is a command with its own flags', () => {
  expect(pages.flatMap(commandLines).length).toBeGreaterThan(commands.length)
  const wrong = eachPage((page) =>
    commandLines(page).flatMap(([line, name, rest]) => {
      const command = commands.find((one) => one.name === name)
      if (!command) return line
      if (name === 'vitest') return []
      const known = command.flags.flatMap((flag) => [flag.name, flag.short])
      const given = rest.replace(/'.*?'|".*?"/g, '').match(/(?<=[\s[])--?[a-z][a-z-]*/g) ?? []
      return given.every((flag) => known.includes(flag) || flag === '--help') ? [] : line
    }),
  )
  expect(wrong).toEqual([])
})

test('each flag that a page names by itself is a flag of some command', () => {
  const known = commands.flatMap(({ flags }) => flags.map(({ name }) => name))
  // These two are about the project's own scripts.
  const wrong = eachPage(({ name, spans }) =>
    /benchmarks|architecture/.test(name)
      ? []
      : spans
          .filter((span) => span.startsWith('--'))
          .flatMap(flagsIn)
          .filter((flag) => !known.includes(flag) && !isOthers(flag)),
  )
  expect(wrong).toEqual([])
})

test('each command is on a page, and each of its flags on a page that names it', () => {
  const missing = commands.flatMap(({ name, flags }) => {
    // The flags of `ordeal vitest` are written with plain `vitest` too.
    const own = manual.filter(
      (page) => name === 'vitest' || commandLines(page).some((match) => match[1] === name),
    )
    if (own.length === 0) return `ordeal ${name}`
    const named = own.flatMap(({ code }) => code.flatMap((line) => line.match(FLAG) ?? []))
    const isNamed = (flag) => named.includes(flag.name) || named.includes(flag.short)
    return flags.flatMap((flag) => (isNamed(flag) ? [] : `ordeal ${name} ${flag.name}`))
  })
  expect(missing).toEqual([])
})

test('each key that a page names exists', () => {
  const wrong = eachPage(({ prose, spans }) => {
    const withSection = spans.flatMap((span) => /^\[+[a-z_.]+\]+ [a-z_]+/.exec(span) ?? [])
    const tables = prose.match(/^\| Key +\|.*(?:Default|Effect).*\n(?:\|.*\n)+/gm) ?? []
    const inTables = tables
      .flatMap((table) => table.match(/^\|[^|]*/gm))
      .flatMap((cell) => cell.match(/(?<=`)[a-z_]+(?=`)/g) ?? [])
    return [
      ...withSection.filter((span) => !keys.some((one) => one.name === span)),
      ...inTables.filter((key) => !keys.some((one) => one.key === key || one.section.endsWith(`.${key}`))),
    ]
  })
  expect(wrong).toEqual([])
})

test('each key is on a page that names its section', () => {
  expect(keys.map(({ name }) => name)).toEqual(expect.arrayContaining(['[chaos] seed', '[[scan]] module']))
  const isNamed = (section, key) =>
    manual.some(({ spans, toml }) => {
      const code = [...spans, toml].join('\n')
      return code.includes(`[${section}]`) && new RegExp(`(^|\\] )${key}( =|$)`, 'm').test(code)
    })
  // A page may say that one section has the keys of another.
  const borrowed = manual.flatMap(({ prose }) => [
    ...prose.matchAll(/([a-z.]+)\]+` has the keys of \W+([a-z.]+)/g),
  ])
  const missing = keys.filter(({ section, key }) => {
    const lender = borrowed.find(([, borrower]) => borrower === section)?.[2]
    return !isNamed(lender ?? section, key)
  })
  expect(missing.map(({ name }) => name)).toEqual([])
})
