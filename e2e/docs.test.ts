// Runs the samples of the manual, each page as a project of its own. harness/manual.ts says how to write one.
//
// To run one page: pnpm vitest run e2e/docs.test.ts -t chaos.md
import { existsSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { pages as manual, unprinted } from './harness/manual.ts'
import { createProject } from './harness/project.ts'
import { skipsServers, startPostgres, startRedis } from './harness/servers.ts'
import { checkout } from './harness/toolchain.ts'

const pages = manual.map((page) => ({ ...page, project: createProject(page.files) }))

/** The servers that a page gets if its samples read their variables. */
const SERVERS = [
  { variable: 'DATABASE_URL', start: startPostgres, url: 'postgres://app@127.0.0.1:PORT/postgres' },
  { variable: 'REDIS_URL', start: () => startRedis('manual'), url: 'redis://:manual@127.0.0.1:PORT' },
]

async function startAll(servers) {
  const env = {}
  for (const { variable, start, url } of servers) {
    const { port, stop } = await start()
    onTestFinished(stop)
    env[variable] = url.replace('PORT', port)
  }
  return env
}

const headings = ({ prose }) =>
  [...prose.matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  )

let typeErrors
beforeAll(async () => {
  const compilerOptions = {
    strict: true,
    module: 'preserve',
    target: 'esnext',
    types: ['node'],
    allowImportingTsExtensions: true,
    noEmit: true,
    skipLibCheck: true,
  }
  const include = pages.map(({ project }) => project.root)
  const all = createProject({ 'tsconfig.json': JSON.stringify({ compilerOptions, include }) })
  const { output } = await all.node([join(checkout, 'node_modules/typescript/bin/tsc')])
  typeErrors = output.split(/\n(?! )/).filter(Boolean)
})

const isIn = (error, { project }) => error.includes(project.root.split(/[\\/]/).at(-1))

test('the compiler has no complaint outside the pages', () => {
  expect(typeErrors.filter((error) => !pages.some((page) => isIn(error, page)))).toEqual([])
})

test('the README links to every page', () => {
  const [readme, ...others] = pages
  expect(others.map(({ name }) => name).filter((name) => !readme.prose.includes(`](${name})`))).toEqual([])
})

describe.for(pages.map((page) => [page.name, page]))('%s', ([, page]) => {
  const { blocks, samples, files, project, isWalkthrough } = page

  test('has complete files for samples, which type-check', () => {
    expect(blocks.filter(({ language, file }) => ['ts', 'toml'].includes(language) && !file)).toEqual([])
    if (!isWalkthrough) expect(samples.map(({ file }) => file)).toEqual(Object.keys(files))
    expect(typeErrors.filter((error) => isIn(error, page))).toEqual([])
  })

  test('has no dead link', () => {
    const links = [...page.prose.replace(/`.*?`/g, '').matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)]
    const dead = links.filter(([, path, heading]) => {
      const target = path ? join(checkout, dirname(page.name), path) : join(checkout, page.name)
      const linked = pages.find(({ name }) => join(checkout, name) === target)
      return !existsSync(target) || (heading && linked && !headings(linked).includes(heading))
    })
    expect(dead.map(([link]) => link)).toEqual([])
  })

  // Paths and ordeal.toml count from Vitest's root, so two pages cannot share a launch.
  if (isWalkthrough || !Object.keys(files).some((file) => /\.test\.ts$|^ordeal\.toml$/.test(file))) return
  const servers = SERVERS.filter(({ variable }) => samples.some(({ body }) => body.includes(variable)))
  test.skipIf(skipsServers && servers.length > 0)('has samples that run as it says', async () => {
    const flags = ['--chaos', '--chaos-seed', '1', '--passWithNoTests']
    const run = await project.results(flags, await startAll(servers))
    const failures = blocks.filter(({ marks }) => marks.includes('fails'))
    expect(run.json.numFailedTests, run.output).toBe(failures.length)
    expect(run.json.testResults.map(({ message }) => message).join(''), run.output).toBe('')
    expect(run.code, run.output).toBe(failures.length > 0 ? 1 : 0)
    for (const { marks, body } of blocks) {
      const lines = marks.includes('exact') ? undefined : marks.includes('fails') ? 1 : 0
      expect(unprinted(body.split('\n').slice(0, lines), run.output), run.output).toEqual([])
    }
  })
})
