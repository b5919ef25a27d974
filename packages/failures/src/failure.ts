import { createHash } from 'node:crypto'

/** What went wrong. `failed-test` is an ordinary test that failed under injected faults. */
export type Symptom =
  'crash' | 'hang' | 'leak' | 'repeated-effect' | 'wrong-result' | 'damaged-file' | 'property' | 'failed-test'

/** `evidence` shows a bug, and fails the run. A `candidate` may be one, and fails nothing. */
export type Strength = 'evidence' | 'candidate'

/** One call of a site, with the fault that struck it if one did. */
export interface Step {
  /** The name of a `buggify` site, of an injected fault or of an I/O operation. */
  readonly site: string
  readonly call: number
  readonly place?: string | undefined
  /** Where an I/O operation leaves the process. */
  readonly boundary?: string | undefined
  readonly fault?: string | undefined
  /** The fault struck every later call too. */
  readonly onward?: boolean | undefined
}

/** One cause of failure, as plain data: what broke, where, the smallest case, and how to run it again. */
export interface Failure {
  /** The same for the same cause in every run. */
  readonly id: string
  readonly kind: 'test' | 'io'
  readonly strength: Strength
  readonly symptom: Symptom
  readonly message: string
  /** The line of the project's code that is most to blame, as `src/orders.ts:41`. */
  readonly place: string | undefined
  /** The test that it was found through. The file's path is from the project's root. */
  readonly test: { readonly title: string; readonly file: string; readonly project: string }
  /** How many more tests showed it. */
  readonly otherTests: number
  /** The fewest faults that cause it. */
  readonly faults: readonly Step[]
  /** The test's operations in order, with the faults among them, where they are known. */
  readonly timeline?: readonly Step[] | undefined
  /** The command that runs it again. */
  readonly replay: string
}

/** The id of the failure whose cause these parts describe. */
export function failureId(...parts: unknown[]): string {
  return `fnd_${createHash('sha256').update(JSON.stringify(parts)).digest('hex').slice(0, 10)}`
}
