import { type Count, Tally } from '@ordeal/core'
import type { RunnerTestCase } from 'vitest'
import { experimental_getRunnerTask, type TestCase, type TestModule, type Vitest } from 'vitest/node'
import { isCancelling } from '../internals/main.ts'
import { settingsIn } from '../plugin/settings-in.ts'
import { type FileRecord, type Meta, NOT_REPEATABLE } from '../settings.ts'
import { amendResult } from './amend.ts'
import { inLanes } from './lanes.ts'
import { testsOf } from './select.ts'
import { visit } from './visit.ts'

interface Wanted {
  readonly test: TestCase
  readonly id: number
}

function addCounts(record: FileRecord, counts: readonly Count[]): void {
  const tally = new Tally()
  tally.merge(record.counts)
  tally.merge(counts)
  record.counts = tally.list()
}

/** Runs the further plans of these tests. Gives those whose first plan, which passed before, failed here. */
async function runFurther(
  vitest: Vitest,
  module: TestModule,
  wanted: readonly Wanted[],
  withEarlier: boolean,
  lane: number,
): Promise<Wanted[]> {
  const settings = settingsIn(module.project)
  const record = (module.meta() as Meta).ordeal
  if (!settings || !record) return []
  const tests = wanted.map(({ id }) => id)
  const file = await visit(vitest, {
    module,
    settings: { ...settings, io: { ...settings.io, enabled: false }, visit: { lane, tests, withEarlier } },
    isCovered: true,
  })
  const further = (file?.meta as Meta | undefined)?.ordeal
  const results = new Map((file ? testsOf(file) : []).map((task) => [task.id, task]))
  addCounts(record, further?.counts ?? [])
  record.warnings.push(...(further?.warnings ?? []))
  const left: Wanted[] = []
  for (const each of wanted) {
    const task = experimental_getRunnerTask(each.test)
    const { result, meta = {} as Meta } = (results.get(task.id) ?? {}) as Partial<RunnerTestCase> & {
      meta?: Meta
    }
    if (!meta.ordealRepeated || !result) left.push(each)
    else if (result.state === 'fail' || (result.state === 'skip' && task.result?.state === 'pass')) {
      Object.assign(task.meta, {
        ordealDoubt: meta.ordealDoubt,
        ordealBlame: meta.ordealBlame,
      } satisfies Meta)
      if (result.state === 'skip') record.escapes++
      const { state, errors, note } = result as typeof result & { note?: string }
      await amendResult(each.test, { state, errors, ...{ note } })
    }
  }
  return left
}

/**
 * Tries the plans that `--chaos-runs` asks for beyond the first. They wait until the user's own run is
 * over and get a new worker, since a test that runs again can leave state that fails the next one.
 */
export async function runFurtherPlans(vitest: Vitest, modules: readonly TestModule[]): Promise<void> {
  const files = modules.flatMap((module) => {
    const wanted = [...module.children.allTests()].flatMap((test) => {
      const meta = test.meta() as Meta
      const id = meta.ordealFurther
      delete meta.ordealFurther
      return id === undefined ? [] : { test, id }
    })
    return wanted.length > 0 ? { module, wanted } : []
  })
  await inLanes(files, async ({ module, wanted }, lane) => {
    if (isCancelling(vitest)) return
    for (const each of await runFurther(vitest, module, wanted, false, lane)) {
      // It may need the tests before it, or those that were repeated before it may have spoilt its state.
      if (isCancelling(vitest) || (await runFurther(vitest, module, [each], true, lane)).length === 0)
        continue
      const { fullName } = experimental_getRunnerTask(each.test)
      ;(module.meta() as Meta).ordeal?.warnings.push(`${fullName}: ${NOT_REPEATABLE}`)
    }
  })
}
