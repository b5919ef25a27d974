import { ChildProcess } from 'node:child_process'
import { randomUUID } from 'node:crypto'
import { syncBuiltinESMExports } from 'node:module'
import { resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import threads, { type Worker, type WorkerOptions } from 'node:worker_threads'
import { nodeBinding, patchMethods } from '../intercept/node-binding.ts'
import { type Call, type Switch, unpatched } from '../intercept/patch.ts'
import { replace, type Undo, undoAll } from '../intercept/replace.ts'
import { type ChildCommand, readCommand } from './commands.ts'
import { ownFile, preloadOption, TICKET_KEY, type Ticket } from './ticket.ts'

/** One spawn, or one new thread. */
export interface ChildLaunch {
  readonly id: string
  /** The runtime or launcher that its command names, such as `node` or `npm`. */
  readonly runtime: string | undefined
  /** Undefined for a synchronous spawn. */
  readonly started: ChildProcess | Worker | undefined
}

/** Whoever follows children. */
export interface Follower extends Switch {
  readonly root: string
  ticket(launch: string): Ticket
  launched(launch: ChildLaunch): void
  /** Makes a thread that is followed, and so is not to be noted as out of reach. */
  unseen<T>(work: () => T): T
}

/** Where the logs cannot be made, the child starts all the same, and is reported as not followed. */
function ticketFor(follower: Follower, launch: string): Ticket | undefined {
  try {
    return follower.ticket(launch)
  } catch {
    return undefined
  }
}

function withTicket(envPairs: readonly string[], ticket: Ticket): string[] {
  const option = preloadOption(ticket.preload)
  const given = envPairs.find((pair) => /^NODE_OPTIONS=/i.test(pair))
  const own = given?.slice('NODE_OPTIONS='.length).replace(option, '')
  return [
    ...envPairs.filter((pair) => pair !== given && !pair.startsWith(`${TICKET_KEY}=`)),
    `NODE_OPTIONS=${option}${own ? ` ${own}` : ''}`,
    `${TICKET_KEY}=${JSON.stringify(ticket)}`,
  ]
}

function spawn(call: Call, follower: Follower): unknown {
  const command = call.args[0] as ChildCommand
  const { runtime, mayRunNode } = unpatched(() => readCommand(command))
  if (!runtime && !mayRunNode) return call.proceed()
  const id = randomUUID()
  const ticket = mayRunNode ? ticketFor(follower, id) : undefined
  const envPairs = ticket && command.envPairs && withTicket(command.envPairs, ticket)
  follower.launched({ id, runtime, started: call.self instanceof ChildProcess ? call.self : undefined })
  return call.proceed(envPairs ? [{ ...command, envPairs }] : call.args)
}

function threadFile(given: unknown, options: WorkerOptions | undefined): string | undefined {
  if (options?.eval) return undefined
  if (typeof given === 'string') return resolve(given)
  return String(given).startsWith('file:') ? fileURLToPath(String(given)) : undefined
}

function startThread(
  follower: Follower,
  [given, options]: [unknown, WorkerOptions?],
  make: (options: WorkerOptions | undefined) => Worker,
): Worker {
  const file = follower.isOn() ? threadFile(given, options) : undefined
  const name = file && unpatched(() => ownFile(follower.root, file))
  const ticket = name && ticketFor(follower, randomUUID())
  if (!ticket) return make(options)
  const execArgv = ['--require', ticket.preload, ...(options?.execArgv ?? process.execArgv)]
  threads.setEnvironmentData(TICKET_KEY, { ticket, name })
  try {
    const started = follower.unseen(() => make({ ...options, execArgv }))
    follower.launched({ id: ticket.launch, runtime: undefined, started })
    return started
  } catch (error) {
    // A thread inherits flags of the whole process that it may not be given by name.
    if ((error as NodeJS.ErrnoException).code !== 'ERR_WORKER_INVALID_EXEC_ARGV') throw error
    threads.setEnvironmentData(TICKET_KEY, undefined as never)
    return make(options)
  } finally {
    threads.setEnvironmentData(TICKET_KEY, undefined as never)
  }
}

/** Hands a ticket to each child that may run Node, and to each thread that runs a file of the project. */
export function followLaunches(follower: Follower): Undo {
  const undoThreads = replace(threads, 'Worker', (Real) => {
    const Followed: typeof Worker = new Proxy(Real, {
      construct: (target, args, newTarget) =>
        startThread(follower, args as [unknown], (options) =>
          Reflect.construct(target, [args[0], options], newTarget === Followed ? target : newTarget),
        ),
    })
    return Followed
  })
  syncBuiltinESMExports()
  return undoAll([
    () => {
      undoThreads()
      syncBuiltinESMExports()
    },
    patchMethods(ChildProcess.prototype, ['spawn'], follower, (call) => spawn(call, follower)),
    patchMethods(nodeBinding('spawn_sync'), ['spawn'], follower, (call) => spawn(call, follower)),
  ])
}
