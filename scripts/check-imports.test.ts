import { spawnSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { expect, onTestFinished, test } from 'vitest'

const SCRIPT = fileURLToPath(new URL('check-imports.js', import.meta.url))

/** Runs the check on a repository whose `core` has just these files. */
function check(files: Record<string, string>) {
  const root = mkdtempSync(join(tmpdir(), 'ordeal-imports-'))
  onTestFinished(() => rmSync(root, { recursive: true }))
  for (const [name, code] of Object.entries(files)) {
    const path = join(root, 'packages/core/src', name)
    mkdirSync(dirname(path), { recursive: true })
    writeFileSync(path, code)
  }
  const { status, stdout } = spawnSync(process.execPath, [SCRIPT], { cwd: root, encoding: 'utf8' })
  return { status, lines: stdout.replaceAll('packages/core/src/', '').trim().split('\n') }
}

test('two ways to one file are no cycle', () => {
  expect(
    check({ 'a.ts': "import './b.ts'\nimport './c.ts'", 'b.ts': "import './c.ts'", 'c.ts': '' }),
  ).toEqual({
    status: 0,
    lines: ['Imports point one way in 3 files.'],
  })
})

test.each([
  "import { a } from '../a.ts'",
  "import type { A } from '../a.ts'",
  "export type { A } from '../a.ts'",
  "export * from '../a.ts'",
  "const load = () => import('../a.ts')",
  "type A = import('../a.ts').A",
])('a cycle that is closed by %s fails, and is named once', (code) => {
  expect(check({ 'a.ts': "import './b.ts'", 'b.ts': "import './deep/c.ts'", 'deep/c.ts': code })).toEqual({
    status: 1,
    lines: [expect.stringContaining('a.ts -> b.ts -> deep/c.ts -> a.ts')],
  })
})

test('an import of a later package fails', () => {
  expect(check({ 'a.ts': "import '@ordeal/scan'" })).toEqual({
    status: 1,
    lines: [expect.stringContaining('core may import only')],
  })
})
