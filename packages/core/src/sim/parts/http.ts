import { UsageError } from '../../machine/definition.ts'
import { isVerdict } from '../../machine/failure.ts'
import { withScope } from '../../sites/scope.ts'
import { show } from '../../text/show.ts'
import { Timer } from '../../world/timer.ts'
import { Device } from './device.ts'
import type { FetchHandler } from './life.ts'
import type { Cluster, SimulatedNode } from './node.ts'
import { type IoOptions, readIoOptions } from './timing.ts'

/** How long Node's `fetch` waits for a response's headers. */
const HEADERS_TIMEOUT_MS = 300_000

function fetchFailed(code: string, message: string, cause?: unknown): TypeError {
  return new TypeError('fetch failed', { cause: Object.assign(new Error(message, { cause }), { code }) })
}

/** Stands in for `fetch`. Nothing reaches the real network. */
export class SimulatedHttp {
  private readonly cluster: Cluster
  /** The longest prefix first. */
  private readonly routes: { prefix: string; device: Device; handler: FetchHandler }[] = []

  constructor(cluster: Cluster) {
    this.cluster = cluster
  }

  serve(url: string, handler: FetchHandler, options: IoOptions | undefined): void {
    if (!URL.canParse(url) || typeof handler !== 'function')
      throw new UsageError(`sim.serve takes the start of a URL, such as 'https://api.test', and a function.`)
    const { tasks, inFlight } = this.cluster
    const device = new Device(
      tasks.scheduler,
      inFlight,
      options?.name ?? 'fetch',
      readIoOptions(options, 'sim.serve'),
    )
    this.routes.unshift({ prefix: new URL(url).href, device, handler })
    this.routes.sort((a, b) => b.prefix.length - a.prefix.length)
  }

  fetch(input: string | URL | Request, init?: RequestInit): Promise<Response> {
    const { network, tasks } = this.cluster
    const { task } = tasks.scheduler
    return new Promise((resolve, reject) => {
      if (task.isDead) return
      const request = new Request(input, init)
      // The request's own signal follows this one only weakly, and may be collected.
      const signal = init?.signal ?? (input instanceof Request ? input.signal : undefined)
      signal?.throwIfAborted()
      const route = this.routes.find(({ prefix }) => request.url.startsWith(prefix))
      const { hostname } = new URL(request.url)
      const node = [...network.nodes.values()].find(({ name }) => name.toLowerCase() === hostname)
      const answered = route
        ? route.device.call('', [`${request.method} ${request.url}`], () =>
            this.answer(route.handler, request),
          )
        : node && this.ask(node, request, signal)
      if (!answered) {
        const message = `Nothing in the simulation answers fetch(${show(request.url)}). Add sim.serve(${show(new URL(request.url).origin)}, handler).`
        tasks.fail(task.name, new UsageError(message))
        return
      }
      // The server may still act on a request that its caller has given up.
      const abort = (): void => void (task.isDead || reject(signal?.reason))
      signal?.addEventListener('abort', abort, { once: true })
      answered.then(resolve, reject).finally(() => signal?.removeEventListener('abort', abort))
    })
  }

  private async answer(handler: FetchHandler, request: Request): Promise<Response> {
    const { tasks } = this.cluster
    try {
      const response = await handler(request)
      if (typeof response?.arrayBuffer === 'function') return response
      throw new UsageError(`The handler of ${request.url} gave ${show(response)}. It must give a Response.`)
    } catch (error) {
      if (isVerdict(error) || error instanceof UsageError) tasks.fail(tasks.scheduler.task.name, error)
      throw fetchFailed('ECONNRESET', 'read ECONNRESET', error)
    }
  }

  /** Sends a request to a node and waits for its reply, either of which the network may lose. */
  private ask(to: SimulatedNode, request: Request, signal: AbortSignal | undefined): Promise<Response> {
    const { network, tasks } = this.cluster
    const { scheduler } = tasks
    const { task, journal } = scheduler
    const from = task.life?.node
    const strand = scheduler.strandOf(task)
    return new Promise((resolve, reject) => {
      const giveUp = (): void => reject(fetchFailed('UND_ERR_HEADERS_TIMEOUT', 'Headers Timeout Error'))
      const timer = new Timer(scheduler, giveUp, HEADERS_TIMEOUT_MS, false)
      scheduler.arm(timer)
      signal?.addEventListener('abort', () => timer.close(), { once: true })
      const reply = (text: string, settle: () => void): void => {
        const arrive = (): void => {
          timer.close()
          if (!task.isDead) settle()
        }
        network.send({ from: to, to: from, receiver: task, strand, text, mayDuplicate: false, arrive })
      }
      const refuse = (code: string, call: string): void =>
        reply(code, () => reject(fetchFailed(code, `${call} ${code}`)))
      const arrive = (): void => {
        const { life } = to
        const { handler } = life
        if (life.isOver || !handler) {
          refuse('ECONNREFUSED', 'connect')
          return
        }
        const reset = (): void => refuse('ECONNRESET', 'read')
        life.watchers.add(reset)
        const finish = (text: string, settle: () => void): void => {
          if (life.watchers.delete(reset) && !life.isOver) reply(text, settle)
        }
        withScope(to.scope, () =>
          this.answer(handler, request).then(
            (response) => finish(`HTTP ${response.status}`, () => resolve(response)),
            (error) => finish('ECONNRESET', () => reject(error)),
          ),
        )
      }
      const text = journal && `${request.method} ${new URL(request.url).pathname}`
      network.send({ from, to, text, mayDuplicate: false, arrive })
    })
  }
}
