import { isRunning, type Operation, type Pending, type Recording, realNowMs, type Watch } from '@ordeal/io'
import type { ChildStatus, IoEvent, LifeEvent, Remains, TurnEvent } from '../child/messages.ts'
import { siteIn } from '../child/site-names.ts'

const NOTHING: Remains = { kept: [], damaged: [] }

/** A timer in a child. */
export interface ChildTimer {
  readonly child: string
  readonly id: number
  readonly isEarlier: boolean
}

/** What the worker knows of one process or thread that it follows. */
export class Child {
  readonly id: string
  readonly name: string
  readonly launch: string
  /** The recording during which it started, or undefined if it is global set-up's. */
  readonly bornIn: string | undefined
  readonly addresses = new Set<unknown>()
  status: ChildStatus | undefined
  /** It did not answer in time, and has said nothing since. */
  isSilent = false
  private lastWords: Remains | undefined
  private hasEnded = false
  private statusAtMs = 0
  private readonly pid: number
  private readonly operations = new Map<number, Operation>()
  private readonly timers = new Map<number, ChildTimer>()

  constructor(id: string, bornIn: string | undefined, { name, pid, launch }: LifeEvent & { kind: 'hello' }) {
    this.id = id
    this.bornIn = bornIn
    this.name = name
    this.pid = pid
    this.launch = launch
  }

  get isAlive(): boolean {
    this.hasEnded ||= !isRunning(this.pid)
    return !this.hasEnded
  }

  get remains(): Remains {
    return this.lastWords ?? (this.isAlive ? this.status : undefined) ?? NOTHING
  }

  end(lastWords?: Remains): void {
    this.hasEnded = true
    this.lastWords ??= lastWords
  }

  /** Forgets the try that is over. */
  reset(): void {
    this.status = undefined
    this.operations.clear()
    this.timers.clear()
  }

  noteStatus(status: ChildStatus): void {
    this.status = status
    this.statusAtMs = realNowMs()
  }

  pending(): Pending[] {
    return (this.status?.timers ?? []).map(({ id, dueInMs, isEarlier }) => {
      const timer = this.timers.get(id) ?? { child: this.id, id, isEarlier }
      this.timers.set(id, timer)
      return { timer, dueInMs: dueInMs - (realNowMs() - this.statusAtMs), trace: undefined, owner: 'tests' }
    })
  }

  /** Adds what the child did to the worker's own recording, as if it had been done there. */
  mirror(event: IoEvent, { recording, secrets }: Watch): void {
    if (event.kind === 'operation') this.adopt(event, recording)
    else if (event.kind === 'http-status') recording.noteStatus(event.status)
    else if (event.kind === 'note') recording[event.list].add(event.value)
    else if (event.kind === 'secret') secrets.add(event.value)
    else {
      const operation = this.operations.get(event.id)
      if (event.kind === 'could-strike') operation?.faults.add(event.fault)
      else if (event.kind === 'fire') operation?.fire()
      else if (operation) recording.apply(operation, event.effect)
    }
  }

  /** Adds one of its turns to those of the worker, which numbers the flows of all children. */
  mirrorTurn({ list, id, release }: TurnEvent & { kind: 'turn' }, flow: number, { sequencer }: Watch): void {
    const operation = this.operations.get(id)
    if (operation) sequencer[list].push({ ...release, operation, flow })
  }

  private adopt(event: IoEvent & { kind: 'operation' }, recording: Recording): void {
    const operation: Operation = {
      ...event.operation,
      site: siteIn(this.name, event.operation.site),
      trace: undefined,
      faults: new Set(event.faults),
      fire: () => recording.noteFired(operation),
    }
    this.operations.set(event.id, operation)
    recording.adopt(operation)
  }
}
