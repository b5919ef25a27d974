import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { hashSeed } from '@ordeal/core'
import { readText, writeFileAtomic } from '@ordeal/files'
import type { Agreement, Checked, CheckOrder } from '../check/checked.ts'
import { statableLaws } from '../theorems/candidates.ts'
import type { LeanModel } from '../translation.ts'
import { type FormalizeRun, type FunctionWork, fail } from './work.ts'

/** A check that passed is kept here, so that a run which is stopped during its proofs need not repeat it. */
const cachePath = ({ outDir }: FormalizeRun, { layout }: FunctionWork): string =>
  join(outDir, '.lake/ordeal/checks', `${layout.unit}.json`)

function cached(run: FormalizeRun, work: FunctionWork): Agreement | undefined {
  const path = cachePath(run, work)
  try {
    const { digest, agreement } = existsSync(path) ? JSON.parse(readText(path)) : {}
    return digest === work.checkDigest ? agreement : undefined
  } catch {
    return undefined
  }
}

function orderOf(run: FormalizeRun, { source, layout, model, record }: FunctionWork): CheckOrder {
  return {
    ...{ id: source.id, name: source.name, model: model as LeanModel, inputs: run.inputs },
    laws: statableLaws(model as LeanModel),
    runner: { command: run.project.runner(layout), cwd: run.outDir, startMs: run.limitMs },
    // Whoever writes a model cannot know its inputs, and so cannot write a table of their results.
    seed: record.author === 'ordeal' ? run.seed : hashSeed(run.seed, record.resume.model ?? ''),
  }
}

/** Holds each model to its original. A function then has an `agreement`, or is done, unless the run was stopped. */
export async function checkModels(run: FormalizeRun, works: readonly FunctionWork[]): Promise<void> {
  for (const work of works) work.agreement = cached(run, work)
  const open = works.filter(({ agreement }) => !agreement)
  let count = 0
  const onChecked = (id: string, checked: Checked): void => {
    const work = open.find(({ source }) => source.id === id) as FunctionWork
    run.onProgress(`Checked ${++count} of ${open.length} models against their originals  ${id}`)
    if (checked.kind === 'failed') {
      fail(work, checked)
      return
    }
    work.agreement = checked
    writeFileAtomic(cachePath(run, work), JSON.stringify({ digest: work.checkDigest, agreement: checked }))
  }
  for (const set of new Set(open.map(({ set }) => set))) {
    const orders = open.filter((work) => work.set === set).map((work) => orderOf(run, work))
    if (!run.signal.aborted) await set.check(orders, onChecked)
  }
}
