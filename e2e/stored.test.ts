// What users keep must open in every later release. Each folder of `stored` was written by ordeal itself,
// with the formats of that version. Never write one again: add another when a format changes.
import { cpSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { createProject } from './harness/project.ts'
import { checkout } from './harness/toolchain.ts'

const stored = join(checkout, 'e2e/stored')

const folders = (prefix) => readdirSync(stored).filter((name) => name.startsWith(prefix))

describe.each(folders('version-'))('files of %s', (version) => {
  const project = createProject({})
  cpSync(join(stored, version), project.root, { recursive: true })
  const json = async (args) => JSON.parse((await project.ordeal([...args, '--json'])).stdout)

  test('the saved failures of a machine, a property and a simulation are reproduced', async () => {
    const seeds = readdirSync(project.path('.ordeal/seeds')).map((name) => `.ordeal/seeds/${name}`)
    const { status, summary } = await json(['replay', ...seeds])
    expect([status, summary]).toEqual(['failed', expect.stringContaining('3 reproduced')])
  })

  test("shards' reports merge, with their failure", async () => {
    const { raw_details } = await json(['explore', '--merge', 'shard-1.json', 'shard-2.json'])
    const runs = (file) => JSON.parse(project.read(file)).raw_details.models[0].coverage.runs
    expect(raw_details.models).toMatchObject([
      { coverage: { runs: runs('shard-1.json') + runs('shard-2.json') }, findings: [{}] },
    ])
  })

  test('coverage is read whole', async () => {
    const script = `import { readFileSync } from 'node:fs'
      import { coverageFromJson } from 'ordeal/core'
      console.log(JSON.stringify(coverageFromJson(readFileSync('coverage.json', 'utf8'))))`
    const { schema_version: _, percent: __, ...counts } = JSON.parse(project.read('coverage.json'))
    expect(JSON.parse((await project.node(['--input-type=module', '-e', script])).stdout)).toEqual(counts)
  })

  test('a finding is verified by its regression test, and keeps its history', async () => {
    const [[id, { history }]] = Object.entries(
      JSON.parse(project.read('.ordeal/findings/index.json')).findings,
    )
    const { status, raw_details } = await json(['verify', id])
    expect([status, raw_details.history]).toMatchObject(['failed', [...history, { status: 'open' }]])
  })
})

test.each(folders('failures-'))(
  'the records and the map of %s are reported and reproduced',
  async (folder) => {
    const project = createProject({})
    cpSync(join(stored, folder), project.root, { recursive: true })
    const files = readdirSync(project.path('.ordeal/failures')).map((name) => `.ordeal/failures/${name}`)
    const [replayed, reported] = await Promise.all([
      project.ordeal(['replay', ...files]),
      project.ordeal(['report']),
    ])
    expect(replayed.stdout).toContain('5 reproduced, 0 fixed, 0 stale.')
    expect(reported.stderr).not.toContain('ordeal:')
    const { sections } = JSON.parse(project.read('.ordeal/report/report.json'))
    expect(sections.find(({ title }) => title === 'Saved failures').results).toHaveLength(5)
    expect(JSON.stringify(sections.at(-1).ioMap)).toContain('fs: read package.json')
  },
)
