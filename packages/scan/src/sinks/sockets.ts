import net from 'node:net'
import type { Patches } from '@ordeal/io'
import { isMarked, isWatched, record } from './reached.ts'

/** The path of the local socket or named pipe in the arguments of `connect` or `listen`, if they name one. */
function socketPath([first]: unknown[]): string | undefined {
  // `net.connect` hands its arguments on as one list.
  const given: unknown = Array.isArray(first) ? first[0] : first
  const path: unknown = typeof given === 'string' && Number.isNaN(Number(given)) ? given : Object(given).path
  return typeof path === 'string' ? path : undefined
}

/** Lets local sockets be intercepted. The call throws, so nothing is connected to and nothing listens. */
export function divertLocalSockets(patches: Patches): void {
  for (const [owner, name] of [
    [net.Socket.prototype, 'connect'],
    [net.Server.prototype, 'listen'],
  ] as const) {
    patches.divert(owner, name, (args) => {
      const text = socketPath(args)
      if (text === undefined || !(isMarked(text) || isWatched('socket'))) return undefined
      record({ sink: 'socket', api: `net.${name}`, text })
      throw new Error(`ordeal intercepted net.${name}`)
    })
  }
}
