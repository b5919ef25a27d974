import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { pathPicker, testPlaces } from '@ordeal/audit'
import { workflowStep } from '@ordeal/project'
import { findSource } from '@ordeal/scan'
import { expect, onTestFinished, test } from 'vitest'

function folder(files) {
  const root = mkdtempSync(join(tmpdir(), 'ordeal-init-'))
  onTestFinished(() => rmSync(root, { recursive: true }))
  for (const [file, text] of Object.entries({ 'package.json': '{}', ...files })) {
    mkdirSync(dirname(join(root, file)), { recursive: true })
    writeFileSync(join(root, file), text)
  }
  return root
}

test.each([
  [{ 'src/a.ts': '', 'lib/a.js': '' }, ['src']],
  [{ 'src/a.test.ts': '', 'lib/a.js': '' }, ['lib']],
  [{ 'package.json': '{"exports":{".":{"import":"./app/a.js"}}}', 'app/a.js': '' }, ['app']],
  [
    { 'package.json': '{"main":"dist/a.js"}', 'dist/a.js': '', 'index.js': '', 'deploy.js': '' },
    ['index.js'],
  ],
  [{ 'package.json': '{"workspaces":["p/*"]}', 'p/a/package.json': '{}', 'p/a/src/a.ts': '' }, ['p/a/src']],
  [{ 'deploy.js': '' }, []],
])('the source of %j is %j', (files, source) => expect(findSource(folder(files))).toEqual(source))

test("a test goes where Vitest looks, and takes no file's or other module's path", () => {
  const included = ['src/a.spec.ts']
  const pathFor = pathPicker(
    folder({ 'tests/b.test.ts': '' }),
    (one) => testPlaces(one, 'tests', true),
    included,
  )
  expect(['src/a.ts', 'src/b.ts', 'lib/b.ts', 'src/b.ts'].map(pathFor)).toEqual([
    'src/a.spec.ts',
    'tests/b.2.test.ts',
    'tests/b.3.test.ts',
    'tests/b.2.test.ts',
  ])
})

test("a member's workflow installs at the root, runs in the member, and is written once", () => {
  const root = folder({
    '.git': '',
    '.nvmrc': '22',
    'pnpm-lock.yaml': '',
    'package.json': '{ "packageManager": "pnpm@9.1.2+sha512.abc" }',
    'apps/a: b/package.json': '{}',
  })
  const step = () => workflowStep(join(root, 'apps/a: b'), 'pnpm', 'chaos')
  step().apply()
  const text = readFileSync(join(root, '.github/workflows/chaos.yml'), 'utf8')
  expect(text).toContain('defaults:\n  run:\n    working-directory: "apps/a: b"\n')
  expect(text).toContain(
    'pnpm@9.1.2\n      - run: pnpm install --frozen-lockfile\n        working-directory: "."\n',
  )
  expect(text).toContain('node-version-file: ".nvmrc"')
  expect(text).toContain('path: "apps/a: b/ordeal-blobs"')
  expect(step().kind).toBe('done')
})
