import { projectPath } from '@ordeal/core'
import { realNowMs } from '@ordeal/io'
import type { TestCase, TestModule } from 'vitest/node'
import type { WorkerSettings } from '../settings.ts'
import type { FileVisits } from './file-visits.ts'
import { RacedTest } from './raced-test.ts'
import { awaitsTogether, GATHERED, IN_TURN, isOrdered } from './races.ts'
import { type IoRecord, SiteMap } from './record.ts'
import type { SourceLines } from './source-lines.ts'
import { type Campaign, SweptTest } from './swept-test.ts'
import { shareOf, type Turn } from './turn.ts'

/** Whether a test that failed in the user's own run may have met a race there, which other orders can show. */
function mayHaveRaced(test: TestCase, source: SourceLines, { plan, engine }: WorkerSettings): boolean {
  if (plan) return isOrdered(plan.io?.firings ?? [])
  const frame = test.result().errors?.[0]?.stacks?.find(({ file }) => file === test.module.moduleId)
  return (
    frame !== undefined &&
    awaitsTogether(source.test(`${projectPath(engine.root, frame.file)}:${frame.line}`))
  )
}

/** The sweep of one test file. */
export class FileSweep {
  readonly module: TestModule
  readonly visits: FileVisits
  readonly tests: SweptTest[] = []
  readonly sites = new SiteMap()
  readonly findings: IoRecord['findings'] = []
  replay: IoRecord['replay']

  constructor(visits: FileVisits, source: SourceLines) {
    this.visits = visits
    this.module = visits.module
    const { survey, settings } = visits
    const cases = new Map([...this.module.children.allTests()].map((test) => [test.id, test]))
    for (const { task, id, hasIo, hasFailed, hosts } of survey.tests) {
      const test = cases.get(task)
      const isWanted = settings.plan ? settings.plan.test === id : hasIo
      if (!test || !isWanted) continue
      // A test that a later fault plan has failed is no longer a happy one.
      if (hasFailed ? !mayHaveRaced(test, source, settings) : test.result().state !== 'passed') continue
      const happy = new SweptTest(test, id, settings.io.maxTries)
      const swept = hasFailed ? new RacedTest(happy, IN_TURN, settings.io.maxTries) : happy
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
    const done = new Set<SweptTest>()
    const choosers = new Map<SweptTest, Campaign['choose']>()
    // A worker takes each test once. Its races come first, as they are few and its faults are many.
    const due = (): SweptTest[] => {
      const open = this.tests.filter((test) => test.hasWarmWork && !done.has(test))
      return open.filter((test) => open.findLast(({ id }) => id === test.id) === test)
    }
    const left = (): number => this.tests.filter((test) => test.hasWarmWork && !done.has(test)).length
    while (due().length > 0 && hasTime()) {
      const sharing = due().filter(({ needsEarlier }) => !needsEarlier)
      const tests = sharing.length > 0 ? sharing : due().slice(0, 1)
      const tries = tests.map((test) => {
        function* inPlace(): ReturnType<SweptTest['inPlace']> {
          if (!hasTime()) return 'leave'
          const choose = choosers.get(test) ?? shareOf(turn, left(), () => done.add(test))
          choosers.set(test, choose)
          return yield* test.inPlace({ choose, judge: turn.judge })
        }
        return [test.id, inPlace] as const
      })
      const begun = await this.visits.run(new Map(tries), sharing.length === 0, turn.lane)
      this.addRaces(turn.source)
      if (!tests.some(({ id }) => begun.has(id)) && !turn.isCancelled()) {
        for (const test of tests) test.stopped = 'its file fails to load or to set up when it is run again'
      }
    }
    if (!turn.isFrugal && !this.tests.some(({ hasWarmWork }) => hasWarmWork))
      await this.takeCold(turn, hasTime)
  }

  private addRaces(source: SourceLines): void {
    for (const test of this.tests.filter((each) => !(each instanceof RacedTest))) {
      const isStaggered = test.warm?.pauses.some((entry) => awaitsTogether(source.test(entry)))
      for (const manner of [...(isStaggered ? [GATHERED] : []), ...(test.hasOverlap ? [IN_TURN] : [])]) {
        const isKnown = this.tests.some(
          (other) => other instanceof RacedTest && other.id === test.id && other.manner === manner,
        )
        if (!isKnown) this.tests.push(new RacedTest(test, manner, this.visits.settings.io.maxTries))
      }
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
    for (const swept of this.tests) {
      const { test, stopped, cold, warm } = swept
      for (const { site, boundary, place } of [...(cold?.sites ?? []), ...(warm?.sites ?? [])]) {
        this.sites.of({ place, boundary, operation: site })
      }
      const unreached =
        cold || this.visits.settings.plan
          ? undefined
          : `the time ran out before ${swept instanceof RacedTest ? 'it was searched for races' : 'it was recorded'}`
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
