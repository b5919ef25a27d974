import { execFileSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { findShell, ordealCommand } from './shell-command.ts'

const BIN = 'node_modules/.bin/ordeal'

function tree(files: Record<string, string>): string {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'ordeal-shell-')))
  onTestFinished(() => rmSync(root, { recursive: true }))
  for (const [file, text] of Object.entries({ 'package.json': '{}', 'app/package.json': '{}', ...files })) {
    mkdirSync(dirname(join(root, file)), { recursive: true })
    writeFileSync(join(root, file), text, { mode: 0o755 })
  }
  return root
}

test.for([
  ['package-lock.json', '.', 'npx ordeal'],
  ['package-lock.json', 'app', 'npx ordeal'],
  ['package-lock.json', 'app/src', `../../${BIN}`],
  ['pnpm-lock.yaml', '.', 'pnpm exec ordeal'],
  ['pnpm-lock.yaml', 'src', `../${BIN}`],
  ['pnpm-lock.yaml pnpm-workspace.yaml', 'app/src', 'pnpm exec ordeal'],
  ['yarn.lock', '.', 'yarn ordeal'],
  ['yarn.lock', 'src', `../${BIN}`],
  ['.yarnrc.yml', 'src', 'yarn ordeal'],
  ['.yarnrc.yml', 'app', 'yarn run -T ordeal'],
  ['bun.lock', 'app/src', 'bunx ordeal'],
] as const)('with %s, the command in %s is %s', ([files, folder, program]) => {
  const root = tree(Object.fromEntries([BIN, ...files.split(' ')].map((file) => [file, ''])))
  expect(ordealCommand('seeds', findShell(join(root, folder), {}))).toBe(`${program} seeds`)
})

test('an ordeal that the project has not installed is never left to npx', () => {
  const root = tree({ 'bin/ordeal': '' })
  expect(findShell(root, {}).program).toMatch(/^node .*cli\.js'?$/)
  expect(findShell(root, { PATH: join(root, 'bin') }).program).toBe('ordeal')
})

test('a command goes from where the package manager was typed to where it ran, and its words stay text', () => {
  const root = tree({ [BIN]: '#!/bin/sh\nprintf "%s|" "$(basename "$PWD")" "$@"', 'é x/a': '' })
  const words = ['a b', "it's", '$(id)', '*', '=x', '']
  const command = ordealCommand(words, findShell(join(root, 'é x'), { INIT_CWD: root }))
  expect(execFileSync('sh', ['-c', command], { cwd: root, encoding: 'utf8' })).toBe(`é x|${words.join('|')}|`)
  expect(findShell(root, { INIT_CWD: tree({}) }).folder).toBeUndefined()
})
