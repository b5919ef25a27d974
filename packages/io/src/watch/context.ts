import type { Socket } from 'node:net'
import type { Switch } from '../intercept/patch.ts'
import type { Resource } from './operation.ts'
import type { Origins } from './origins.ts'
import type { Recording } from './recording.ts'
import type { Secrets } from './secrets.ts'
import type { Sequencer } from './sequencer.ts'

/** What the watch of one worker goes by. */
export interface WatchOptions {
  /** The folder that paths in names are relative to. */
  readonly root: string
  /** Hosts besides this machine that tests may be repeated against. */
  readonly hosts: readonly string[]
  /** When the run began, as `Date.now()` gave it. Older files are the user's. */
  readonly startedAtMs: number
  /** Set where tests are being repeated. Without it the watch only looks, and changes nothing. */
  readonly repeating?: {
    /** Where copies of the user's files are written in their place. */
    readonly scratch: string
    /** The user's files that their own run changed, and that may no longer look older than the run. */
    readonly changedFiles: readonly string[]
  }
}

/** Other processes and threads that are watched too, and that say themselves whether they are busy. */
export interface Peers {
  /** Whether one of them listens on this port or path. */
  serves(address: unknown): boolean
  /** Whether one of them is this child, or runs below it. */
  speaksFor(child: object): boolean
}

/** What every interceptor is given. It is off while the watch does I/O of its own. */
export interface Context extends Switch {
  readonly options: WatchOptions
  readonly origins: Origins
  readonly secrets: Secrets
  readonly recording: Recording
  readonly sequencer: Sequencer
  /** Each says whether something outside the process may still wake it. */
  readonly waits: Set<() => boolean>
  readonly peers: Peers | undefined
  /** How many requests undici, and so the real `fetch`, has been given. */
  requestsSent: number
  /** The connections on which a server has said that a transaction is open. */
  readonly inTransaction: Set<Socket>
  /** A connection to PostgreSQL has been opened. */
  usesPostgres: boolean
  /** Notes something that should be given back. */
  hold(resource: Resource): void
  /** Says that the process is not idle. */
  stir(): void
  /** Runs I/O of the watch's own, which no interceptor sees. */
  unseen<T>(work: () => T): T
}
