import { spawnSync } from 'node:child_process'
import { mkdtempSync, readdirSync, readFileSync, rmSync, utimesSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { expect, onTestFinished, test } from 'vitest'
import { withFileLock } from './file-lock.ts'
import { processMark } from './process-mark.ts'

function emptyFile() {
  const folder = mkdtempSync(join(tmpdir(), 'ordeal é '))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  writeFileSync(join(folder, 'list'), '')
  return [folder, join(folder, 'list')]
}

test('edits that overlap all survive, and one that throws frees the file', async () => {
  const [folder, file] = emptyFile()
  const append = (letter) =>
    withFileLock(file, async () => {
      const before = readFileSync(file, 'utf8')
      await sleep(5)
      if (letter === '!') throw new Error('refused')
      writeFileSync(file, before + letter)
    })
  await Promise.allSettled([...'!abcd'].map(append))
  expect([...readFileSync(file, 'utf8')].sort().join('')).toBe('abcd')
  expect(readdirSync(folder)).toEqual(['list'])
})

test("a dead process's claim is cleared away, and so is an old one from another machine", async () => {
  const [folder, file] = emptyFile()
  const { pid } = spawnSync(process.execPath, ['-e', ''])
  writeFileSync(join(folder, `.list.lock-${processMark().replace(/^\d+/, pid)}`), '')
  const foreign = join(folder, '.list.lock-1_000000_00000000')
  writeFileSync(foreign, '')
  utimesSync(foreign, 0, 0)
  expect(await withFileLock(file, () => 'edited')).toBe('edited')
  expect(readdirSync(folder)).toEqual(['list'])
})
