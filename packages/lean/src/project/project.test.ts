import { appendFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { scratchFolder } from '@ordeal/io'
import { expect, onTestFinished, test } from 'vitest'
import { findLake } from './find-lake.ts'
import { newUnit } from './layout.ts'
import { readStamped, writeStamped } from './stamped-file.ts'

function folder() {
  const { path, remove } = scratchFolder('test')
  onTestFinished(remove)
  return path
}

test('lake comes from ORDEAL_LEAN, or else the path, or else elan', () => {
  const root = folder()
  const [chosen, onPath, elan] = ['chosen', 'path', 'elan/bin'].map((name) => {
    mkdirSync(join(root, name), { recursive: true })
    writeFileSync(join(root, name, 'lake'), '')
    return join(root, name)
  })
  const env = { PATH: [root, onPath].join(delimiter), ELAN_HOME: join(root, 'elan') }
  expect(findLake({ ...env, ORDEAL_LEAN: chosen })).toBe(join(chosen, 'lake'))
  expect(findLake(env)).toBe(join(onPath, 'lake'))
  expect(findLake({ ...env, PATH: root })).toBe(join(elan, 'lake'))
  expect(() => findLake({ ...env, ORDEAL_LEAN: root })).toThrow(/not a folder that holds lake. Install Lean/)
  expect(() => findLake({ PATH: root, ELAN_HOME: root })).toThrow(/found no lake. Install Lean/)
})

test('a file is written anew until someone edits it, and other line ends are no edit', () => {
  const path = join(folder(), 'A.lean')
  writeStamped(path, 'one\n')
  writeFileSync(path, `\ufeff${readFileSync(path, 'utf8').replaceAll('\n', '\r\n')}`)
  expect(readStamped(path)).toEqual({ author: 'ordeal', text: 'one\n' })
  expect(writeStamped(path, 'two\n', 'agent')).toEqual(readStamped(path))
  expect(readStamped(path)).toEqual({ author: 'agent', text: 'two\n' })
  appendFileSync(path, '-- mine\n')
  const edited = readFileSync(path, 'utf8')
  expect(writeStamped(path, 'three\n').author).toBe('user')
  expect(readFileSync(path, 'utf8')).toBe(edited)
})

test('each function gets a word that is safe in Lean and on any disk', () => {
  const taken = new Set()
  const names = ['toHex', 'tohex', 'to_hex', 'größe', '$', '2d', 'type', 'con', 'Stack.push']
  expect(names.map((name) => newUnit(name, taken))).toEqual([
    ...['ToHex', 'Tohex_2', 'ToHex_3', 'GroE', 'Fn', 'Fn2d', 'FnType', 'FnCon', 'StackPush'],
  ])
})
