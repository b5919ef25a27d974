import type { TestModule, Vitest } from 'vitest/node'
import { isCancelling } from '../internals/main.ts'
import { visit } from '../repeat/visit.ts'
import type { WorkerSettings } from '../settings.ts'
import type { GlobalChildren } from './children/global-children.ts'
import { type FileSurvey, type Order, type Question, SWEEP_KEY, type SweepSettings } from './messages.ts'
import { CLEAN, type Trying } from './swept-test.ts'

/** What a worker gets on top of the time limits of a test and its hooks, to start in and to load the file. */
const GRACE_MS = 20_000

/** Vitest keeps about 5 kB of each run, so after this many the next test gets a new worker. */
const MAX_RUNS_IN_WORKER = 2000

function* runOnce(): Trying {
  return (yield CLEAN) ? 'stay' : 'leave'
}

/** Starts the workers in which the tests of one file are tried. */
export class FileVisits {
  readonly module: TestModule
  readonly settings: WorkerSettings
  readonly survey: FileSurvey
  private readonly vitest: Vitest
  private readonly watch: SweepSettings
  private readonly children: GlobalChildren | undefined

  constructor(
    vitest: Vitest,
    module: TestModule,
    settings: WorkerSettings,
    survey: FileSurvey,
    watch: SweepSettings,
    children: GlobalChildren | undefined,
  ) {
    this.children = children
    this.vitest = vitest
    this.module = module
    this.settings = settings
    this.survey = survey
    this.watch = watch
  }

  /**
   * Runs these tests in a new worker, each as its generator says, until one of them leaves it. With
   * `withEarlier`, the tests before them that may be repeated are run once. Gives the tests that began.
   */
  async run(
    tests: ReadonlyMap<number, () => Trying>,
    withEarlier: boolean,
    lane: number,
  ): Promise<Set<number>> {
    const { module, settings, survey } = this
    const last = survey.tests.findLastIndex(({ id }) => tests.has(id))
    const earlier = survey.tests.filter(
      ({ hosts, hasFailed }, index) => withEarlier && !hasFailed && index < last && hosts.length === 0,
    )
    const ids = [...new Set([...earlier.map(({ id }) => id), ...tests.keys()])]
    const begun = new Set<number>()
    let trying: Trying | undefined
    let isSpoilt = false
    let runs = 0
    const answer = ({ test, report }: Question): Order | undefined => {
      if (isSpoilt) return undefined
      if (!report) {
        begun.add(test)
        trying = (tests.get(test) ?? runOnce)()
      }
      if (report) runs++
      const next = trying?.next(report)
      if (!next?.done) return next?.value
      trying = undefined
      isSpoilt = next.value === 'leave' || (runs > MAX_RUNS_IN_WORKER && !withEarlier)
      return undefined
    }
    const globalPost = await this.children?.beforeVisit(this.watch)
    await visit(this.vitest, {
      module,
      settings: {
        ...settings,
        plan: undefined,
        buggifyProb: 0,
        runs: 1,
        visit: { lane, tests: ids, withEarlier: false },
      },
      provide: { [SWEEP_KEY]: { ...this.watch, globalPost } },
      answer: (question) => answer(question as Question),
      silenceMs: this.silenceMs(),
    })
    if (isSpoilt || trying) this.children?.spoil()
    // The worker died, or was killed, in the middle of a try.
    if (!isCancelling(this.vitest)) trying?.next(undefined)
    return begun
  }

  private silenceMs(): number {
    const { collectDuration, setupDuration, duration } = this.module.diagnostic()
    const timeouts = [...this.module.children.allTests()].map(({ options }) => options.timeout ?? 0)
    const longest = timeouts.reduce((most, ms) => Math.max(most, Math.min(ms, 60_000)), 0)
    return GRACE_MS + longest + 3 * (collectDuration + setupDuration + duration)
  }
}
