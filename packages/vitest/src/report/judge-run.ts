import { type Site, Tally } from '@ordeal/core'
import type { TestModule } from 'vitest/node'
import type { Meta } from '../settings.ts'
import { whyIncomplete } from './completeness.ts'
import { type Judgement, judge, type PropertyResult } from './judge.ts'

/** Judges the modules of one run, or of merged shards. `included` are the sites of `[chaos] include`. */
export function judgeRun(
  modules: readonly TestModule[],
  included: readonly Site[],
  interrupted: boolean,
): Judgement {
  const metas = modules.map((module) => module.meta() as Meta)
  const runs = metas.flatMap(({ ordealRun }) => ordealRun ?? [])
  const tally = new Tally()
  for (const { ordeal } of metas) tally.merge(ordeal?.counts ?? [])
  for (const site of runs.some(({ chaos }) => chaos) ? included : []) tally.of(site)
  return judge(tally.list(), interrupted ? 'the run was interrupted.' : whyIncomplete(modules, runs))
}

/** Whether a property is one that fails the run. */
export const failsRun = ({ status, kind }: PropertyResult, failOnUnmet: boolean): boolean =>
  status === 'FAIL' && (failOnUnmet || kind === 'always' || kind === 'unreachable')
