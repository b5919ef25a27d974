import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { defaultScan, loadConfig } from '@ordeal/config'
import { readSignatures } from '@ordeal/signatures'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { runJob } from './jobs.ts'

const TYPES = `
export declare function route(path: string): number
export declare function scale(size: number): number
export declare function open(handle: never): number
`
const root = mkdtempSync(join(tmpdir(), 'ordeal-jobs-'))
let targets
let config
afterAll(() => rmSync(root, { recursive: true }))
beforeAll(async () => {
  const id = join(root, 'types.ts')
  writeFileSync(id, TYPES)
  writeFileSync(join(root, 'ordeal.toml'), '')
  targets = (await readSignatures([{ kind: 'file', id }], root))[id].targets
  config = loadConfig(join(root, 'ordeal.toml'))
}, 60_000)

/** Does a job on a function, and gives its outcome with the text of every call. */
async function work(job, name, fn, { other = fn, seed = 1 } = {}) {
  const calls = []
  const outcome = await runJob(job, {
    target: targets.find((target) => target.name === name),
    siblings: [],
    exports: { [name]: fn },
    label: 'types.ts',
    config,
    scan: { ...defaultScan(root), max_examples: 300 },
    seed,
    fixtures: new Map(),
    importFile: async () => ({ [name]: other }),
    onCall: (call) => calls.push(call),
    provisional: false,
  })
  return { ...outcome, calls }
}

const JOBS = {
  scan: { kind: 'scan' },
  mine: { kind: 'mine' },
  starter: { kind: 'starter', keep: 4 },
  diff: {
    kind: 'diff',
    sides: [{ kind: 'scanned' }, { kind: 'module', file: 'other.ts' }],
    errors: 'type',
    cases: 0,
  },
}
/** Only a search that listens to the calls can guess this prefix. */
const isSecret = (path) => path.startsWith('/qz7/')

describe.each(Object.entries(JOBS))('a %s job', (_, job) => {
  test('makes the same calls for the same seed, and others for another', async () => {
    const callsOf = async (seed) => (await work(job, 'scale', Math.abs, { seed })).calls
    const first = await callsOf(1)
    expect(first.length).toBeGreaterThan(100)
    expect(await callsOf(1)).toEqual(first)
    expect(await callsOf(2)).not.toEqual(first)
  })

  test('names the parameter that cannot be generated, and makes no call', async () => {
    const { blocked, calls } = await work(job, 'open', () => 0)
    expect(blocked).toMatchObject({ kind: 'no generator', parameter: 'handle' })
    expect(calls).toEqual([])
  })
})

test('a scan finds a crash behind a word that it heard, unless it is unguided', async () => {
  const route = (path) => (isSecret(path) ? path.missing.length : 0)
  const { findings } = await work(JOBS.scan, 'route', route)
  expect(findings.map(({ call }) => call)).toEqual(['route("/qz7/")'])
  expect((await work({ kind: 'scan', unguided: true }, 'route', route)).findings).toEqual([])
})

test('a diff finds the smallest input on which two functions part', async () => {
  const { details } = await work(JOBS.diff, 'route', () => 0, { other: (path) => Number(isSecret(path)) })
  expect(details.disagreement.call).toBe('route("/qz7/")')
})

test('starter tests pin each result that a heard word leads to', async () => {
  const { details } = await work(JOBS.starter, 'route', (path) => (isSecret(path) ? -1 : 1))
  const text = details.checks.flatMap(({ statements }) => statements).join('\n')
  expect(text).toMatch(/\/qz7\/.*toBe\(-1\)/)
  expect(text).toMatch(/toBe\(1\)/)
})

test('mining shrinks the input that breaks a law', async () => {
  const { details } = await work({ kind: 'mine', laws: ['non-negative'] }, 'scale', (size) => 4 - size)
  expect(details.properties).toMatchObject([{ counterexample: { call: 'scale(5)' }, flaky: false }])
})
