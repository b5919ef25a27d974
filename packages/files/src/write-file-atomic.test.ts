import { chmodSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, symlinkSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { writeFileAtomic } from './write-file-atomic.ts'

test('makes folders, keeps permissions and symlinks, and leaves no draft', () => {
  const dir = mkdtempSync(join(tmpdir(), 'ordeal-write-'))
  onTestFinished(() => rmSync(dir, { recursive: true }))
  const file = join(dir, 'a/b/file')
  writeFileAtomic(file, 'old')
  chmodSync(file, 0o750)
  symlinkSync(file, join(dir, 'link'))
  writeFileAtomic(join(dir, 'link'), 'new')
  expect(readFileSync(file, 'utf8')).toBe('new')
  expect(statSync(file).mode & 0o777).toBe(0o750)
  expect(() => writeFileAtomic(join(dir, 'a/b'), 'over a folder')).toThrow()
  expect(readdirSync(join(dir, 'a'), { recursive: true }).sort()).toEqual(['b', 'b/file'])
})
