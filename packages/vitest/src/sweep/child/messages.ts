// What a worker and the children that it follows say to each other, through two logs in one folder.
import type { Count, Firing, Plan, Site } from '@ordeal/core'
import type { Boundary, Operation, Recording, Release } from '@ordeal/io'
import type { ChildCrash, Kept, SweepSettings } from '../messages.ts'

/** The names of the files in that folder. */
export const FILES = { settings: 'settings.json', orders: 'orders', events: 'events' } as const

/** What a child goes by. */
export interface ChildSettings {
  readonly watch: SweepSettings
  readonly boundaries: readonly Boundary[]
  /** The process that follows it. */
  readonly pid: number
}

/** What a test asks of the sites through `chaosEnabled`. */
export type ChildSteering =
  | { readonly kind: 'force'; readonly site: string; readonly calls: readonly number[] | undefined }
  | { readonly kind: 'mute'; readonly site: string | undefined }

/** What every child is told. `taken` lists the names of the children that are running. */
export type ChildOrder =
  | {
      readonly kind: 'record'
      /** Names the recording. */
      readonly epoch: string
      /** Undefined in the user's own run. */
      readonly firings: readonly Firing[] | undefined
      /** Is set where the firings say in which order operations take turns. */
      readonly lockMs: number | undefined
      readonly taken: readonly string[]
    }
  /** The test's body is over: first nothing is held any more, and then nothing is faulted. */
  | { readonly kind: 'flush' | 'close' }
  /** The worker is at rest, as this child asked. */
  | { readonly kind: 'go'; readonly child: string; readonly id: number }
  | { readonly kind: 'stop'; readonly taken: readonly string[] }
  /** Sites follow this plan, or with none are calm. */
  | { readonly kind: 'plan'; readonly plan: Plan | undefined }
  | ChildSteering
  | { readonly kind: 'ping'; readonly ping: string }
  /** Every clock moves on, and one child may have a timer to fire. */
  | { readonly kind: 'skip'; readonly ms: number; readonly child?: string; readonly timer?: number }
  | { readonly kind: 'quit'; readonly children: readonly string[] }

/** What a child has left undone. */
export interface Remains {
  readonly kept: readonly Kept[]
  readonly damaged: readonly string[]
}

/** A child's answer to a ping. */
export interface ChildStatus extends Remains {
  readonly kind: 'status'
  readonly ping: string
  /** Something has happened in it since its last answer. */
  readonly hasStirred: boolean
  readonly isBusy: boolean
  /** `isEarlier` says that the timer was set before this try. */
  readonly timers: readonly { readonly id: number; readonly dueInMs: number; readonly isEarlier: boolean }[]
}

/** An error, as it crosses to the worker. */
export interface SentError {
  readonly name: string
  readonly message: string
  readonly stack: string
}

/** What a child's I/O adds to the worker's recording. */
export type IoEvent =
  | {
      readonly kind: 'operation'
      readonly id: number
      readonly operation: Omit<Operation, 'faults' | 'fire' | 'trace'>
      readonly faults: readonly string[]
    }
  /** One more fault could strike that operation. */
  | { readonly kind: 'could-strike'; readonly id: number; readonly fault: string }
  | { readonly kind: 'fire'; readonly id: number }
  | { readonly kind: 'apply'; readonly id: number; readonly effect: Parameters<Recording['apply']>[1] }
  | { readonly kind: 'http-status'; readonly status: number }
  | { readonly kind: 'note'; readonly list: 'hosts' | 'uncovered' | 'changedFiles'; readonly value: string }
  | { readonly kind: 'secret'; readonly value: string }

/** What a child says of the order of its operations. */
export type TurnEvent =
  | { readonly kind: 'overlap' }
  | {
      readonly kind: 'turn'
      readonly list: 'releases' | 'delayed'
      readonly id: number
      readonly release: Omit<Release, 'operation'>
    }
  /** It would let an operation go now. */
  | { readonly kind: 'at-rest'; readonly id: number }

/** What a child's sites and properties add to the test's try. */
export type SiteEvent =
  | { readonly kind: 'counts'; readonly counts: readonly Count[] }
  /** The first call of a site. `canFire` says that the plan could have fired it. */
  | { readonly kind: 'reached'; readonly site: string; readonly canFire: boolean }
  | { readonly kind: 'fired'; readonly site: Site; readonly firing: Firing }
  | { readonly kind: 'violation'; readonly site: Site; readonly details: unknown; readonly stack: string }

/** The life of a child. With `tool`, Node started and ran no program of the project. */
export type LifeEvent =
  | { readonly kind: 'hello'; readonly name: string; readonly pid: number; readonly launch: string }
  | { readonly kind: 'tool' | 'thread-ended'; readonly launch: string }
  | { readonly kind: 'listening'; readonly address: string | number }
  | ChildStatus
  | { readonly kind: 'crash'; readonly crash: ChildCrash; readonly error: SentError }
  | ({ readonly kind: 'exit'; readonly code: number } & Remains)

export type ChildEvent = IoEvent | TurnEvent | SiteEvent | LifeEvent

/** One line of the log of events. The epoch is empty between recordings. */
export type Said = readonly [child: string, epoch: string, event: ChildEvent]
