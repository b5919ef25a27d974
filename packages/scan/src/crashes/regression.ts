import { quote } from '@ordeal/core'
import type { Target } from '@ordeal/signatures'
import type { CallFailure } from '../call-failure.ts'
import type { Regression } from '../findings/finding.ts'
import { localName, sourceOf } from '../inputs/value-source.ts'

const MAX_RANDOMS = 50

/**
 * A test for a failed call. Each asks only that the call no longer goes wrong in this way, since
 * throwing a clear error is as good a fix as any. Undefined if the call cannot be written down.
 */
export function regressionOf(
  target: Target,
  args: readonly unknown[],
  failure: CallFailure,
): Regression | undefined {
  const source = sourceOf(args)
  const { randoms } = failure
  if (!source || randoms.length > MAX_RANDOMS) return undefined
  const prelude = failure.history?.prelude()
  if (failure.history && !prelude) return undefined
  const callee = prelude?.callee ?? `${target.isClass ? 'new ' : ''}${localName(target.name)}`
  const statements = checks(callee, source.text, args, failure)
  if (!statements) return undefined
  const luck = randoms.map((value) => `random.mockReturnValueOnce(${value})`)
  if (luck.length > 0)
    luck.unshift("const random = vi.spyOn(Math, 'random')", 'onTestFinished(() => random.mockRestore())')
  const imports = [target.name, ...source.uses, ...(prelude?.imports ?? [])].map(
    (name) => name.split('.')[0] as string,
  )
  return {
    imports: [...new Set(imports)],
    statements: [...luck, ...(prelude?.statements ?? []), ...statements],
  }
}

function checks(
  callee: string,
  list: string,
  args: readonly unknown[],
  { symptom, isDeferred }: CallFailure,
): string[] | undefined {
  const call = `${callee}(${list.slice(1, -1)})`
  const outcome = `await outcomeOf(() => ${call})`
  switch (symptom?.kind) {
    case 'error':
      return isDeferred
        ? [`const { error } = ${outcome}`, `expect(error).not.toContain(${quote(symptom.words)})`]
        : [`expect(() => ${call}).not.toThrow(${quote(symptom.words)})`]
    case 'result': {
      const bad = sourceOf(symptom.value)?.text
      const part =
        symptom.keys.length > 0 ? `partOf(result, ${symptom.keys.map(quote).join(', ')})` : 'result'
      return bad
        ? [`const { result, error } = ${outcome}`, `if (!error) expect(${part}).not.toEqual(${bad})`]
        : undefined
    }
    // Nothing inside a test can stop a loop that starts after an `await`.
    case 'endless':
      return isDeferred
        ? undefined
        : [`expect(() => inTime(() => ${call})).not.toThrow('Script execution timed out')`]
    case 'pending':
      return [outcome]
    case 'violation':
      return [
        '// Properties are checked only inside a run of ordeal. No site fires during its setup.',
        `const run = machine('regression').setup(() => outcomeOf(() => ${call}))`,
        "const { failures } = await explore(run.rule('rest', () => {}), { runs: 1 })",
        'expect(failures.map(({ trace }) => trace.failure?.message)).toEqual([])',
      ]
    case 'argument': {
      const before = sourceOf(args[symptom.index])?.text
      const parameters = callee.startsWith('new ') ? 'ConstructorParameters' : 'Parameters'
      return [
        `const args: ${parameters}<typeof ${callee.replace('new ', '')}> = ${list}`,
        `await outcomeOf(() => ${callee}(...args))`,
        `expect(args[${symptom.index}]).toEqual(${before})`,
      ]
    }
    case 'pollution': {
      const member = `${symptom.owner}, ${quote(symptom.key)}`
      return [
        `const before = Object.getOwnPropertyDescriptor(${member})`,
        outcome,
        `const after = Object.getOwnPropertyDescriptor(${member})`,
        `if (before) Reflect.defineProperty(${member}, before)`,
        `else Reflect.deleteProperty(${member})`,
        'expect(after).toEqual(before)',
      ]
    }
    default:
      return undefined
  }
}
