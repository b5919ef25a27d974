import { createHash } from 'node:crypto'
import type { Trace, TraceOrigin } from '@ordeal/core'

/** What went wrong in a test. `failed-test` is an ordinary test that failed under injected faults. */
export const SYMPTOMS = [
  'crash',
  'hang',
  'leak',
  'repeated-effect',
  'wrong-result',
  'damaged-file',
  'property',
  'race',
  'failed-test',
] as const
export type Symptom = (typeof SYMPTOMS)[number]

/** `evidence` shows a bug, and fails the run. A `candidate` may be one, and fails nothing. */
export type Strength = 'evidence' | 'candidate'

/** One call of a site, with the fault that struck it if one did. */
export interface SiteCall {
  /** The name of a `buggify` site, of an injected fault or of an I/O operation. */
  readonly site: string
  readonly call: number
  readonly place?: string | undefined
  /** Where an I/O operation leaves the process. */
  readonly boundary?: string | undefined
  readonly fault?: string | undefined
  /** The fault struck every later call too. */
  readonly onward?: boolean | undefined
  /** In a race, the chain of operations that it belongs to, counted from 1. */
  readonly flow?: number | undefined
  /** In a race, it is the arrival of a reply that was held back. */
  readonly isReply?: boolean | undefined
}

/** What every kind of failure says. All paths in a record are from the project's root. */
interface Facts {
  /** The same for the same cause in every run. */
  readonly id: string
  readonly strength: Strength
  /** What broke, in one line. */
  readonly message: string
  /** The line of the project's code that is most to blame, as `src/orders.ts:41`. */
  readonly place?: string | undefined
}

/** How to start Vitest so that a test fails again. It is data, and no shell ever reads it. */
export interface Rerun {
  /** The folder in which Vitest was started. It is empty for the project's root. */
  readonly cwd: string
  /** The arguments of Vitest that decide which tests there are and how they run. */
  readonly args: readonly string[]
  /** A token of `--chaos-plan`, or where the faults of one test are not enough, what repeats its whole file. */
  readonly plan: string | { readonly seed: number; readonly buggifyProb: number; readonly runs: number }
}

/** An ordinary test that failed under chaos (`test`), or a finding of the I/O sweep (`io`). */
export interface TestFailure extends Facts {
  readonly kind: 'test' | 'io'
  readonly symptom: Symptom
  /** The test that it was found through. */
  readonly test: { readonly title: string; readonly file: string; readonly project: string }
  /** How many more tests showed it. */
  readonly otherTests: number
  /** The fewest faults that cause it. */
  readonly faults: readonly SiteCall[]
  /** The test's operations in order, with the faults among them, where they are known. */
  readonly timeline?: readonly SiteCall[] | undefined
  readonly rerun: Rerun
}

/** A failing run of a model. Its trace has the values and the tape. */
export interface ModelFailure extends Facts {
  readonly kind: Trace['kind']
  readonly trace: Trace
}

/** A counterexample to one property of a suite, on one module. */
export interface SuiteFailure extends Facts {
  readonly kind: 'suite'
  readonly suite: { readonly file: string; readonly module: string; readonly id: string }
  readonly trace: Trace
  /** The comments that choose the suite's Vitest environment. */
  readonly pragmas: readonly string[]
}

/** Calls of a module's exports, with their values written out. */
export interface WrittenCase {
  /** The exports that the statements use. */
  readonly imports: readonly string[]
  /** TypeScript statements, one a line. They may `await`, and use `expect`, `vi` and the test helpers. */
  readonly statements: readonly string[]
}

/** A file of the project, or an installed package. */
export interface ModuleName {
  readonly module: string
  readonly isPackage: boolean
}

/** A finding of a scan. */
export interface ScanFailure extends Facts, ModuleName {
  readonly kind: 'scan'
  /** The name by which `ordeal.toml` speaks of the check. */
  readonly check: string
  /** The export's name. */
  readonly target: string
  /** The smallest call that shows it, for people. It is empty if the scan's bundle no longer has it. */
  readonly call: string
  /** Why it is not evidence. */
  readonly doubt?: string | undefined
  /** Why a caller may pass this input. */
  readonly legitimacy: string
  readonly impact: string
  /** The user's frames of the error, the innermost first. */
  readonly frames: readonly string[]
  /** Fails while the finding stands. Some calls cannot be written down. */
  readonly written?: WrittenCase | undefined
  /** The regression file that the index of findings names for it. */
  readonly regressionFile?: string | undefined
  /** How Vitest was started, where that was with another config, root, project or mode than the usual. */
  readonly origin?: TraceOrigin | undefined
  /** The arguments of `ordeal scan` that search for it again. */
  readonly search: readonly string[]
}

/** One of two implementations that are compared. */
export interface DiffSide {
  /** As the user named it. */
  readonly label: string
  /** What it does with the call, to follow its label. */
  readonly does: string
  /** Left out for a program. `name` is that of its function or class. */
  readonly source?: (ModuleName & { readonly name: string }) | undefined
}

/** An input on which two implementations disagree. */
export interface DiffFailure extends Facts {
  readonly kind: 'diff'
  readonly target: string
  readonly call: string
  readonly sides: readonly [DiffSide, DiffSide]
  /** Makes the call with one side's exports, and returns what it did. Some calls cannot be written down. */
  readonly written?: WrittenCase | undefined
  /** The arguments of `ordeal diff` that search for it again. */
  readonly search: readonly string[]
}

/** One cause of failure, as plain data: what broke, where, the smallest case, and how to run it again. */
export type Failure = TestFailure | ModelFailure | SuiteFailure | ScanFailure | DiffFailure

/** The id of the failure whose cause these parts describe. */
export function failureId(...parts: unknown[]): string {
  return `fnd_${createHash('sha256').update(JSON.stringify(parts)).digest('hex').slice(0, 10)}`
}

/** Whether a failure is kept as a trace's file, which its test runs first. */
export const isModelFailure = (failure: Failure): failure is ModelFailure =>
  'trace' in failure && failure.kind !== 'suite'

/** What came of running a record again. A trace's replay has the same four ends. */
export type RecordReplay = {
  /** The regression file whose test decided it, if one did. */
  readonly testFile?: string | undefined
} & (
  | { readonly status: 'reproduced'; readonly message: string }
  | { readonly status: 'fixed' }
  /** Nothing shows that the bug is gone. `isUnwritten` says that nothing was run, so only a search can tell. */
  | { readonly status: 'inconclusive'; readonly reason: string; readonly isUnwritten?: true }
  | { readonly status: 'stale'; readonly reason: string }
)
