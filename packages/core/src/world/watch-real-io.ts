import { AsyncResource, createHook } from 'node:async_hooks'
import { subscribe, unsubscribe } from 'node:diagnostics_channel'
import { Socket } from 'node:net'
import { replace, type Undo, undoAll } from '@ordeal/io'
import { currentClock } from './clock.ts'
import { accepted } from './real-io.ts'

/** Resources that are no work in themselves: what is done with them shows as a request or a write. */
const IDLE =
  /^(?:TickObject|Microtask|(?:TCP|PIPE)(?:SERVER)?WRAP|(?:TLS|TTY|UDP|SIGNAL|FSEVENT)WRAP|HTTP.*|(?:FILE|DIR)HANDLE|DNSCHANNEL|STATWATCHER|MESSAGEPORT|JSSTREAM|ELDHISTOGRAM|BLOBREADER)$/

function onAccepted(message: unknown): void {
  const { socket } = message as { socket: Socket }
  const port = socket.remotePort
  if (port === undefined || currentClock() === undefined) return
  accepted.set(port, socket)
  socket.once('close', () => accepted.get(port) === socket && accepted.delete(port))
}

function watchWrites(): Undo[] {
  return (['_write', '_writev'] as const).map((method) =>
    replace(
      Socket.prototype,
      method,
      (real) =>
        function (this: Socket & { server?: unknown; _isStdio?: boolean }, ...args: unknown[]): unknown {
          if (!this.server && !this._isStdio) currentClock()?.io.wrote(this)
          return Reflect.apply(real as () => void, this, args)
        },
    ),
  )
}

/** V8 compiles on a thread of its own and tells Node nothing. The first `fetch` waits for that. */
function watchCompiles(): Undo[] {
  type Compile = (...args: unknown[]) => Promise<unknown>
  const wasm = (globalThis as { WebAssembly?: Record<string, Compile> }).WebAssembly
  if (wasm === undefined) return []
  return ['compile', 'instantiate'].map((method) =>
    replace(wasm, method, (real) => (...args: unknown[]) => {
      const compiling = (real as Compile)(...args)
      currentClock()?.io.awaits('WebAssembly', compiling)
      return compiling
    }),
  )
}

/** Tells each run's `RealIo` of the work that the run starts. */
export function watchRealIo(): Undo {
  const starts = createHook({
    init(id: number, type: string, _trigger: number, resource: object): void {
      if (type === 'PROMISE' || resource instanceof AsyncResource) return
      const io = currentClock()?.io
      if (io !== undefined && !IDLE.test(type)) io.started(id, type, resource)
    },
  }).enable()
  subscribe('net.server.socket', onAccepted)
  return undoAll([
    ...watchWrites(),
    ...watchCompiles(),
    () => starts.disable(),
    () => unsubscribe('net.server.socket', onAccepted),
  ])
}
