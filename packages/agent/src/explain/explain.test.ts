import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { explore, machine, simulation } from '@ordeal/core'
import { expect, test } from 'vitest'
import { scratch } from '../fixtures/scratch.ts'
import { MADE_UP_KEY, message, useMockApi } from '../llm/fixtures/mock-api.ts'
import { explain } from './explain.ts'

const finding = (...failure_path) => ({
  summary: 'head throws TypeError\x1b[2J',
  strength: 'evidence',
  module: 'src/a.ts',
  proof: {
    witness: 'head([])',
    legitimacy: '',
    failure_path,
    impact: '',
    demotion_reason: null,
    reproduce: '',
  },
})
const FILES = {
  'src/a.ts': `\ufeffimport { b } from './b.js'\r\nexport const head = (xs) => xs[0].name // ${MADE_UP_KEY}\r\n`,
  'src/b.ts': "import './c.ts'\nexport const b = 'imported'",
  'src/c.ts': 'too far',
  'notes.txt': 'chosen',
  '.env': 'private',
}

test('with a key but no request for a model, nothing is sent', async () => {
  const { requests } = await useMockApi(() => message('No.'))
  const model = machine('counter')
    .setup(() => ({ n: 0 }))
    .rule('up', (s) => void s.n++)
    .invariant('below two', (s) => s.n < 2)
  const [{ trace }] = (await explore(model, { seed: 1 })).failures
  const result = await explain(trace, { model })
  expect(result.analysis).toMatch(/"below two" broke[\s\S]*2\. up\(\)\s+trigger: /)
  expect(result).toEqual({
    analysis: result.analysis,
    llm: { status: 'skipped', reason: expect.any(String) },
  })
  expect((await explain(trace)).analysis).toMatch(/"below two" broke[\s\S]*2\. up\(\)/)
  expect(requests).toEqual([])
})

test('a dry run gives just what is then sent: the named files and their imports, without the key', async () => {
  const { requests } = await useMockApi(() => message('Because.'))
  const root = scratch(FILES)
  const failure = finding('head (src/a.ts:2:30)')
  const dry = await explain(failure, { root, llm: { dryRun: true, sources: ['notes.txt'] } })
  expect(requests).toEqual([])
  expect(dry.analysis).toContain('> 2 | export const head')
  expect(dry.analysis).not.toContain('\x1b')
  const real = await explain(failure, { root, llm: { sources: ['notes.txt'] } })
  expect(real.llm).toMatchObject({ status: 'ok', text: 'Because.' })
  expect(requests.map(({ body }) => body)).toEqual([{ ...dry.request, stream: true }])
  expect(dry.request.messages[0].content[0].text).toMatch(/chosen[\s\S]*xs\[0\][\s\S]*imported/)
  expect(JSON.stringify(real)).not.toMatch(new RegExp(`too far|private|${MADE_UP_KEY}`))
})

test('a failure cannot have a file sent that is outside the project, or is no source', async () => {
  const outer = scratch({ 'secret.ts': 'private', 'project/.env': 'private' })
  const root = join(outer, 'project')
  symlinkSync(join(outer, 'secret.ts'), join(root, 'link.ts'))
  const failure = finding('../secret.ts:1:1', `${outer}/secret.ts:1:1`, 'link.ts:1:1', '.env:1:1')
  expect(JSON.stringify(await explain(failure, { root, llm: { dryRun: true } }))).not.toContain('private')
})

test('of a large file, only the lines around the failure are sent', async () => {
  const root = scratch({
    'src/a.ts': Array.from({ length: 9000 }, (_, at) => `// line ${at + 1};`).join('\n'),
  })
  const { request } = await explain(finding('src/a.ts:5000:1'), { root, llm: { dryRun: true } })
  expect(request.messages[0].content[0].text.match(/line \d+;/g)).toHaveLength(201)
})

test('of a race, only the causal slice is shown', async () => {
  const model = simulation('lost update', async (sim) => {
    let total = 0
    const db = sim.io({ get: async () => total, set: async (n) => void (total = n) })
    const add = async () => db.set((await db.get()) + 1)
    await Promise.all([add(), add()])
    expect(total).toBe(2)
  })
  const [{ trace }] = (await explore(model, { seed: 1 })).failures
  const idle = { ...trace.schedule[0], text: 'beside the point', isCausal: false }
  const { analysis } = await explain({ ...trace, schedule: [idle, ...trace.schedule] })
  expect(analysis).toMatch(/get\(\)[\s\S]*set\(1\)/)
  expect(analysis).not.toContain(idle.text)
  expect((await explain(trace, { model })).analysis).toMatch(/get\(\)[\s\S]*set\(1\)/)
})

test('what is no failure, or a source that is missing, is refused by name', async () => {
  await expect(explain('a.json')).rejects.toThrow('loadTrace(path)')
  const llm = { dryRun: true, sources: ['gone.ts'] }
  await expect(explain(finding(), { root: scratch(), llm })).rejects.toThrow('no source file gone.ts')
})
