// What the main process and the workers of a sweep say to each other. It is all plain data.
import type { Firing } from '@ordeal/core'
import type { SiteCall } from '@ordeal/failures'
import type { Boundary, Stall, WatchOptions } from '@ordeal/io'

/** The key under which `SweepSettings` are provided. */
export const SWEEP_KEY = 'ordeal.sweep'

/** What a worker needs to watch I/O. */
export interface SweepSettings extends WatchOptions {
  /** The absolute paths of the files that `[io] include` matches, if it is set. */
  readonly included: readonly string[] | undefined
  readonly setupFiles: readonly string[]
  /** The folder in which each worker that starts children makes one for its talk with them. */
  readonly posts: string
  /** The folder for the children of global set-up, if this worker has them to itself. */
  readonly globalPost?: string | undefined
}

/** What one test did in the user's own run. */
export interface TestSurvey {
  /** Vitest's id of the task. */
  readonly task: string
  /** The hash of the test's identity. */
  readonly id: number
  /** It failed, so it is at most searched for a race. */
  readonly hasFailed: boolean
  /** Included code did I/O. */
  readonly hasIo: boolean
  /** The hosts that it talked to and may not be repeated against. */
  readonly hosts: readonly string[]
}

/** What the tests of one file did in the user's own run. */
export interface FileSurvey {
  /** Those that ran and may be swept, in the order in which they began. */
  readonly tests: readonly TestSurvey[]
  /** The hosts, not allowed, that its imports and its `beforeAll` and `afterAll` hooks talked to. */
  readonly hosts: readonly string[]
  /** How many operations its tests made, whoever's they were. */
  readonly operations: number
  readonly uncovered: readonly string[]
  readonly changedFiles: readonly string[]
}

/** One try to make. */
export interface Order {
  readonly firings: readonly Firing[]
  /** No timer is hurried. */
  readonly isRealTime: boolean
  /** How long a hurried try may go on after its fault. */
  readonly limitMs: number
  /** After this long it is hurried even though no fault has fired, as an earlier try has left it waiting. */
  readonly overdueMs?: number | undefined
}

/** One operation, and the faults that could strike it. */
export interface FaultableOperation {
  readonly call: number
  readonly faults: readonly string[]
}

/** The operations of one site from one place. */
export interface SeenSite {
  readonly site: string
  readonly boundary: Boundary
  readonly place: string
  readonly first: FaultableOperation
  readonly last: FaultableOperation
  /** The first that began after a fault had fired. */
  readonly afterFault: FaultableOperation | undefined
}

/** A request that went out, or a reply that had been held back, in a try whose operations took turns. */
export interface RaceEvent extends Pick<SeenSite, 'site' | 'boundary' | 'place'> {
  readonly call: number
  readonly flow: number
  readonly isReply: boolean
  /** Another flow was waiting at the time. */
  readonly isContested: boolean
  readonly fault: string | undefined
}

/** An error, without any secret that crossed a boundary. */
export interface Thrown {
  readonly name: string
  readonly message: string
  /** The nearest line of the project's code in its stack. */
  readonly place: string | undefined
}

/** An error that nobody handled. */
export interface Crash extends Thrown {
  readonly kind: 'uncaught exception' | 'unhandled rejection' | "unhandled 'error' event"
  /** It was the test's, or its mock server's, to handle. */
  readonly isTests: boolean
  /** It rejects a promise made in a function that the test called, and the test failed before it could await that. */
  readonly mayBeReturned: boolean
  /** It is an error of the system's that some callback threw, and the stack does not say whose. */
  readonly isRethrown: boolean
  /** The line of a package at which it has tripped over its own state, where no code of the project could catch that. */
  readonly thrownIn?: string | undefined
}

/** An error that has ended a child process. */
export interface ChildCrash extends Thrown, Pick<Crash, 'kind'> {
  readonly child: string
  /** It was the test's to handle, or the code chose to exit. */
  readonly isExcused: boolean
  /** The child listens for clients or serves several tests, so its exit is no way to report an error. */
  readonly isService: boolean
  /** The lines in the error's stack, innermost first. */
  readonly stack: readonly string[]
}

/** A resource that the try took and kept. */
export interface Kept {
  readonly kind: string
  readonly name: string
  readonly place: string
  /** The statement of the test that took it is the one in which a fault fired. */
  readonly isOfFaultedCall: boolean
}

/** What happened in one try. */
export interface TryReport {
  readonly durationMs: number
  readonly fired: readonly (SiteCall & { readonly fault: string; readonly isAccepted: boolean })[]
  /** The line of the test in which the first fault fired. */
  readonly entry: string | undefined
  readonly sites: readonly SeenSite[]
  readonly timeline: readonly SiteCall[]
  readonly isSampled: boolean
  /** Operations of included code were under way at the same time. */
  readonly hasOverlap: boolean
  /** The lines at which the test slept for a short time. */
  readonly pauses: readonly string[]
  /** No operation was let go during those sleeps. */
  readonly isGathered: boolean
  readonly lanes: readonly RaceEvent[]
  /** What failed the test's body or a `beforeEach`. */
  readonly failure: (Thrown & { readonly kind: 'assertion' | 'thrown' | 'timeout' }) | undefined
  readonly hasFailedTeardown: boolean
  readonly stall: (Stall & { readonly isInTeardown: boolean }) | undefined
  /** Where the test made a promise of its own that it was still waiting for when it stalled. */
  readonly ownPromise: string | undefined
  readonly crashes: readonly Crash[]
  readonly childCrashes?: readonly ChildCrash[]
  readonly violations: readonly Thrown[]
  readonly kept: readonly Kept[]
  readonly effects: readonly { site: string; place: string; count: number; repeats: number }[]
  readonly damaged: readonly string[]
  readonly highestStatus: number
  /** An `error` event reached a listener of the test's, or a child has exited with a code of failure. */
  readonly hasToldTest: boolean
  /** The hosts, not allowed, that it tried to reach. Nothing was sent to them. */
  readonly hosts: readonly string[]
}

/** A worker asks what to do with a test: before its first try, and after each with that try's report. */
export interface Question {
  readonly test: number
  readonly report?: TryReport
}
