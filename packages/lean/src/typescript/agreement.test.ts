import { beforeAll, describe, expect, test } from 'vitest'
import { fixedWidthPair } from '../fixtures/fixed-width.ts'
import { compare, hasLean } from '../fixtures/lean-batch.ts'
import { randomModule } from '../fixtures/random-programs.ts'
import { pairsOf, sampleSource } from '../fixtures/sample-module.ts'

const PROGRAMS = Number(process.env.E2E_PROGRAMS ?? 10)
const SEED = Number(process.env.E2E_SEED ?? 16)
const REMAINDER = 'export const rest = (a: number, b: number) => a % b'
const LIMITS = `export const square = (n: number) => (n + 2 ** 27) * (n + 2 ** 27)
export const upper = (s: string) => (s + 'ß').toUpperCase()
export const beyond = (xs: number[]) => xs[xs.length] + 1
export function endless(n: number) { while (n !== n + 1) n = -n; return n }`

describe.skipIf(!hasLean())('Lean and Node', () => {
  const results = {}
  beforeAll(async () => {
    const [rest] = await pairsOf(REMAINDER)
    const broken = JSON.parse(
      JSON.stringify(rest.model).replaceAll('Model_rest', 'Model_broken').replaceAll('a.tmod b', 'a % b'),
    )
    const groups = {
      samples: [...(await pairsOf(sampleSource('subset'))), fixedWidthPair(), rest],
      random: await pairsOf(randomModule(PROGRAMS, SEED)),
      broken: [{ ...rest, model: broken }],
      limits: await pairsOf(LIMITS),
    }
    const all = await compare(Object.values(groups).flat(), 40)
    for (const [name, pairs] of Object.entries(groups)) results[name] = all.splice(0, pairs.length)
  }, 900_000)

  test.each(['samples', 'random'])('agree on the %s, which have inputs within their domains', (group) => {
    expect(
      results[group].filter(({ agreed, disagreements }) => disagreements.length > 0 || agreed < 10),
    ).toEqual([])
  })

  test("disagree where % is translated as Lean's own", () => {
    const [{ disagreements }] = results.broken
    expect(disagreements.length).toBeGreaterThan(0)
    for (const { args } of disagreements) expect(args[0]).toBeLessThan(0)
  })

  test('are not compared outside the domain, and the answer names the condition', () => {
    expect(results.limits.flatMap(({ disagreements }) => disagreements)).toEqual([])
    const reasons = results.limits.map(({ outside }) => Object.keys(outside).join())
    expect(reasons).toEqual(
      ['safe integer', 'ASCII', 'out of range', '10000 steps'].map((part) => expect.stringContaining(part)),
    )
  })
})
