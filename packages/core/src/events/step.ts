import { UsageError } from '../machine/definition.ts'
import { currentScope } from '../sites/scope.ts'
import type { EventSource, LoggedEvent } from './event.ts'

/** The step under way, as a rule, invariant or mock sees it. */
export interface Step {
  /** The names of the faults and sites that have fired in this step so far. */
  readonly fired: readonly string[]
  /** 1, or 2 while an idempotent step is repeated. */
  readonly attempt: number
  /** The run's event log so far, oldest first. */
  readonly events: readonly LoggedEvent[]
  /** Adds to the event log. A mock gives its name, so that its events can be told from the rule's. */
  emit(event: unknown, options?: { mock?: string }): void
}

/** What a run offers to the code inside it. */
export interface EventHost {
  readonly currentStep: Step
  /** Logs an event that belongs to no step, unless the run is over. */
  receive(source: EventSource, name: string, event: unknown): void
}

/** The run that a call made here belongs to, if any. */
export function currentEventHost(): EventHost | undefined {
  const scope = currentScope()
  return scope && 'receive' in scope ? (scope as unknown as EventHost) : undefined
}

function host(caller: string): EventHost {
  const found = currentEventHost()
  if (!found)
    throw new UsageError(`${caller}() works only inside a run: call it in a setup, rule, invariant or mock.`)
  return found
}

/** Returns the current step of a run, with the faults that have fired in it and the event log. */
export function step(): Step {
  return host('step').currentStep
}

/**
 * Returns a function with which webhooks and callbacks add events to a run's log from outside any
 * step. Call it in the machine's setup.
 */
export function injector<Event = unknown>(name: string): (event: Event) => void {
  const run = host('injector')
  return (event) => run.receive('injected', name, event)
}
