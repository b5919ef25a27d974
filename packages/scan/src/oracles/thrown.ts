import { userFrames } from '@ordeal/core'
import { isRaised } from '../call/written-errors.ts'
import { valuesIn } from '../inputs/extremes.ts'
import type { Objection, Observation, Oracle } from './oracle.ts'

/** V8's words for code that met a value of a type that it did not expect. */
const LANGUAGE_ERROR = new RegExp(
  [
    'Cannot (read|set) properties of',
    'Cannot destructure',
    "Cannot use 'in' operator",
    'Cannot create property',
    'Cannot convert undefined or null to object',
    'Cannot mix BigInt',
    'Assignment to constant',
    'is not (a function|a constructor|(async )?iterable|defined)',
    'before initialization',
  ].join('|'),
)

const BROWSER_GLOBAL = /^(window|self|document|navigator|location|history|\w+Storage|\w+Frame|[A-Z]\w+)$/

/** The first frame in somebody's file. Messages quote values, so the place tells errors apart. */
function placeOf(error: Error): string {
  const [frame] = userFrames(error)
  return frame ? `${frame.file}:${frame.line}:${frame.column}` : ''
}

/** The start of a message, up to where it may quote the input or the code. */
function wordsOf({ message }: Error): string {
  const start = /^[A-Za-z][A-Za-z ,']*[A-Za-z](?=$|[ :.])/.exec(message)?.[0].split(' ').slice(0, 3).join(' ')
  return LANGUAGE_ERROR.exec(message)?.[0] ?? start ?? message
}

const described = (error: Error): Pick<Objection, 'what' | 'error' | 'variant' | 'symptom'> => ({
  what: `throws ${error.name}: ${error.message}`,
  error,
  variant: `${error.name} ${wordsOf(error)}`,
  symptom: { kind: 'error', words: wordsOf(error) },
})

/** A built-in that refuses what the caller passed is doing the checking. One that refuses what the code made is not. */
function plausibilityOfRefusal({ message }: Error, { args, signature }: Observation): number {
  if (/Division by zero/.test(message)) return 0.2
  if (/regular expression/.test(message))
    return signature.parameters.some(({ name }) => /regex|pattern|source|flags/i.test(name)) ? 0.2 : 0.85
  if (!/Invalid (typed )?(array|string) length|Invalid count|digits|radix|precision/.test(message))
    return 0.45
  const isOdd = (value: unknown): boolean =>
    typeof value === 'number' && !(Number.isInteger(value) && value > 0 && value <= 20)
  return valuesIn(args).some(isOdd) ? 0.35 : 0.85
}

/** An error that nobody wrote: the language's own, or that of a built-in which refused a value. */
export const raisedError: Oracle = {
  name: 'raised_error',
  judge(observation) {
    const { ending, signature, target } = observation
    if (ending.kind !== 'threw' || !isRaised(ending.error)) return undefined
    const { error } = ending
    if (/call stack size/.test(error.message)) return undefined
    const found = { key: `${error.name} ${placeOf(error)}`, ...described(error) }
    const doubted = (doubt: string, plausibility: number): Objection => ({
      ...found,
      strength: 'candidate',
      doubt,
      plausibility,
    })
    const isLanguage = /^(Type|Reference)Error$/.test(error.name) && LANGUAGE_ERROR.test(error.message)
    const documented = [...signature.doc.matchAll(/^@throws (.*)/gm)].map((match) => match[1] as string)
    // In checked code an unknown name can only be a global that is declared, and that Node lacks.
    const missing = /^(\S+) is not defined$/.exec(error.message)?.[1]
    if (missing && (/\.[cm]?tsx?$/.test(target.file) || BROWSER_GLOBAL.test(missing)))
      return doubted('scans run in plain Node', 0.05)
    // The caller's own assignment would fail in the same way.
    const key = /^Cannot create property '(.+)' on /s.exec(error.message)?.[1]
    if (key && observation.args.slice(1).some((arg) => typeof arg === 'string' && arg.includes(key)))
      return doubted('the caller asked for a property of a value that can have none', 0.4)
    if (isLanguage) {
      const isNamed = documented.some((text) => text.includes(error.name))
      return isNamed ? doubted('its doc comment names this error', 0.4) : { ...found, strength: 'evidence' }
    }
    if (documented.length > 0) return undefined
    return doubted('a built-in refused a value', plausibilityOfRefusal(error, observation))
  },
}

/** An error written in a dependency, which the scanned code may not know that it lets through. */
export const dependencyError: Oracle = {
  name: 'dependency_error',
  judge({ ending, target, signature }) {
    if (ending.kind !== 'threw' || isRaised(ending.error)) return undefined
    const { error } = ending
    if (!(error instanceof Error)) return undefined
    const place = placeOf(error)
    const inPackage = /[\\/]node_modules[\\/]/
    if (!inPackage.test(place) || inPackage.test(target.file) || /^@throws/m.test(signature.doc))
      return undefined
    // An assertion or validation library throws on its caller's behalf.
    if (/assert|invariant|valid/i.test(`${error.name} ${error.message} ${place}`)) return undefined
    return {
      ...described(error),
      key: place,
      onlyIfRare: true,
      strength: 'candidate',
      doubt: 'a dependency throws this for a few inputs',
      plausibility: 0.5,
    }
  },
}

/** An `always` that was false or an `unreachable` that was reached, caught or not. */
export const violatedProperty: Oracle = {
  name: 'violated_property',
  judge({ ending }) {
    if (ending.kind !== 'violated') return undefined
    const error = ending.violation
    return {
      key: error.property,
      variant: error.property,
      symptom: { kind: 'violation' },
      strength: 'evidence',
      what: `violates a property: ${error.message}`,
      error,
    }
  },
}
