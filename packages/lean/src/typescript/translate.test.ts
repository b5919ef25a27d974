import { beforeAll, expect, test } from 'vitest'
import { sampleSource, translateModule } from '../fixtures/sample-module.ts'

let models
beforeAll(async () => {
  models = await translateModule(sampleSource('subset'))
}, 120_000)

test('a loop becomes a recursive function with a measure, over plain values', () => {
  expect(models.gcd.source).toContain(`def gcd.loop (a b : Int) : Int :=
  if b ≠ 0 then
    let next := a.tmod b
    let a := b
    let b := next
    gcd.loop a b
  else
    a
termination_by b.natAbs`)
  expect(models.gcd).toMatchObject({
    leanName: 'Model_gcd.gcd',
    canThrow: false,
    result: { leanType: 'Int' },
  })
})

test.each([
  ['factorial', 'measure'],
  ['total', 'measure'],
  ['digits', 'measure'],
  ['best', 'structural'],
  ['search', 'fuel'],
])('%s ends by %s', (name, recursion) => {
  expect(models[name].definitions[0].recursion).toBe(recursion)
})

test('a model says what it needs of its inputs, and what it changes', () => {
  expect(models.gcd.domain.text).toContain('no divisor is 0')
  expect(models.words.parameters[0].shape).toEqual({ kind: 'string', ascii: true })
  expect(models.tables.parameters.map(({ mutated }) => mutated)).toEqual([false, true, true])
  expect(models.collatz.canThrow).toBe(true)
  expect(models.best.typeParameters).toEqual(['α'])
})

test('no model has a word that could hide a gap, or a mark that opens a comment', () => {
  for (const { source, runnerSource } of Object.values(models))
    expect(source + runnerSource).not.toMatch(
      /\b(sorry|axiom|opaque|partial|unsafe|implemented_by|while|import)\b|--|\/-/,
    )
})

test('what has no faithful translation is a hole, with its line', async () => {
  const lines = sampleSource('holes').split('\n')
  const translations = Object.entries(await translateModule(lines.join('\n')))
  const found = translations.map(([name, { holes }]) => [name, holes?.[0].topic, holes?.[0].line])
  const expected = lines.flatMap((line, index) => {
    const [, name, topic] = /^export .*?function (\w+).* \/\/ (.*)$/.exec(line) ?? []
    return name ? [[name, topic, index + 1]] : []
  })
  expect(found).toEqual(expected)
})

test('bad or oversized source is a hole too', async () => {
  const { broken } = await translateModule('export function broken(n: number) {\n  return n +\n}')
  expect(broken.holes).toMatchObject([{ topic: 'syntax error', line: 3 }])
  const { long } = await translateModule(`export const long = (n: number) => n${' + n'.repeat(400)}`)
  expect(long.holes).toMatchObject([{ topic: 'size' }])
})

test('a byte order mark and CRLF make no difference', async () => {
  const source = 'export function f(s: string) {\n  return `a\nb${s}`\n}\n'
  const [plain, odd] = [
    await translateModule(source),
    await translateModule(`\ufeff${source.replaceAll('\n', '\r\n')}`),
  ]
  expect(odd.f.source).toBe(plain.f.source)
})
