import { execFileSync } from 'node:child_process'
import { mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { writeFileAtomic } from '@ordeal/files'
import cmdShim from 'cmd-shim'
import { expect, onTestFinished, test } from 'vitest'
import { isLinked, link, unlink } from './bin.ts'

function install() {
  const root = mkdtempSync(join(tmpdir(), 'ordeal lïnk '))
  onTestFinished(() => rmSync(root, { recursive: true }))
  const bin = { dir: join(root, '.bin'), vitest: join(root, 'vitest/vitest.mjs') }
  const launcher = join(root, 'ordeal/launcher.mjs')
  writeFileAtomic(bin.vitest, "#!/usr/bin/env node\nconsole.log('stock')")
  writeFileAtomic(launcher, "export const launchLinked = () => console.log('linked', process.argv[2])")
  writeFileAtomic(join(bin.dir, 'other'), '')
  const command = join(bin.dir, 'vitest')
  const contents = () => readdirSync(bin.dir).map((name) => [name, readFileSync(join(bin.dir, name), 'utf8')])
  return {
    bin,
    launcher,
    command,
    contents,
    run: () => execFileSync(command, ['a b'], { encoding: 'utf8' }).trim(),
  }
}

test.for([
  ['a symlink', (_, command) => symlinkSync('../vitest/vitest.mjs', command)],
  ["npm's shims for Windows", cmdShim],
])('links %s, outlives ordeal, and is undone exactly', async ([, make]) => {
  const { bin, launcher, command, contents, run } = install()
  await make(bin.vitest, command)
  const before = contents()
  expect(isLinked(bin, launcher)).toBe(false)
  link(bin, launcher)
  link(bin, launcher)
  expect(isLinked(bin, launcher)).toBe(true)
  expect(run()).toBe('linked a b')
  rmSync(launcher)
  expect(run()).toBe('stock')
  expect([unlink(bin), unlink(bin)]).toEqual([true, false])
  expect(contents()).toEqual(before)
})

test("leaves the user's own wrapper alone", () => {
  const { bin, launcher, command } = install()
  writeFileAtomic(command, 'my wrapper')
  expect(() => link(bin, launcher)).toThrow('left alone')
  expect(readFileSync(command, 'utf8')).toBe('my wrapper')
})
