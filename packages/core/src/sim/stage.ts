import type { Arbitrary } from 'fast-check'
import { checkFunction, checkName } from '../machine/check-parts.ts'
import { UsageError } from '../machine/definition.ts'
import { show } from '../text/show.ts'
import { Unstorable } from '../trace/trace.ts'
import { storable, storedForm } from '../trace/values.ts'
import { RecordedHistory } from './linearizable/history.ts'
import { divertFiles } from './mount/divert-files.ts'
import type { Mounts } from './mount/mounts.ts'
import type { SimFs } from './parts/fs.ts'
import { SimulatedHttp } from './parts/http.ts'
import { scheduledIo } from './parts/io.ts'
import { SimulatedNetwork } from './parts/network.ts'
import { type Cluster, type SimNode, SimulatedNode } from './parts/node.ts'
import type { Store } from './parts/store.ts'
import { SimTask, Tasks } from './parts/task.ts'
import { checkMs } from './parts/timing.ts'
import { OTHER } from './schedule/ledger.ts'
import type { Scheduler } from './schedule/scheduler.ts'
import type { Sim, SimClock } from './sim.ts'

function checkTask(task: unknown): SimTask {
  if (task instanceof SimTask) return task
  throw new UsageError(`${show(task)} is not a task. Give what sim.spawn returned.`)
}

/** All that one run has set up. Each part is made at first use, as most runs need few. */
export class Stage implements Sim {
  readonly inFlight = { calls: 0 }
  readonly histories: RecordedHistory[] = []
  private readonly scheduler: Scheduler
  private readonly fail: Tasks['fail']
  /** In a replay of a trace, the values that it drew, by their keys. */
  private readonly drawn: ReadonlyMap<number, unknown> | undefined
  private readonly mounts: Mounts | undefined
  private ownCluster: Cluster | undefined
  private ownHttp: SimulatedHttp | undefined
  private home: SimulatedNode | undefined

  constructor(
    scheduler: Scheduler,
    fail: Tasks['fail'],
    drawn: ReadonlyMap<number, unknown> | undefined,
    mounts: Mounts | undefined,
  ) {
    this.scheduler = scheduler
    this.fail = fail
    this.drawn = drawn
    this.mounts = mounts
    if (mounts) divertFiles({ scheduler, mounts, here: () => this.here.files })
    scheduler.fetch = (input, init) => this.http.fetch(input, init)
  }

  /** The tasks that should have ended, and have not. */
  get leftRunning(): string[] {
    const running = [...(this.ownCluster?.tasks.running ?? [])]
    return running.filter(({ options }) => !options.daemon).map(({ name }) => name)
  }

  readonly io: Sim['io'] = (target, options) => scheduledIo(this.scheduler, this.inFlight, target, options)

  readonly serve: Sim['serve'] = (url, handler, options) => this.http.serve(url, handler, options)

  readonly spawn: Sim['spawn'] = (name, fn, options) =>
    this.cluster.tasks.spawn(name, fn, this.scheduler.task.life, options)

  readonly link: Sim['link'] = (task, other = this.cluster.tasks.current) =>
    checkTask(other).link(checkTask(task))

  readonly unlink: Sim['unlink'] = (task, other = this.cluster.tasks.current) =>
    checkTask(other).unlink(checkTask(task))

  readonly node = ((name: string, main?: (node: SimNode) => unknown): SimulatedNode => {
    const { nodes } = this.cluster.network
    const known = nodes.get(name)
    if (known && !main) return known
    checkName('node', name, known ? [known] : [])
    const node = new SimulatedNode(this.cluster, name, main && checkFunction(main, `The node ${show(name)}`))
    nodes.set(name, node)
    node.boot()
    return node
  }) as Sim['node']

  get network(): SimulatedNetwork<SimulatedNode> {
    return this.cluster.network
  }

  get clock(): SimClock {
    const { scheduler } = this
    return {
      get elapsedMs() {
        return scheduler.read()
      },
      sleep: (ms) => scheduler.sleep(checkMs(ms, 'The time to sleep')),
      shift: (ms) => scheduler.shiftClock(Math.sign(ms) * checkMs(Math.abs(ms), 'The shift')),
    }
  }

  get store(): Store {
    return this.here.store
  }

  get fs(): SimFs {
    return this.here.fs
  }

  readonly draw = <T>(arbitrary: Arbitrary<T>): T => {
    const { ledger, journal, task } = this.scheduler
    if (typeof arbitrary?.generate !== 'function')
      throw new UsageError(`sim.draw needs a fast-check arbitrary, and got ${show(arbitrary)}.`)
    const key = ledger.stream(`draw ${task.name}`).next() + OTHER
    let value = ledger.draw(key, arbitrary)
    const stored = this.drawn?.get(key)
    // The trace's value wins if the generator has changed since.
    if (this.drawn?.has(key) && !(stored instanceof Unstorable) && storedForm(stored) !== storedForm(value))
      value = storable(stored) as T
    journal?.decide('draw', () => task.name, [storable(value)])
    return value
  }

  readonly linearizable = ((model: ConstructorParameters<typeof RecordedHistory>[1]) => {
    const history = new RecordedHistory(this.scheduler, model)
    this.histories.push(history)
    return { record: history.record.bind(history) }
  }) as Sim['linearizable']

  private get cluster(): Cluster {
    const { scheduler, inFlight } = this
    this.ownCluster ??= {
      tasks: new Tasks(scheduler, this.fail),
      network: new SimulatedNetwork(scheduler),
      inFlight,
      mounts: this.mounts,
    }
    return this.ownCluster
  }

  private get http(): SimulatedHttp {
    this.ownHttp ??= new SimulatedHttp(this.cluster)
    return this.ownHttp
  }

  private get here(): SimulatedNode {
    this.home ??= new SimulatedNode(this.cluster, 'main')
    const node = this.scheduler.task.life?.node
    return node instanceof SimulatedNode ? node : this.home
  }
}
