import { appendFileSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, expect, test } from 'vitest'
import { readCommand } from './commands.ts'
import { Log } from './log.ts'
import { programOf } from './ticket.ts'

const root = mkdtempSync(join(tmpdir(), 'follow é '))
afterAll(() => rmSync(root, { recursive: true }))

test('a log gives each entry once, whole, and passes over one that was cut short', () => {
  const path = join(root, 'log')
  const [writer, reader] = [new Log<string>(path), new Log<string>(path)]
  const long = 'é'.repeat(100_000)
  writer.append(long)
  appendFileSync(path, '"la')
  expect(reader.read()).toEqual([{ entry: long, offset: 0 }])
  appendFileSync(path, 'te"\n"cut\n')
  const offset = writer.size
  writer.append('last')
  expect(reader.read().map(({ entry }) => entry)).toEqual(['late', 'last'])
  const late = new Log<string>(path, offset)
  expect(late.read()).toEqual([{ entry: 'last', offset }])
  for (const log of [writer, reader, late]) log.close()
})

test('only a command that may run Node has its environment changed', () => {
  writeFileSync(join(root, 'serve'), '#!/usr/bin/env node\n')
  const read = (file: string, ...args: string[]): unknown =>
    Object.values(readCommand({ file, args: [file, ...args], cwd: root }))
  expect(read(process.execPath, 'a.js')).toEqual(['node', true])
  expect(read('/bin/sh', '-c', 'cd api && PORT=1 npm start')).toEqual(['npm', true])
  expect(read('C:\\bin\\npx.cmd', 'tsx')).toEqual(['npx', true])
  expect(read('./serve')).toEqual([undefined, true])
  expect(read('git', 'add', 'node', 'a.js')).toEqual([undefined, false])
  expect(read('/bin/sh', '-c', 'env | sort')).toEqual([undefined, false])
  expect(read('node', '--version')).toEqual([undefined, false])
  expect(read('node', '--permission', 'a.js')).toEqual(['node', false])
})

test("a process is followed if it runs the project's own code", () => {
  mkdirSync(join(root, 'node_modules/.bin'), { recursive: true })
  writeFileSync(join(root, 'cli.js'), '')
  symlinkSync(join(root, 'cli.js'), join(root, 'node_modules/.bin/own'))
  const program = (script: string, ...args: string[]): unknown =>
    programOf(root, ['node', join(root, script), ...args], [])
  expect(program('cli.js')).toBe('cli.js')
  expect(program('node_modules/.bin/own')).toBe('cli.js')
  expect(program('node_modules/.bin/ts-node', '-T', join(root, 'cli.js'))).toBe('cli.js')
  expect(program('node_modules/typescript/bin/tsc', join(root, 'cli.js'))).toBeUndefined()
  expect(program('../npm/cli.js')).toBeUndefined()
  expect(programOf(root, ['node'], ['-e', 'import("./cli.js")'])).toBe('node --eval')
  expect(programOf(root, ['node'], ['-e', '1'])).toBeUndefined()
})
