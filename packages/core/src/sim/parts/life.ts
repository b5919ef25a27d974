import type { EventOwner } from '../schedule/event.ts'
import type { Store } from './store.ts'

/** Answers a `fetch`. If it throws, the caller's connection is reset. */
export type FetchHandler = (request: Request) => Response | PromiseLike<Response>

/** A node, as its tasks and the network know it. */
export interface Endpoint {
  readonly name: string
  readonly isUp: boolean
  readonly store: Store
  /** Its main task, which receives its messages. */
  readonly scope: EventOwner
}

/** A node, from one start to the next crash. */
export interface Life {
  readonly node: Endpoint
  isOver: boolean
  handler: FetchHandler | undefined
  /** Called at the crash. */
  readonly watchers: Set<() => void>
}
