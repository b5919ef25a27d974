import { EventEmitter } from 'node:events'
import { patchMethods } from '../intercept/node-binding.ts'
import type { Call } from '../intercept/patch.ts'
import { type Undo, undoAll } from '../intercept/replace.ts'
import type { Context } from './context.ts'
import type { CapturedStack } from './origins.ts'

/** What the pools of pg and mysql2 keep. */
interface ConnectionPool {
  readonly _clients?: readonly object[]
  readonly _idle?: readonly { client: object }[]
  readonly _allConnections?: { toArray(): object[] }
  readonly _freeConnections?: { toArray(): object[] }
}

/** What a pooled client of pg or mysql2 keeps. */
interface Client {
  readonly connection?: { readonly stream?: object }
  readonly stream?: object
  readonly _queryQueue?: { readonly length: number }
  readonly _commands?: { readonly length: number }
}

const MAX_LISTENERS_KEPT = 8

function isCheckedOut(pool: ConnectionPool, client: object): boolean {
  const all = pool._clients ?? pool._allConnections?.toArray() ?? []
  const idle = pool._idle?.map((item) => item.client) ?? pool._freeConnections?.toArray() ?? []
  return all.includes(client) && !idle.includes(client)
}

/** Follows event emitters, to tell whose an unhandled `error` event is, and what a pool has handed out. */
export class Emitters {
  /** An `error` event has reached a listener of the test's. */
  hasToldTest = false
  /** Hears of each socket that a pool hands out with nothing queued for it. */
  onHandOut: (socket: object) => void = () => {}
  private readonly made = new WeakMap<object, CapturedStack>()
  private readonly listeners = new WeakMap<object, { event: unknown; trace: CapturedStack }[]>()
  private readonly unheard = new WeakMap<object, object>()
  private readonly checkedOut = new WeakMap<object, CapturedStack>()
  private readonly context: Context

  constructor(context: Context) {
    this.context = context
  }

  install(): Undo {
    const { context } = this
    return undoAll([
      patchMethods(EventEmitter, ['init'], context, (call) => {
        if (Object(call.self) === call.self) this.made.set(call.self as object, context.origins.capture())
        return call.proceed()
      }),
      patchMethods(EventEmitter.prototype, ['on', 'addListener'], context, (call) => this.listen(call)),
      patchMethods(EventEmitter.prototype, ['emit'], context, (call) => this.emit(call)),
    ])
  }

  /** Whose the emitter is on which nobody listened for this error, if it was thrown for that reason. */
  sourceOf(error: unknown): { trace: CapturedStack | undefined; isTests: boolean } | undefined {
    const emitter = this.unheard.get(Object(error))
    if (emitter === undefined) return undefined
    const trace = this.made.get(emitter)
    const callers = trace ? this.context.origins.callers(trace) : []
    const made = callers.findIndex(
      ({ site }) => site.isConstructor() && site.getFunctionName() === emitter.constructor.name,
    )
    const isMadeByTest = made >= 0 && callers[made + 1]?.role === 'test'
    return { trace, isTests: isMadeByTest || this.isHeardByTest(emitter, undefined) }
  }

  private isHeardByTest(emitter: object, event: string | undefined): boolean {
    return (this.listeners.get(emitter) ?? []).some(
      (each) => (event === undefined || each.event === event) && this.context.origins.isByTest(each.trace),
    )
  }

  private listen(call: Call): unknown {
    const emitter = Object(call.self)
    const kept = this.listeners.get(emitter) ?? []
    // Node and libraries add theirs as they make an emitter, so those of the test are among the last.
    kept.push({ event: call.args[0], trace: this.context.origins.capture(14) })
    this.listeners.set(emitter, kept.slice(-4 * MAX_LISTENERS_KEPT))
    return call.proceed()
  }

  private emit(call: Call): unknown {
    const emitter = call.self as EventEmitter & ConnectionPool
    const [event, value] = call.args
    const isObject = Object(value) === value
    if (event === 'error' && isObject && emitter.listenerCount?.('error') === 0) {
      this.unheard.set(value as object, emitter)
    } else if (event === 'error') this.hasToldTest ||= this.isHeardByTest(emitter, 'error')
    else if (event === 'acquire' && isObject && (emitter._clients || emitter._allConnections)) {
      const client = value as Client
      const socket = client.connection?.stream ?? client.stream
      if (socket && !(client._queryQueue ?? client._commands)?.length) this.onHandOut(socket)
      const trace = this.context.origins.capture()
      this.checkedOut.set(client, trace)
      const isHeld = (): boolean => this.checkedOut.get(client) === trace && isCheckedOut(emitter, client)
      this.context.hold({ kind: 'pool connection', name: emitter._clients ? 'pg' : 'mysql2', trace, isHeld })
    }
    return call.proceed()
  }
}
