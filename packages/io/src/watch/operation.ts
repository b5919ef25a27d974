import type { CapturedStack, Origin } from './origins.ts'

/** Where an operation leaves the process. `fetch` is for a `fetch` that was replaced; the real one is `net`. */
export type Boundary = 'net' | 'fetch' | 'fs' | 'process'

/** One request, call or spawn. */
export interface Operation {
  readonly boundary: Boundary
  /** Its kind and its masked target, which are the same in every run: `postgres: DELETE FROM carts`. */
  readonly site: string
  /** Which operation of that site it is, counted from 1. */
  readonly call: number
  /** The faults that could strike it. A reply adds to them, since only some replies can be split. */
  readonly faults: Set<string>
  /** A client asked it of a server in this process. */
  readonly isAccepted: boolean
  /** It was asked of a server in this process, which cannot answer while the process is idle. */
  isAnsweredHere?: boolean
  /** Set for a database: whether the server could be keeping it waiting for another of our operations. */
  mayBeBlocked?(): boolean
  /** Undefined where the operation was left out of the sample. */
  readonly origin: Origin | undefined
  readonly trace: CapturedStack | undefined
  /** The fault that the plan has for it. The interceptor calls `fire` if it takes effect. */
  readonly fault: string | undefined
  fire(): void
}

/** Something that should be given back. */
export interface Resource {
  readonly kind:
    | 'file descriptor'
    | 'child process'
    | 'pool connection'
    | 'open transaction'
    | 'lock file'
    | 'lock with no expiry'
  readonly name: string
  readonly trace: CapturedStack | undefined
  isHeld(): boolean
}

/** Whether a fault loses nothing, so that correct code cannot tell it from a clean run. */
export function isHarmless(fault: string): boolean {
  return fault.startsWith('split:') || fault === 'short-write'
}
