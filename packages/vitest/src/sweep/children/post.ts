import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { Log, type Ticket, unpatched } from '@ordeal/io'
import { builtFile } from '../../built-file.ts'
import { type ChildEvent, type ChildOrder, type ChildSettings, FILES, type Said } from '../child/messages.ts'

/** The folder through which children are told what to do, and say what they did. */
export class Post {
  readonly folder: string
  /** Where the orders for the present recording, or for the time since the last, begin. */
  private offset: number
  private readonly orders: Log<ChildOrder>
  private readonly events: Log<Said>

  /** With `settings` the folder is made. Without, it is another process's. */
  constructor(folder: string, settings?: ChildSettings) {
    this.folder = folder
    unpatched(() => {
      if (!settings) return
      mkdirSync(folder, { recursive: true, mode: 0o700 })
      writeFileSync(join(folder, FILES.settings), JSON.stringify(settings))
    })
    this.orders = new Log(join(folder, FILES.orders))
    this.events = new Log(join(folder, FILES.events))
    this.offset = this.orders.size
  }

  ticket(launch: string, root: string): Ticket {
    return { folder: this.folder, offset: this.offset, launch, root, preload: builtFile('child-gate.cjs') }
  }

  send(order: ChildOrder): void {
    if (order.kind === 'record' || order.kind === 'stop') this.offset = this.orders.size
    this.orders.append(order)
  }

  /** Tells the workers something that no child can. */
  say(event: ChildEvent): void {
    this.events.append(['', '', event])
  }

  read(): Said[] {
    return this.events.read().map(({ entry }) => entry)
  }

  close(): void {
    this.orders.close()
    this.events.close()
  }
}
