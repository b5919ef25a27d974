import { realNowMs } from '@ordeal/io'
import type { TestModule } from 'vitest/node'
import type { FileVisits } from './file-visits.ts'
import type { Planned } from './plans.ts'
import { RacedTest } from './raced-test.ts'
import { type IoRecord, SiteMap } from './record.ts'
import { type Campaign, SweptTest } from './swept-test.ts'

/** What one file may do in one round. */
export interface Turn {
  readonly lane: number
  /** When its time is up, on the clock of `realNowMs`. */
  readonly endMs: number
  /** Other files still have sites that were never tried, so tries at known sites get little time. */
  readonly isFrugal: boolean
  isNew(planned: Planned): boolean
  isCancelled(): boolean
  readonly judge: Campaign['judge']
}

/** The sweep of one test file. */
export class FileSweep {
  readonly module: TestModule
  readonly visits: FileVisits
  readonly tests: SweptTest[] = []
  readonly sites = new SiteMap()
  readonly findings: IoRecord['findings'] = []
  replay: IoRecord['replay']

  constructor(visits: FileVisits) {
    this.visits = visits
    this.module = visits.module
    const { survey, settings } = visits
    const cases = new Map([...this.module.children.allTests()].map((test) => [test.id, test]))
    for (const { task, id, hasIo, hosts } of survey.tests) {
      const test = cases.get(task)
      const isWanted = settings.plan ? settings.plan.test === id : hasIo
      // A test that a later fault plan has failed is no longer a happy one.
      if (!test || !isWanted || test.result().state !== 'passed') continue
      const swept = new SweptTest(test, id, settings.io.maxTries)
      const [host] = [...hosts, ...survey.hosts]
      if (host !== undefined) swept.stopped = `it talks to ${host}, which is not in [io] hosts`
      this.tests.push(swept)
    }
  }

  get open(): SweptTest[] {
    return this.tests.filter((test) => !test.stopped && (!test.cold || test.waiting.length > 0))
  }

  /** Tries what there is time for. Tests share a worker where they can, as a new one costs far more than a try. */
  async take(turn: Turn): Promise<void> {
    const hasTime = (): boolean => realNowMs() < turn.endMs && !turn.isCancelled()
    const shareMs = (turn.endMs - realNowMs()) / (2 * this.tests.length)
    const done = new Set<SweptTest>()
    // A worker takes each test once. Its races come first, as they are few and its faults are many.
    const due = (): SweptTest[] => {
      const open = this.tests.filter((test) => test.hasWarmWork && !done.has(test))
      return open.filter((test) => open.findLast(({ id }) => id === test.id) === test)
    }
    while (due().length > 0 && hasTime()) {
      const sharing = due().filter(({ needsEarlier }) => !needsEarlier)
      const tests = sharing.length > 0 ? sharing : due().slice(0, 1)
      const tries = tests.map((test) => {
        function* inPlace(): ReturnType<SweptTest['inPlace']> {
          if (!hasTime()) return 'leave'
          const shareEndMs = turn.isFrugal ? realNowMs() + shareMs : Infinity
          const choose = (waiting: readonly Planned[]): Planned | undefined => {
            const chosen = waiting.find(turn.isNew) ?? (realNowMs() < shareEndMs ? waiting[0] : undefined)
            if (!chosen) done.add(test)
            return hasTime() ? chosen : undefined
          }
          return yield* test.inPlace({ choose, judge: turn.judge })
        }
        return [test.id, inPlace] as const
      })
      const begun = await this.visits.run(new Map(tries), sharing.length === 0, turn.lane)
      this.addRaces()
      if (!tests.some(({ id }) => begun.has(id)) && !turn.isCancelled()) {
        for (const test of tests) test.stopped = 'its file fails to load or to set up when it is run again'
      }
    }
    if (!turn.isFrugal) await this.takeCold(turn, hasTime)
  }

  private addRaces(): void {
    for (const test of this.tests.filter(({ hasOverlap }) => hasOverlap)) {
      if (this.tests.some((other) => other instanceof RacedTest && other.id === test.id)) continue
      this.tests.push(new RacedTest(test.test, test.id, this.visits.settings.io.maxTries))
    }
  }

  private async takeCold({ isNew, judge, lane }: Turn, hasTime: () => boolean): Promise<void> {
    for (const isPicky of [true, false]) {
      const campaign: Campaign = { choose: (waiting) => (isPicky ? waiting.find(isNew) : waiting[0]), judge }
      for (const test of this.open) {
        for (
          let planned = hasTime() && test.take(campaign, true);
          planned;
          planned = hasTime() && test.take(campaign, true)
        ) {
          const cold = planned
          const begun = await this.visits.run(
            new Map([[test.id, () => test.coldTry(campaign, cold)]]),
            test.needsEarlier,
            lane,
          )
          if (begun.has(test.id)) continue
          test.tries--
          test.dropped++
        }
      }
    }
  }

  record(timing: IoRecord['timing']): IoRecord {
    const { operations, uncovered } = this.visits.survey
    const skipped: IoRecord['skipped'] = {}
    for (const { test, stopped, cold, warm } of this.tests) {
      for (const { site, boundary, place } of [...(cold?.sites ?? []), ...(warm?.sites ?? [])]) {
        this.sites.of({ place, boundary, operation: site })
      }
      const unreached =
        cold || this.visits.settings.plan ? undefined : 'the time ran out before it was recorded'
      const sampled = cold?.isSampled ? 'it makes so many operations that only a sample was tried' : undefined
      const reason = stopped ?? unreached ?? sampled
      if (reason) skipped[reason] = [...(skipped[reason] ?? []), test.fullName]
    }
    const sum = (count: (test: SweptTest) => number): number =>
      this.tests.reduce((all, test) => all + count(test), 0)
    return {
      tests: new Set(this.tests.map(({ id }) => id)).size,
      operations,
      tries: sum(({ tries }) => tries),
      orders: sum((test) => (test instanceof RacedTest ? test.tries : 0)),
      untried: sum(({ waiting, dropped }) => waiting.length + dropped),
      sites: this.sites.list(),
      findings: this.findings,
      skipped,
      uncovered: [...uncovered],
      timing,
      ...(this.replay && { replay: this.replay }),
    }
  }
}
