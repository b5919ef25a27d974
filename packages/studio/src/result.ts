// What reports hold and the page shows. It is all plain data, and users' values are in it as text.

/** Some lines of a file, around one that matters. */
export interface Excerpt {
  readonly file: string
  readonly firstLine: number
  readonly markedLine: number
  readonly lines: readonly string[]
}

/** One step of a machine's or property's run. */
export interface ShownStep {
  readonly kind: 'setup' | 'rule' | 'fault'
  readonly call: string
  /** What it returned or threw, and how it was repeated or overlapped. */
  readonly notes: readonly string[]
  /** The faults that are on after it. */
  readonly faults: readonly string[]
  /** The faults and sites that fired in it. */
  readonly fired: readonly string[]
  readonly events: readonly string[]
  /** Null where the state was not seen: a trace does not hold it. */
  readonly changes:
    | readonly { path: string; before?: string | undefined; after?: string | undefined }[]
    | null
  /** What `changes` leaves out. */
  readonly changeNote?: string | undefined
  /** The run fails in this step, or in the invariants after it. No step does if only the teardown fails. */
  readonly fails?: boolean | undefined
}

/** What happened in a simulated run, and the decisions that made it so. */
export interface Schedule {
  readonly tasks: readonly string[]
  readonly decisions: readonly string[]
  readonly entries: readonly {
    /** An index into `tasks`. */
    readonly task: number
    readonly text: string
    readonly place: string | undefined
    readonly timeMs: number
    readonly preempts: boolean
    readonly isCausal: boolean
  }[]
}

/** One I/O operation of a test. */
export interface ShownOperation {
  readonly name: string
  /** Which call of this operation it is, from 1. */
  readonly call: number
  readonly place?: string | undefined
  /** Where it leaves the process. */
  readonly boundary?: string | undefined
  /** The fault that struck it. */
  readonly fault?: string | undefined
}

/** One distinct failure, or one finding of a scan. */
export interface ShownFailure {
  readonly message: string
  readonly place?: string | undefined
  readonly invariant?: string | undefined
  /** The smallest input of a property, or the smallest call of a scanned function. */
  readonly counterexample?: string | undefined
  readonly call?: string | undefined
  readonly expected?: { readonly label: string; readonly text: string } | undefined
  readonly actual?: { readonly label: string; readonly text: string } | undefined
  /** Why it is less than certain: it is flaky, or only a candidate. */
  readonly doubt?: string | undefined
  readonly steps: readonly ShownStep[]
  readonly schedule?: Schedule | undefined
  /** For a finding of the I/O sweep: the test's operations, in order. */
  readonly timeline?: readonly ShownOperation[] | undefined
  readonly shrinkPath: readonly { readonly steps: number; readonly text: string }[]
  readonly source?: Excerpt | undefined
  /** The value of `--path` that replays it. */
  readonly path?: string | undefined
  readonly command: string
  /** A Vitest file that fails while the bug is there. Its first line says where it belongs. */
  readonly test?: string | undefined
}

/** How much a search exercised. */
export interface Coverage {
  readonly growth: readonly { readonly run: number; readonly elapsedMs: number; readonly edges: number }[]
  readonly rules: readonly string[]
  /** How often one rule was followed by another: `transitions[from][to]`, by their places in `rules`. */
  readonly transitions: readonly (readonly number[])[]
}

/** What one search saw of a property or a `buggify` site in the code under test. */
export interface CodeCheck {
  readonly name: string
  readonly kind: 'always' | 'sometimes' | 'reachable' | 'unreachable' | 'buggify'
  /** `open` is a `sometimes` that never held, or a site that never fired. */
  readonly status: 'pass' | 'fail' | 'open' | 'fired'
  /** Its counts, in words. */
  readonly account: string
  readonly place: string
}

/** The id of a result that stands for a whole file or scan, where that could not be run. */
export const WHOLE = '*'

/** `candidate` is a finding that may be meant. `saved` is a saved failure that has not been run again. */
export type Status = 'pass' | 'fail' | 'blocked' | 'candidate' | 'saved'

/** What came of one property, machine, simulation, scanned export or saved failure. */
export interface SubjectResult {
  /** What `--case` calls it. */
  readonly id: string
  readonly label: string
  /** `test` is an ordinary test that faults have failed, and `io` a finding of the I/O sweep. */
  readonly kind: 'property' | 'machine' | 'simulation' | 'scan' | 'test' | 'io' | 'suite' | 'diff'
  readonly status: Status
  /** Where it is defined, as `file:line` from the project's root. */
  readonly place: string | undefined
  readonly seed?: number | undefined
  readonly runs?: number | undefined
  readonly elapsedMs?: number | undefined
  /** Why it is blocked, and any warning. */
  readonly notes: readonly string[]
  readonly failures: readonly ShownFailure[]
  readonly searchTrace: readonly {
    readonly phase: 'search' | 'shrink'
    readonly run: number
    readonly input: string
    readonly outcome: 'pass' | 'fail' | 'smaller' | 'discarded'
  }[]
  readonly checks?: readonly CodeCheck[] | undefined
  readonly coverage?: Coverage | undefined
}

/** What tells a result from the others of its section. Each Vitest project gives one test a label of its own. */
export const resultKey = ({ id, label }: SubjectResult): string => (id === label ? id : `${id} ${label}`)

/** The places at which the last sweep saw I/O, and how the faults at each ended. */
export interface IoSites {
  /** The totals, in words. */
  readonly summary: string
  /** Those with a symptom come first. */
  readonly sites: readonly {
    readonly place: string
    readonly boundary: string
    readonly operation: string
    readonly outcomes: readonly {
      readonly name: string
      readonly count: number
      readonly isSymptom: boolean
    }[]
  }[]
}

/** The results of one suite, file, scan or saved failure, or else the map of the last sweep. */
export interface Section {
  readonly title: string
  readonly results: readonly SubjectResult[]
  readonly ioMap?: IoSites | undefined
}

/** The content of `report.json`. */
export interface Report {
  readonly format: 'ordeal-report'
  readonly version: 1
  readonly sections: readonly Section[]
}
