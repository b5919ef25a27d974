import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { basename, join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { keepFailures } from './record-file.ts'
import { FailureStore } from './store.ts'
import { failureText } from './text.ts'
import { suiteFailure } from './trace-records.ts'

const ordinary = {
  id: 'fnd_0123456789',
  kind: 'test',
  strength: 'evidence',
  symptom: 'failed-test',
  message: 'expected 2 to be 1',
  test: { title: 'pays once', file: 'pay.test.ts', project: '' },
  otherTests: 0,
  faults: [{ site: 'retry', call: 1 }],
  rerun: { cwd: '', args: [], plan: 'p1_e30' },
}

/** A project with the files that the first release stored. */
function project() {
  const root = mkdtempSync(join(tmpdir(), 'ordeal-store-'))
  onTestFinished(() => rmSync(root, { recursive: true }))
  cpSync(join(import.meta.dirname, '../../../e2e/stored/version-1'), root, { recursive: true })
  const report = { corpus_dir: '.ordeal/seeds', traces_dir: '.ordeal/traces' }
  return { root, store: new FailureStore({ root, report }) }
}

const saveFailure = (root, failure) =>
  join(root, '.ordeal/failures', `${keepFailures(root, [failure]).ids}.json`)

test('traces, records and indexed findings are listed as one record, and found by id or by path', () => {
  const { root, store } = project()
  const path = saveFailure(root, ordinary)
  const { failures, unreadable } = store.list()
  expect(unreadable).toEqual([])
  expect(failures.map(({ failure }) => failure.kind)).toEqual([
    ...['simulation', 'property', 'machine'],
    ...['test', 'scan'],
  ])
  for (const saved of failures) expect(store.find(saved.failure.id)).toEqual(saved)
  expect(store.find(path)).toEqual({ failure: ordinary, path })
  expect(store.find('b2584aafaef6').failure.kind).toBe('machine')
  expect(failures.at(-1).failure).toMatchObject({ place: 'src/names.ts:1', strength: 'evidence' })
  expect(failureText(failures.at(-1).failure)).toContain('\n  initial([])\n')
})

test("a suite's counterexample keeps its trace", () => {
  const { root, store } = project()
  const { trace } = store.find('664ad023ff69').failure
  const failure = suiteFailure({ file: 'a.properties.ts', module: 'a.ts', id: 'small' }, trace, [])
  expect(store.find(saveFailure(root, failure)).failure).toEqual(failure)
})

test('a damaged or newer file is named, and hides no other', () => {
  const { root, store } = project()
  const text = readFileSync(saveFailure(root, ordinary), 'utf8')
  const files = {
    'fnd_a.json': text.slice(0, 50),
    'fnd_b.json': text.replace('"schema_version": 1', '"schema_version": 2'),
    'fnd_c.json': text.replace('"kind": "test"', '"kind": "proof"'),
    'fnd_d.json': text.replace('"args": []', '"args": 3'),
    '../findings/index.json': '{',
  }
  for (const [name, content] of Object.entries(files))
    writeFileSync(join(root, '.ordeal/failures', name), content)
  const { failures, unreadable } = store.list()
  expect(failures).toHaveLength(4)
  expect(unreadable.map(({ path, reason }) => `${basename(path)}: ${reason}`)).toEqual([
    expect.stringContaining('fnd_a.json: it is cut off'),
    expect.stringContaining('fnd_b.json: a newer ordeal wrote it'),
    expect.stringContaining('fnd_c.json: a newer ordeal wrote it'),
    expect.stringContaining('fnd_d.json: it is damaged (rerun.args is 3)'),
    expect.stringContaining('index.json: it is not an index of findings'),
  ])
  expect(() => store.find('fnd_b')).toThrow('a newer ordeal')
  expect(store.find(ordinary.id).failure).toEqual(ordinary)
})

test('one run saves 200 failures at most, and a folder that cannot be written gives a warning', () => {
  const root = mkdtempSync(join(tmpdir(), 'ordeal-keep-'))
  onTestFinished(() => rmSync(root, { recursive: true }))
  const many = Array.from({ length: 201 }, (_, at) => ({ ...ordinary, id: `fnd_${at}` }))
  expect(keepFailures(root, many).ids).toHaveLength(200)
  writeFileSync(join(root, 'file'), '')
  expect(keepFailures(root, [ordinary], 'file/failures')).toEqual({
    ids: [],
    warning: expect.stringContaining('file/failures could not be written (ENOTDIR)'),
  })
})

test("a scan's record keeps the Vitest config and mode that it was found under", () => {
  const { failure } = project().store.find(join(import.meta.dirname, 'fixtures/scan-with-origin.json'))
  expect(failure.origin).toEqual({ project: '', config: 'vitest.other.ts', mode: 'lax' })
})
