import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { afterAll, expect, test } from 'vitest'
import { startsFor } from './starts.ts'

const top = realpathSync(mkdtempSync(join(tmpdir(), 'ordeal-starts-')))
const [repo, app] = [join(top, 'repo'), join(top, 'repo/app')]
const FILES = [
  'a.test.ts',
  'app/a.test.ts',
  'app/.ordeal/seeds/t.json',
  'app/vitest.config.ts',
  'app/vitest.int.config.ts',
  'vitest.shared.ts',
  '../other/vitest.config.ts',
]
for (const file of FILES) {
  mkdirSync(dirname(join(repo, file)), { recursive: true })
  writeFileSync(join(repo, file), '')
}
afterAll(() => rmSync(top, { recursive: true }))

const startsOf = (origin, home = repo) =>
  startsFor(
    { path: join(app, '.ordeal/seeds/t.json'), trace: { file: 'a.test.ts', origin } },
    home,
    undefined,
  )

test('a trace belongs to the package that holds it, though the top has a file of the same name', () => {
  expect(startsOf({ project: '', cwd: '..', mode: 'ci' })).toEqual([
    { cwd: repo, home: app, options: { root: app, mode: 'ci' } },
  ])
})

test('a config may lie in a folder above the package', () => {
  expect(startsOf({ project: '', config: '../vitest.shared.ts' }, app)).toMatchObject([
    { options: { config: join(repo, 'vitest.shared.ts') } },
  ])
})

test('a trace with no origin gets each config of its package', () => {
  expect(startsOf(undefined)).toEqual([
    { cwd: app, options: {} },
    { cwd: app, options: { config: join(app, 'vitest.int.config.ts') }, isGuess: true },
  ])
})

test.for([
  [{ config: 'vitest.old.config.ts' }, 'app/vitest.old.config.ts, which is gone'],
  [{ config: '../../other/vitest.config.ts' }, 'outside this project'],
  [{ root: '../../other' }, 'outside this project'],
  [{ cwd: '../../other' }, 'outside this project'],
  [{ environment: '../../other/vitest.config.ts' }, 'outside this project'],
])('the origin %o starts nothing', ([origin, reason]) => {
  expect(startsOf({ project: '', ...origin })).toContain(reason)
})
