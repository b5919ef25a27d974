// The program that `settleDoubts` starts. Each try is a run of the test's file in a new worker.

import { readFileSync, writeFileSync } from 'node:fs'
import { deserialize } from 'node:v8'
import { endWithParent } from '@ordeal/io'
import { createVitest, type TestProject } from 'vitest/node'
import { standBy } from '../internals/main.ts'
import { tieWorkers } from '../pool/tie-workers.ts'
import {
  type Doubt,
  type FileRecord,
  type Firing,
  type Meta,
  SETTINGS_KEY,
  type WorkerSettings,
} from '../settings.ts'
import { blame } from './blame.ts'
import type { FreshAnswer, FreshCase, FreshJob } from './settle-doubts.ts'

class DidNotRun extends Error {}

tieWorkers()
endWithParent()
const [jobFile = '', answersFile = ''] = process.argv.slice(2)
const job: FreshJob = deserialize(readFileSync(jobFile))
const vitest = await createVitest('test', {
  ...job.options,
  watch: false,
  reporters: [{}],
  coverage: { enabled: false },
  update: 'none',
  cache: false,
  api: false,
})
await standBy(vitest)
for (const project of [vitest.getRootProject(), ...vitest.projects]) {
  // What global set-up made is still there, since the run that asks us has not torn it down.
  Object.assign(project.config, { globalSetup: [], isolate: true, retry: 0, bail: 0 })
}

async function runFile(
  project: TestProject,
  { file, provided, doubt }: FreshCase,
  firings: readonly Firing[],
): Promise<FileRecord> {
  const settings = provided[SETTINGS_KEY] as WorkerSettings
  const context = {
    ...provided,
    [SETTINGS_KEY]: { ...settings, plan: { seed: settings.seed, test: doubt.test, firings } },
  }
  for (const [key, value] of Object.entries(context)) project.provide(key as never, value as never)
  const specification = project.createSpecification(file)
  await vitest.runTestSpecifications([specification])
  const record = (specification.testModule?.meta() as Meta | undefined)?.ordeal
  if (!record?.planned) throw new DidNotRun()
  return record
}

const cleanRuns = new Map<string, FileRecord>()

async function answer(item: FreshCase): Promise<FreshAnswer> {
  const { doubt, file } = item
  const project = vitest.getProjectByName(item.project)
  const known = cleanRuns.get(`${item.project} ${file}`)
  const clean = known?.calm[doubt.test] ? known : await runFile(project, item, [])
  cleanRuns.set(`${item.project} ${file}`, clean)
  const reruns = blame(doubt)
  let next = reruns.next()
  while (!next.done) {
    const result = next.value.length > 0 ? (await runFile(project, item, next.value)).planned : undefined
    next = reruns.next(result ?? { failure: clean.calm[doubt.test]?.failure, fired: [] })
  }
  const found = next.value
  if (found.kind === 'caused') {
    const smallest: Doubt = { ...doubt, fired: found.result.fired }
    return { finding: found.isComplete ? 'caused' : 'partly-reduced', doubt: smallest }
  }
  if (found.kind === 'unsteady')
    return { finding: doubt.fired.length > 0 ? 'unsteady' : 'earlier-tests', doubt }
  return { finding: doubt.fired.length > 0 ? 'fails-anyway' : 'nothing-fired', doubt }
}

const answers: FreshAnswer[] = []
for (const item of job.cases) {
  answers.push(
    await answer(item).catch((error): FreshAnswer => {
      if (error instanceof DidNotRun) return { finding: 'unchecked', doubt: item.doubt }
      throw error
    }),
  )
  writeFileSync(answersFile, JSON.stringify(answers))
}
await vitest.close()
process.exit(0)
