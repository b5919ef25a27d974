import { array, assert, constantFrom, dictionary, nat, property, record } from 'fast-check'
import { expect, test } from 'vitest'
import { coverageFromJson, coverageToJson } from './coverage-json.ts'
import { formatCoverage } from './format-coverage.ts'
import { mergeCoverage } from './merge-coverage.ts'
import { summarizeCoverage } from './summarize-coverage.ts'
import { unmetThresholds } from './thresholds.ts'

const bank = {
  runs: 2,
  steps: 15,
  failures: 0,
  rules: { open: 3, pay: 12, constructor: 0 },
  transitions: { open: { pay: 3 }, pay: { pay: 9, open: 1 } },
  faults: { 'timeout(db)': 0 },
  checks: { balanced: 17 },
  states: [5, 9],
  classes: { balance: { counts: { zero: 2, some: 15 }, transitions: { zero: { some: 2 } } } },
}

const name = constantFrom('a', 'b', '__proto__', 'constructor')
const counts = dictionary(name, nat(9))
const transitions = dictionary(name, counts)
const coverage = record({
  ...{
    runs: nat(),
    steps: nat(),
    failures: nat(),
    rules: counts,
    faults: counts,
    checks: counts,
    transitions,
  },
  states: array(nat(20)),
  classes: dictionary(name, record({ counts, transitions })),
})

test('merging is associative and commutative, and JSON loads back', () => {
  const laws = property(coverage, coverage, coverage, (a, b, c) => {
    const all = coverageToJson(mergeCoverage(mergeCoverage(a, b), c))
    expect(coverageToJson(mergeCoverage(a, mergeCoverage(b, c)))).toBe(all)
    expect(JSON.parse(coverageToJson(mergeCoverage(c, b, a)))).toEqual(JSON.parse(all))
    expect(coverageToJson(coverageFromJson(all))).toBe(all)
  })
  assert(laws, { seed: 1, numRuns: 50 })
})

test('merging adds counts and unites states, whatever a rule is called', () => {
  const merged = mergeCoverage(bank, {
    ...bank,
    rules: JSON.parse('{"__proto__":2,"pay":1}'),
    states: [1, 5],
  })
  expect(JSON.stringify(merged.rules)).toBe('{"open":3,"pay":13,"constructor":0,"__proto__":2}')
  expect(merged).toMatchObject({ steps: 30, states: [1, 5, 9], transitions: { pay: { pay: 18 } } })
})

test('a summary has shares, gaps and extremes', () => {
  expect(summarizeCoverage(bank, { top: 1 })).toMatchObject({
    states: 2,
    rules: { covered: 2, untested: ['constructor'], mostUsed: [['pay', 12]], leastUsed: [['open', 3]] },
    transitions: { covered: 3, total: 9, mostUsed: [[['pay', 'pay'], 9]] },
  })
})

test('each format', () => {
  expect(formatCoverage(bank)).toMatchInlineSnapshot(`
    "Coverage (runs: 2, steps: 15, failures: 0)
      rules        2/3 (66.6%)  never: constructor
      transitions  3/9 (33.3%)
      faults       0/1 (0%)  never: timeout(db)
      checks       1/1 (100%)
      states       2"
  `)
  expect(formatCoverage(bank, 'matrix')).toMatchInlineSnapshot(`
    "Transitions (how often the row's rule was followed by the column's)
                     total  →1  →2  →3
      1 open             3   ·   3   ·
      2 pay             12   1   9   ·
      3 constructor      0   ·   ·   ·"
  `)
  for (const part of ['summary', 'matrix', 'classes'] as const) {
    expect(formatCoverage(bank, 'full')).toContain(formatCoverage(bank, part))
  }
  expect(formatCoverage(bank, 'full')).toContain('Untested transitions\n  open → open\n')
  expect(formatCoverage(bank, 'classes')).toMatch(/1 zero +2 +· +2/)
})

test('thresholds say what is missing, and refuse a slip', () => {
  expect(
    unmetThresholds(bank, { rules: 66, checks: 100, steps: 15, classes: { balance: ['zero'] } }),
  ).toEqual([])
  expect(
    unmetThresholds(bank, { rules: 67, states: 3, classes: { balance: ['toString'], age: [] } }),
  ).toEqual([
    'rules: 66.6% is below 67%; never: constructor',
    'states: 2 is below 3',
    'classes of balance: never seen: toString',
    'classes: the machine has no classifier called age',
  ])
  expect(() => unmetThresholds(bank, { rule: 1 } as never)).toThrow(/Did you mean rules/)
  expect(() => unmetThresholds(bank, { rules: Number.NaN })).toThrow(/percentage/)
})

test('other JSON is refused', () => {
  expect(() => coverageFromJson('{"schema_version":2}')).toThrow(/newer/)
  expect(() => coverageFromJson(coverageToJson({ ...bank, steps: -1 }))).toThrow(/"steps"/)
  expect(() => coverageFromJson('{')).toThrow(/not JSON/)
})
