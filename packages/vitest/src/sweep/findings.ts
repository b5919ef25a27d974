import { join } from 'node:path'
import { layOutFailure, projectPath } from '@ordeal/core'
import { failureId, headline, testCaseLines } from '@ordeal/failures'
import type { TestCase } from 'vitest/node'
import { planCommand, rerunOf } from '../command.ts'
import { amendResult } from '../repeat/amend.ts'
import type { WorkerSettings } from '../settings.ts'
import type { Trial } from './confirm.ts'
import type { TryReport } from './messages.ts'
import type { IoFinding } from './record.ts'
import type { SourceLines } from './source-lines.ts'
import type { Sign } from './verdict.ts'

/** The id of a sign's cause. It does not depend on the test, the fault or the line's number. */
export function causeOf(sign: Sign, test: TestCase, source: SourceLines, root: string): string {
  // A test file that calls a package itself may get another package in each project.
  const isInTest = sign.place?.startsWith(`${projectPath(root, test.module.moduleId)}:`)
  // There the line says which test called the package, and the target says more of the cause.
  const where = (isInTest && sign.target) || source.anchor(sign.place)
  // One line often sends all of a project's statements or commands, and each is a cause of its own.
  const statement = /^(postgres|mysql): .*|^redis: \w+/.exec(sign.target ?? '')?.[0]
  return failureId(sign.outcome, sign.variant + (statement ?? ''), where, isInTest ? test.project.name : '')
}

/** A sign that new workers have confirmed. */
export interface Confirmed {
  readonly id: string
  readonly sign: Sign
  readonly test: TestCase
  readonly trial: Trial
  readonly tried: TryReport
  readonly otherTests: number
}

export function failureOf(
  { id, sign, test, trial, tried, otherTests }: Confirmed,
  settings: WorkerSettings,
): IoFinding {
  const { moduleId } = test.module
  const io = { symptom: sign.outcome, firings: trial.firings, isCold: trial.isCold }
  const plan = { seed: settings.seed, test: trial.test, firings: [], io }
  return {
    id,
    kind: 'io',
    strength: sign.strength,
    symptom: sign.outcome,
    message: sign.message,
    place: sign.place,
    test: {
      title: test.fullName,
      file: projectPath(settings.engine.root, moduleId),
      project: test.project.name,
    },
    otherTests,
    faults: trial.firings.flatMap((firing) => {
      const step = tried.fired.find(({ site, call }) => site === firing.site && call >= firing.call)
      return step ? { ...firing, place: step.place, boundary: step.boundary } : []
    }),
    timeline:
      tried.lanes.length > 0 ? tried.lanes.map(({ isContested: _, ...step }) => step) : tried.timeline,
    rerun: rerunOf(settings, plan),
    replay: planCommand(settings.launch, moduleId, plan),
  }
}

/** Fails the test that a finding was found through, so that every reporter shows it. */
export async function failTest(test: TestCase, failure: IoFinding, root: string): Promise<void> {
  const name = 'IoFinding'
  const broke = `${headline(failure)}   ${failure.id}`
  const message = layOutFailure(
    { broke, smallestCase: testCaseLines(failure), replay: failure.replay },
    'paragraph',
  )
  const frame = failure.place === undefined ? '' : `\n    at ${join(root, failure.place)}:1`
  const error = { name, message, stack: `${name}: ${message}${frame}` }
  await amendResult(test, { state: 'fail', errors: [...(test.result().errors ?? []), error] })
}
