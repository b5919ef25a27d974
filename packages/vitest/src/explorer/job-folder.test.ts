import { appendFileSync, mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { FolderExchange, JobFolder } from './job-folder.ts'

const tape = (value: number | bigint) => [[[{ value, min: value, max: value }], []]]

test("a worker takes each tape of the others once, and a replacement takes its predecessor's", () => {
  const folder = new JobFolder(mkdtempSync(join(tmpdir(), 'ordeal-folder-')))
  onTestFinished(() => rmSync(folder.path, { recursive: true }))
  const taken = (exchange: FolderExchange) => {
    exchange.sync()
    return [exchange.take(), exchange.take(), exchange.take()].filter(Boolean)
  }
  const [first, second] = [new FolderExchange(folder, 0, 0), new FolderExchange(folder, 1, 0)]
  first.give(tape(1))
  first.give(tape(2n ** 70n))
  expect(taken(first)).toEqual([])
  appendFileSync(join(folder.path, '0-0.tapes'), '[[[half a line')
  expect(taken(second)).toEqual([tape(1), tape(2n ** 70n)])
  expect(taken(second)).toEqual([])
  expect(taken(new FolderExchange(folder, 0, 1))).toHaveLength(2)
})
