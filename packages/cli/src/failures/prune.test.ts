import { cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { FailureStore } from '@ordeal/failures'
import { expect, onTestFinished, test } from 'vitest'
import { pruned } from './prune.ts'
import { seedsAnswer } from './seeds-answer.ts'

test('pruning goes on past a trace that cannot be deleted, and says so', () => {
  const root = mkdtempSync(join(tmpdir(), 'ordeal-prune-'))
  onTestFinished(() => rmSync(root, { recursive: true }))
  cpSync(join(import.meta.dirname, '../../../../e2e/stored/version-1/.ordeal/seeds'), root, {
    recursive: true,
  })
  const { failures } = new FailureStore({ root, report: { corpus_dir: '.', traces_dir: '.' } }).list()
  // A folder in a trace's place cannot be deleted as one, whoever runs this.
  rmSync(failures[0].path)
  mkdirSync(failures[0].path)
  const traces = failures.map((saved) =>
    pruned({ ...saved, name: saved.path, replayed: { status: 'fixed' } }),
  )
  expect(readdirSync(root)).toHaveLength(1)
  const listing = { dir: 'seeds', traces, isPruned: true, unreadable: [], others: [], othersUnreadable: [] }
  expect(seedsAnswer(listing)).toMatchObject({
    status: 'error',
    recommendedAction: expect.stringContaining('1 fixed trace could not be deleted'),
    details: { deleted: [failures[1].path, failures[2].path] },
  })
})
