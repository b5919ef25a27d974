import { checkKeys } from '../../machine/check-parts.ts'
import { UsageError } from '../../machine/definition.ts'
import { isAllowed, PROBABILITY } from '../../options/allowed.ts'
import { show } from '../../text/show.ts'
import type { Strand } from '../schedule/event.ts'
import { Lane } from '../schedule/lane.ts'
import type { Scheduler } from '../schedule/scheduler.ts'
import type { TaskScope } from '../task-scope.ts'
import type { Endpoint } from './life.ts'
import { DEFAULT_TIMING, type Latency, readTiming } from './timing.ts'

/** What the network does to messages. */
export interface NetworkOptions {
  /** How long a message takes. Default `[0, 100]`. */
  readonly delayMs?: Latency | undefined
  /** `'fifo'` keeps the order of the messages from one node to another. Default `'any'`. */
  readonly order?: 'any' | 'fifo' | undefined
  /** The chance that a message is lost. Default 0. */
  readonly loss?: number | undefined
  /** The chance that a message arrives twice. Default 0. */
  readonly duplication?: number | undefined
}

/** The network between the nodes of a simulation. */
export interface Network {
  /** Changes how messages fare from now on. What is left out stays as it is. */
  set(options: NetworkOptions): void
  /**
   * Cuts the groups off from each other, until `heal` or the next partition. One group alone is cut
   * off from all other nodes. Of several, a node that is in none still reaches all.
   */
  partition(...groups: readonly (readonly NodeName[])[]): void
  heal(): void
}

/** A message in flight. Where `from` or `to` is undefined it is the test itself, which no partition cuts off. */
export interface Packet {
  readonly from: Endpoint | undefined
  readonly to: Endpoint | undefined
  /** The task that waits for it, if that is not the node's main one. */
  readonly receiver?: TaskScope
  /** The strand that it continues, if it is a reply. */
  readonly strand?: Strand
  /** How it reads in a trace. Only a recorded run needs it. */
  readonly text: string | undefined
  readonly mayDuplicate: boolean
  arrive(): void
}

function checkChance(chance: number, key: string): number {
  if (isAllowed(PROBABILITY, chance)) return chance
  throw new UsageError(`The network's ${key} is ${show(chance)}. Give a chance from 0 to 1.`)
}

/** Carries packets, or fails to. */
export class SimulatedNetwork<N extends Endpoint> implements Network {
  readonly nodes = new Map<string, N>()
  private readonly scheduler: Scheduler
  private readonly lanes = new Map<string, Lane>()
  private timing = DEFAULT_TIMING
  private loss = 0
  private duplication = 0
  private groups: Set<Endpoint>[] = []

  constructor(scheduler: Scheduler) {
    this.scheduler = scheduler
  }

  find(node: NodeName): N {
    const name = typeof node === 'string' ? node : node?.name
    const found = this.nodes.get(name)
    if (found) return found
    throw new UsageError(
      `There is no node ${show(name)}. The nodes are: ${[...this.nodes.keys()].join(', ')}.`,
    )
  }

  set(options: NetworkOptions): void {
    checkKeys(options, ['delayMs', 'order', 'loss', 'duplication'], 'network.set')
    this.timing = readTiming(options.order, options.delayMs, 'delayMs', this.timing)
    this.loss = checkChance(options.loss ?? this.loss, 'loss')
    this.duplication = checkChance(options.duplication ?? this.duplication, 'duplication')
  }

  partition(...groups: readonly (readonly NodeName[])[]): void {
    if (groups.length === 0 || !groups.every(Array.isArray))
      throw new UsageError("network.partition takes lists of nodes, such as (['a'], ['b', 'c']).")
    this.groups = groups.map((group) => new Set(group.map((node) => this.find(node))))
    const sides = this.groups.map((group) => [...group].map(({ name }) => name).join(', '))
    this.scheduler.journal?.note('network', `partitions ${sides.join(' | ')}${sides[1] ? '' : ' | the rest'}`)
  }

  heal(): void {
    if (this.groups.length > 0) this.scheduler.journal?.note('network', 'heals the network')
    this.groups = []
  }

  send(packet: Packet): void {
    const { ledger, journal } = this.scheduler
    const route = `${packet.from?.name ?? 'main'} to ${packet.to?.name ?? 'main'}`
    const fates = ledger.stream(`network ${route}`)
    const isLost = ledger.strikes(fates, this.loss)
    if (isLost) journal?.fault(`${packet.text} from ${route} is lost`)
    const isDoubled = ledger.strikes(fates, isLost || !packet.mayDuplicate ? 0 : this.duplication)
    if (isDoubled) journal?.fault(`${packet.text} from ${route} is duplicated`)
    const isCut = this.isCut(packet)
    const fate = isCut ? ', cut off' : isLost ? ', lost' : isDoubled ? ', twice' : ''
    journal?.note('send', `sends ${packet.text} to ${packet.to?.name ?? 'main'}${fate}`)
    if (isCut || isLost) return
    this.carry(packet, route)
    if (isDoubled) this.carry(packet, route)
  }

  private carry(packet: Packet, route: string): void {
    const { scheduler, timing } = this
    const { journal, elapsedMs } = scheduler
    const receiver = packet.receiver ?? packet.to?.scope ?? scheduler.main
    const lane = timing.isFifo ? (this.lanes.get(route) ?? new Lane(scheduler)) : undefined
    const arrive = (): void => {
      lane?.release()
      const why = this.isCut(packet) ? 'cut off' : packet.to?.isUp === false ? 'down' : undefined
      if (why) journal?.amend(`misses ${packet.text} from ${packet.from?.name ?? 'main'}: ${why}`)
      if (why !== 'cut off') packet.arrive()
    }
    const strand = packet.strand ?? scheduler.fork(scheduler.ledger.stream(`network ${route}`))
    const event = scheduler.create('callback', receiver, arrive, strand)
    event.resource = packet.to
    journal?.describe(event, 'receive', `receives ${packet.text} from ${packet.from?.name ?? 'main'}`)
    if (lane) this.lanes.set(route, lane)
    ;(lane ?? scheduler).post(event, elapsedMs + timing.minMs, elapsedMs + timing.maxMs)
  }

  private isCut({ from, to }: Packet): boolean {
    if (!from || !to || this.groups.length === 0) return false
    const sideOf = (node: Endpoint): number => this.groups.findIndex((group) => group.has(node))
    const [a, b] = [sideOf(from), sideOf(to)]
    return a !== b && (this.groups.length === 1 || (a >= 0 && b >= 0))
  }
}

/** A node, or its name. */
export type NodeName = string | { readonly name: string }
