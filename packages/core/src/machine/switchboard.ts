import type { Delivery } from '@ordeal/io'
import { type Fault, isFault } from '../faults/fault.ts'
import type { FaultHost } from '../faults/fault-host.ts'
import { feedback } from '../guide/feedback.ts'
import { currentScope } from '../sites/scope.ts'
import { show } from '../text/show.ts'
import { UsageError } from './definition.ts'
import { deliveryMemory } from './deliveries.ts'
import type { RunScope } from './run-scope.ts'

/** A fault's name, with a number after it where an earlier one is called the same. */
function numbered(faults: readonly Fault[], index: number, nameOf: (fault: Fault) => string): string {
  const name = nameOf(faults[index] as Fault)
  const namesakes = faults.slice(0, index).filter((each) => nameOf(each) === name).length
  return namesakes === 0 ? name : `${name} #${namesakes + 1}`
}

/** The faults of one run, and which are on. */
export class Switchboard {
  /** Unique, where two faults are called the same. */
  readonly names: string[] = []
  /** What earlier releases called each, which their traces hold. */
  private readonly formerNames: string[] = []
  readonly on: boolean[] = []
  private readonly faults: readonly Fault[]
  private readonly hosts: FaultHost[] = []
  private readonly undo: (() => void)[] = []

  /** Patches every target now, so that one which cannot be patched is an error in the first run. */
  constructor(
    faults: readonly Fault[],
    scope: RunScope,
    onFired: (name: string) => void,
    learnt: Map<string, Delivery>,
  ) {
    this.faults = faults
    try {
      for (const [index, fault] of faults.entries()) {
        if (!isFault(fault)) throw new Error(`${show(fault)} is not a fault. Make one with faults.*.`)
        const name = numbered(faults, index, (each) => each.name)
        this.formerNames.push(numbered(faults, index, (each) => each.formerName ?? each.name))
        const host: FaultHost = {
          isOn: () => this.on[index] === true && scope.isActing && currentScope() === scope,
          fired: () => {
            if (scope.isOver) return
            feedback.hit(feedback.slotOf(name, scope.name))
            scope.noteFiring({ kind: 'fault', name, call: scope.countCall(`fault ${name}`) })
            onFired(name)
          },
          choose: (min, max) => (scope.isOver ? min : scope.choices.nextInt(min, max)),
          sleep: async (ms) => scope.world?.sleep(ms),
          shiftClock: (ms) => scope.world?.shiftClock(ms),
          deliveries: deliveryMemory(name, learnt, scope.choices),
        }
        this.names.push(name)
        this.on.push(false)
        this.hosts.push(host)
        this.undo.unshift(fault.install(host))
      }
    } catch (error) {
      this.restore()
      throw new UsageError((error as Error).message, { cause: error })
    }
  }

  /** The fault that a trace means by this name, or -1. */
  indexOf(name: string): number {
    return this.names.includes(name) ? this.names.indexOf(name) : this.formerNames.indexOf(name)
  }

  set(index: number, on: boolean): void {
    this.on[index] = on
    if (on) this.faults[index]?.switchedOn?.(this.hosts[index] as FaultHost)
  }

  restore(): void {
    this.on.fill(false)
    for (const undo of this.undo.splice(0)) undo()
  }
}
