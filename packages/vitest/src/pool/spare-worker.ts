import { EventEmitter } from 'node:events'
import { PassThrough } from 'node:stream'
import { scratchFolder } from '@ordeal/io'
import {
  ForksPoolWorker,
  type PoolOptions,
  type PoolWorker,
  type TestProject,
  type WorkerRequest,
} from 'vitest/node'
import { type Doing, JOURNAL_VARIABLE, Journal } from './journal.ts'
import { Repeats } from './repeats.ts'
import { tieWorkers } from './tie-workers.ts'

const POOL = 'ordeal'

/** No watchdog inside a worker can stop a built-in or an endless chain of promises in a package. */
const STUCK_SECONDS = { call: 20, import: 60, idle: Infinity }
const MAX_DEATHS = 20

/**
 * Vitest's forked worker, with a spare. If the process dies or gets stuck, another takes the same
 * file, and learns from the journal what is done and which call to stay away from.
 */
class SpareWorker implements PoolWorker {
  readonly name = POOL
  readonly cacheFs = true
  private readonly events = new EventEmitter()
  private readonly folder = scratchFolder('worker')
  private readonly journal = new Journal(this.folder.path)
  private readonly repeats = new Repeats()
  private readonly requests: WorkerRequest[] = []
  private readonly options: PoolOptions
  private fork: ForksPoolWorker | undefined
  private watch: NodeJS.Timeout | undefined
  private lastWords = ''
  private stuck = false
  private stopped = false
  private deaths = 0

  constructor(options: PoolOptions) {
    tieWorkers()
    this.options = { ...options, env: { ...options.env, [JOURNAL_VARIABLE]: this.folder.path } }
  }

  on(event: string, callback: (value: unknown) => void): void {
    this.events.on(event, callback)
  }

  off(event: string, callback: (value: unknown) => void): void {
    this.events.off(event, callback)
  }

  deserialize(data: unknown): unknown {
    return data
  }

  send(message: WorkerRequest): void {
    if (message.type === 'start') {
      // Calls that check no result must not pass for test coverage.
      const { config } = message.context
      message.context.config = { ...config, coverage: { ...config.coverage, enabled: false } }
    }
    if (['start', 'run', 'collect'].includes(message.type)) this.requests.push(message)
    this.fork?.send(message)
  }

  async start(): Promise<void> {
    // A dying V8 prints pages of native frames, of which one line matters.
    const output = new PassThrough().on('data', (chunk) => {
      this.lastWords = (this.lastWords + chunk).slice(-20_000)
    })
    const fork = new ForksPoolWorker(this.options)
    Object.assign(fork, { stdout: output, stderr: output })
    await fork.start()
    this.fork = fork
    fork.on('message', (message) => this.receive(fork, message))
    // A message to a process that has just died fails; its exit is what counts.
    fork.on('error', (error) => {
      if (!/EPIPE|ECONNRESET|CHANNEL_CLOSED/.test(error.code)) this.events.emit('error', error)
    })
    fork.on('close', () => void this.replace().catch((error) => this.events.emit('error', error)))
    this.watchFor(fork)
  }

  async stop(): Promise<void> {
    this.stopped = true
    clearInterval(this.watch)
    await this.fork?.stop()
    this.journal.close()
    this.folder.remove()
  }

  private receive(fork: ForksPoolWorker, message: { type?: string }): void {
    if (this.deaths > 0 && message.type === 'started') {
      fork.send(this.requests.at(-1) as WorkerRequest)
      return
    }
    const answer = this.repeats.answer(message)
    if (answer) fork.send(answer as WorkerRequest)
    else this.events.emit('message', message)
  }

  /** Counts ticks and not the clock, so that a suspended laptop is not taken for a stuck worker. */
  private watchFor(fork: ForksPoolWorker): void {
    let last = ''
    let seconds = 0
    this.watch = setInterval(() => {
      const latest = this.journal.latest()
      seconds = latest === last ? seconds + 1 : 0
      last = latest
      if (seconds === 0 || seconds < STUCK_SECONDS[(JSON.parse(latest) as Doing).kind]) return
      clearInterval(this.watch)
      this.stuck = true
      void fork.stop()
    }, 1000).unref()
  }

  private async replace(): Promise<void> {
    if (this.stopped) return
    clearInterval(this.watch)
    this.fork = undefined
    const doing: Doing = JSON.parse(this.journal.latest())
    if (doing.kind === 'idle' || ++this.deaths > MAX_DEATHS) {
      throw new Error(`A worker ended unexpectedly.\n${this.lastWords.slice(-2000)}`)
    }
    const crash = /out of memory|invalid size/i.test(this.lastWords)
      ? 'runs out of memory'
      : 'ends its process'
    this.journal.add({ kind: 'died', doing, how: this.stuck ? 'does not return' : crash })
    this.journal.begin({ kind: 'idle' })
    this.lastWords = ''
    this.stuck = false
    this.repeats.startOver()
    await this.start()
    this.send(this.requests[0] as WorkerRequest)
    this.requests.pop()
  }
}

/** Has a project run each file once, in a process of its own that is replaced if it dies. */
export function useSpareWorkers({ config }: TestProject): void {
  Object.assign(config, {
    pool: POOL,
    poolRunner: { name: POOL, createPoolWorker: (options: PoolOptions) => new SpareWorker(options) },
    isolate: true,
    retry: 0,
    detectAsyncLeaks: false,
    typecheck: { ...config.typecheck, enabled: false },
    expect: { ...config.expect, requireAssertions: false },
  })
}
