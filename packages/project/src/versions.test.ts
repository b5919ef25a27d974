import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { writeFileAtomic } from '@ordeal/files'
import { expect, onTestFinished, test } from 'vitest'
import { OLDEST_VITEST, versionProblem } from './versions.ts'

function problem(
  node: string,
  versions: Record<string, string>,
  files: Record<string, string> = {},
): string | undefined {
  const root = mkdtempSync(join(tmpdir(), 'ordeal-versions-'))
  onTestFinished(() => rmSync(root, { recursive: true }))
  for (const [name, version] of Object.entries(versions))
    writeFileAtomic(join(root, 'node_modules', name, 'package.json'), JSON.stringify({ name, version }))
  for (const [file, text] of Object.entries(files)) writeFileAtomic(join(root, file), text)
  return versionProblem(root, { vitest: OLDEST_VITEST.commands, fastCheck: true, node })
}

test.for([
  ['20.19.0', { vitest: '4.1.1', 'fast-check': '4.0.0' }],
  ['22.12.0', { vitest: '5.0.0-beta.1', 'fast-check': '5.0.1' }],
  ['26.0.0', { vitest: '4.10.0' }],
] as const)('Node %s and %j fit', ([node, versions]) => {
  expect(problem(node, versions)).toBeUndefined()
})

test.for([
  ['20.20.2', { 'fast-check': '5.0.1' }, 'this is Node 20.20.2. Run: npm install --save-dev fast-check@4'],
  ['20.20.2', { vitest: '5.1.2' }, "Run: npm install --save-dev 'vitest@^4.1.1'"],
  ['24.0.0', { vitest: '4.1.0', '@vitest/ui': '4.1.0' }, "'vitest@^4.1.1' '@vitest/ui@^4.1.1'"],
  ['20.18.0', {}, 'Node 20.18.0 is too old'],
  ['22.11.0', {}, 'Node 22.11.0 is too old'],
] as const)('Node %s and %j do not', ([node, versions, message]) => {
  expect(problem(node, versions)).toContain(message)
})

test("the command works at the root of Yarn's workspace", () => {
  const files = { 'yarn.lock': '', 'package.json': '{ "workspaces": [] }' }
  expect(problem('24.0.0', { vitest: '3.2.4' }, files)).toContain(
    'yarn add --dev --ignore-workspace-root-check',
  )
})

test("another package under Vitest's name is not held to its versions", () => {
  const files = { 'node_modules/vitest/package.json': '{ "name": "other", "version": "0.1.0" }' }
  expect(problem('24.0.0', {}, files)).toBeUndefined()
})
