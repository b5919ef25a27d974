import { projectPath, userFrames } from '@ordeal/core'
import { failureId, keepRecords, type TestFailure } from '@ordeal/failures'
import { Secrets } from '@ordeal/io'
import type { TestCase, TestModule } from 'vitest/node'
import { planOf } from '../blame/explain.ts'
import { rerunOf } from '../command.ts'
import { settingsIn } from '../plugin/settings-in.ts'
import type { Meta } from '../settings.ts'

const MAX_FAULTS = 200

/** The record of an ordinary test that faults have failed. */
function failureOf(test: TestCase, root: string): TestFailure | undefined {
  const meta = test.meta() as Meta
  const blame = meta.ordealBlame
  delete meta.ordealBlame
  const settings = settingsIn(test.project)
  const error = test.result().errors?.find(({ message }) => message.includes('Replay: '))
  if (!blame || !settings || !error || blame.doubt.fired.length === 0 || blame.finding === 'fails-anyway')
    return undefined
  const { doubt, finding } = blame
  const [frame] = userFrames(error)
  const sites = [...new Set(doubt.fired.map(({ site }) => site))].sort()
  return {
    id: failureId('failed-test', doubt.test, sites),
    kind: 'test',
    strength: 'evidence',
    symptom: 'failed-test',
    message: new Secrets().scrub(error.message.split('\n', 1)[0] ?? '').slice(0, 1000),
    place: frame && `${projectPath(root, frame.file)}:${frame.line}`,
    test: { title: test.fullName, file: projectPath(root, test.module.moduleId), project: test.project.name },
    otherTests: 0,
    faults: doubt.fired.slice(0, MAX_FAULTS).map((firing) => ({
      ...firing,
      place: Object.hasOwn(doubt.places, firing.site) ? doubt.places[firing.site] : undefined,
    })),
    rerun: rerunOf(settings, planOf(finding, doubt, settings.seed)),
  }
}

/** Saves the failures of a run. Nothing runs them again unasked, and failing to save is only a warning. */
export function saveFailures(root: string, modules: readonly TestModule[]): void {
  const found = modules.map((module) => {
    const { ordeal, ordealIo } = module.meta() as Meta
    const failures: TestFailure[] = [
      ...[...module.children.allTests()].flatMap((test) => failureOf(test, root) ?? []),
      ...(ordealIo?.findings ?? []).map(({ isExpected: _, replay: __, ...failure }) => failure),
    ]
    return { failures, warnings: ordeal?.warnings }
  })
  const { warning } = keepRecords(
    root,
    found.flatMap(({ failures }) => failures),
  )
  if (warning)
    found.find(({ failures, warnings }) => failures.length > 0 && warnings)?.warnings?.push(warning)
}

/** Gives a warning for the user if `save` fails, as it does in a read-only project. */
export function tryToSave(path: string, save: () => void): string | undefined {
  try {
    save()
    return undefined
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException
    return `${path} could not be written (${code ?? message}). Make its folder writable, so that it can be saved.`
  }
}
