import { defaultScan } from '@ordeal/config'
import { HELPERS } from '@ordeal/failures'
import { describe, expect, test } from 'vitest'
import { callback } from '../inputs/stand-ins.ts'
import { sourceOf } from '../inputs/value-source.ts'
import { rounds } from '../search/rounds.ts'
import type { NewFinding } from './finding.ts'
import { mergeFindings } from './merge.ts'
import { withRegressions } from './regression-file.ts'
import { settle } from './settle.ts'
import { unknownChecks } from './unknown-checks.ts'

const found = (kind, check, more = {}): NewFinding => ({
  kind,
  check,
  strength: 'candidate',
  what: 'throws RangeError: no',
  call: 'f()',
  ...more,
})
const settled = (findings, keys = {}, target = 'f') =>
  settle({ findings, tried: 1, accepted: 1 }, { module: 'a.ts', target }, { ...defaultScan('.'), ...keys })
    .findings

describe('the keys of an entry', () => {
  test.each([
    ['property', { ignore_properties: ['Never Empty'] }, undefined],
    ['relation', { ignore_relations: ['never_empty'] }, undefined],
    ['contract', { ignore_contracts: ['never_empty'] }, undefined],
    ['property', { property_overrides: { f: ['never_empty'] } }, undefined],
    ['relation', { relation_overrides: { 'a.ts:*': ['never_empty'] } }, undefined],
    ['contract', { contract_overrides: { f: ['never_empty'] } }, undefined],
    ['property', { property_overrides: { g: ['never_empty'] } }, 'candidate'],
    ['property', { ignore_relations: ['never_empty'] }, 'candidate'],
    ['property', { expected_properties: { '*': ['never_empty'] } }, 'expected'],
    ['relation', { expected_relations: { f: ['never_empty'] } }, 'expected'],
    ['crash', { expected_preconditions: { f: ['rangeerror'] } }, 'expected'],
    ['crash', { expected_preconditions: { f: ['TypeError'] } }, 'candidate'],
    ['crash', { expected_failures: ['f'] }, 'expected'],
  ])('a %s under %j is %s', (kind, keys, strength) => {
    expect(settled([found(kind, 'never_empty')], keys)[0]?.strength).toBe(strength)
  })
})

test('an id depends on the cause, and not on the witness or the export that met it', () => {
  const at = (origin, call, target) => settled([found('crash', 'raised_error', { origin, call })], {}, target)
  const merged = mergeFindings([
    ...at('a.ts:h', 'f(100)', 'f'),
    ...at('a.ts:h', 'g(1)', 'g'),
    ...at('a.ts:k', 'g(22)', 'g'),
  ])
  expect(merged.map(({ call, also }) => [call, also])).toEqual([
    ['g(1)', ['f']],
    ['g(22)', []],
  ])
})

test('a smaller budget is the start of a larger one', () => {
  const reaches = (examples) => [...rounds(examples)].flatMap(({ reach, runs }) => Array(runs).fill(reach))
  for (const examples of [1, 50, 777]) expect(reaches(examples)).toEqual(reaches(3000).slice(0, examples))
})

test('generated values come back from their source as they were', () => {
  const args = [
    '\'"`${a}\n\u2028\ud800</script>\\',
    JSON.parse('{"__proto__":1}'),
    new Map([[-0, [NaN]]]),
    Symbol.for('a'),
  ]
  expect(new Function(`return ${sourceOf(args)?.text}`)()).toEqual(args)
})

test('a callback in a regression file answers as the generated one did', async () => {
  const ts = (await import('typescript-6')).default
  const made = callback(['a', 'b', 'c'])
  const written = new Function(
    `${ts.transpile(HELPERS.oneOf ?? '', { target: ts.ScriptTarget.ESNext })}; return ${sourceOf(made)?.text}`,
  )()
  const inputs = [0, 1, 2, 'x', null, {}, 17]
  expect(inputs.map((one) => written(one, 1))).toEqual(inputs.map((one) => made(one, 1)))
})

test("adding to a regression file keeps the user's edits, and repeats nothing", () => {
  const place = { path: '/p/tests/r.test.ts', root: '/p' }
  const [a, b] = ['expect(f()).toBe(1)', 'await outcomeOf(() => vi.fn())'].map((line, at) => ({
    ...{
      id: `fnd_${at}`,
      kind: 'scan',
      message: 'f gives NaN',
      module: 'a.ts',
      target: 'f',
      call: 'f()',
      frames: [],
    },
    written: { imports: ['f'], statements: [line] },
  }))
  const edited = `${withRegressions(undefined, [a], place)}// mine\n`
  const text = withRegressions(edited, [a, b], place)
  expect(text).toContain(edited.slice(edited.indexOf('\n')))
  expect(text.match(/^(import .*|test\(|async function \w+)/gm)).toEqual([
    "import { vi } from 'vitest'",
    "import { expect, test } from 'vitest'",
    'test(',
    'async function outcomeOf',
    'test(',
  ])
  expect(withRegressions(text, [a, b], place)).toBe(text)
})

test.each([
  ['ignore_properties', ['Never Empty'], ['idempotant'], 'idempotent'],
  ['expected_properties', { f: ['sorted'] }, { f: ['sorted', 'sortd'] }, 'sorted'],
  ['relation_overrides', { f: ['reverse round trip'] }, { f: ['roundtrip'] }, 'round_trip'],
  ['ignore_contracts', ['shell_path_safety', 'path_traversal'], ['quoted_path'], 'quoted_paths'],
])('%s takes only names that some check has', (key, right, wrong, meant) => {
  expect(unknownChecks({ ...defaultScan('.'), [key]: right })).toEqual([])
  expect(unknownChecks({ ...defaultScan('.'), [key]: wrong })).toEqual([
    expect.stringMatching(new RegExp(`^${key}: there is no .* Did you mean "?${meant}`)),
  ])
})
