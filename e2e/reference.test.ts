// The lists of commands, config keys and exports in the manual are written from `ordeal catalog`.
// After a change to one of those, run: pnpm vitest run e2e/reference.test.ts --update
import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, expect, test } from 'vitest'
import { createProject } from './harness/project.ts'
import { checkout } from './harness/toolchain.ts'

const MARK = '<!-- The rest of this page is written by e2e/reference.test.ts. -->'
/** Flags that many commands share. The head of the page describes them once. */
const SHARED_FLAGS = ['--config', '--json']

const code = (text) => `\`${text}\``
/** Text from the catalog is plain, apart from its code spans. Flags in it become code too. */
const prose = (text) =>
  text
    .split(/(`.*?`)/)
    .map((part, index) =>
      index % 2 ? part : part.replace(/[<*[]/g, '\\$&').replace(/(?<![\w-])--[a-z-]+/g, code),
    )
    .join('')
const sentence = (text) => prose(text.replace(/\.?$/, '.'))
const row = (cells) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`
const table = (head, rows) => [head, head.map(() => '---'), ...rows].map(row).join('\n')

function grouped(entries, keyOf) {
  const keys = [...new Set(entries.map(keyOf))]
  return keys.map((key) => [key, entries.filter((entry) => keyOf(entry) === key)])
}

function commandSection({ name, summary, detail, flags }) {
  const own = flags.filter((flag) => !SHARED_FLAGS.includes(flag.name))
  const shared = flags.filter((flag) => !own.includes(flag)).map((flag) => code(flag.name))
  const spelled = (flag) => [flag.short, [flag.name, flag.value].join(' ').trim()].filter(Boolean).map(code)
  const rows = own.map((flag) => [spelled(flag).join(', '), sentence(flag.summary)])
  return [
    `## ${code(`ordeal ${name}`)}`,
    sentence(summary),
    `\`\`\`sh\n${/^Usage: (.*)/.exec(detail)[1]}\n\`\`\``,
    rows.length > 0 && table(['Flag', 'Meaning'], rows),
    shared.length > 0 && `It ${rows.length > 0 ? 'also ' : ''}takes ${shared.join(' and ')}.`,
  ]
}

function keySection([header, keys]) {
  const rows = keys.map(({ name, summary, detail }) => {
    const fallback = /^Default: (.*)/m.exec(detail)?.[1]
    const values = /^Value: (.*)/m.exec(detail)[1].replace(/".*?"/g, code)
    return [code(name.split(' ')[1]), values, fallback ? code(fallback) : '', sentence(summary)]
  })
  return [`## ${code(header)}`, table(['Key', 'Value', 'Default', 'Meaning'], rows)]
}

function exportSection({ name, detail }) {
  const paragraphs = detail.split('\n\n')
  const start = paragraphs.findIndex((text) => /^(function|class|interface|type|const) |^\w+: /.test(text))
  const comment = paragraphs.slice(0, start).map((text) => {
    const [, tag, rest] = /^(?:@(\w+)\s+)?(.*)/s.exec(text)
    if (tag === 'example') return `\`\`\`text\n${rest.replace(/^```.*\n?/gm, '').trim()}\n\`\`\``
    const words = rest.replaceAll('\n', ' ')
    if (tag === 'param') return prose(words.replace(/^\w+/, '`$&`:'))
    return prose(tag ? `It ${tag} ${words}` : words)
  })
  return [`### ${code(name)}`, ...comment, `\`\`\`typescript\n${paragraphs.slice(start).join('\n')}\n\`\`\``]
}

function moduleSection([module, exports]) {
  const isType = ({ kind }) => kind === 'type'
  const inOrder = [...exports.filter((one) => !isType(one)), ...exports.filter(isType)]
  return [`## ${code(module)}`, ...inOrder.flatMap(exportSection)]
}

let entries
beforeAll(async () => {
  entries = JSON.parse((await createProject({}).ordeal(['catalog', '--json'])).stdout).raw_details.entries
})

const ofKind = (...kinds) => entries.filter(({ kind }) => kinds.includes(kind))

test.for([
  ['commands.md', () => ofKind('command').map(commandSection)],
  ['configuration.md', () => grouped(ofKind('key'), ({ name }) => name.split(' ')[0]).map(keySection)],
  [
    'api.md',
    () => grouped(ofKind('function', 'class', 'value', 'type'), (one) => one.group).map(moduleSection),
  ],
])('%s lists what the catalog has', async ([name, sections]) => {
  const file = join(checkout, 'docs/reference', name)
  const [head] = readFileSync(file, 'utf8').split(MARK)
  const input = [head.trimEnd(), MARK, ...sections().flat().filter(Boolean)].join('\n\n')
  const biome = [
    join(checkout, 'node_modules/@biomejs/biome/bin/biome'),
    'format',
    `--stdin-file-path=${name}`,
  ]
  const page = execFileSync(process.execPath, biome, { cwd: checkout, input, encoding: 'utf8' })
  await expect(page).toMatchFileSnapshot(file)
})
