// What fails a run and no test, as tests of their own: JUnit, JSON and GitHub's annotations know only those.
import { resolve } from 'node:path'
import { layOutFailure, printable } from '@ordeal/core'
import type { TestModule, TestProject } from 'vitest/node'
import { builtFile } from '../built-file.ts'
import { addFailedTest } from '../internals/main.ts'
import { type Meta, SETTINGS_KEY, type WorkerSettings } from '../settings.ts'
import type { Judgement, PropertyResult } from './judge.ts'
import { failsRun } from './judge-run.ts'
import { hitsAccount } from './render.ts'

/** The last frame is the test file's, for a place in a file that no test loaded. */
function add(module: TestModule, title: string, message: string, place?: string): void {
  const places = [
    ...(place ? [resolve(module.project.vitest.config.root, place)] : []),
    `${module.moduleId}:1`,
  ]
  const frames = places.map((one) => `\n    at ${one.replaceAll('\\', '/')}:1`).join('')
  const error = { name: 'OrdealError', message, stack: `OrdealError: ${message}${frames}` }
  addFailedTest(module, { title, error, meta: { ordealAdded: true } satisfies Meta })
}

function isShownByTest(modules: readonly TestModule[], { name, kind }: PropertyResult): boolean {
  if (kind === 'sometimes' || kind === 'reachable') return false
  return modules.some((module) =>
    [
      ...[module, ...module.children.allSuites()].flatMap((suite) => suite.errors()),
      ...[...module.children.allTests('failed')].flatMap((test) => test.result().errors ?? []),
    ].some((error) => error.name === 'PropertyViolation' && error.message.includes(name)),
  )
}

/** Adds a failed test for each property that fails the run and has failed no test, and for each clash of names. */
export function addFailedProperties(
  modules: readonly TestModule[],
  { properties, errors }: Judgement,
  failOnUnmet: boolean,
): void {
  // In one order, so that a merge picks the module that a shard did.
  const sorted = modules.toSorted(
    (a, b) =>
      a.moduleId.localeCompare(b.moduleId, 'en') || a.project.name.localeCompare(b.project.name, 'en'),
  )
  const [first] = sorted
  if (!first) return
  for (const property of properties) {
    if (!failsRun(property, failOnUnmet) || isShownByTest(modules, property)) continue
    const { name, kind, place, details } = property
    const knows = (module: TestModule): boolean | undefined =>
      (module.meta() as Meta).ordeal?.counts.some((count) => count.name === name && count.kind === kind)
    const module = sorted.find(knows) ?? first
    const title = printable(`${kind} "${name}"`)
    const command = (module.meta() as Meta).ordealRun?.command
    const account = `${title}: ${hitsAccount(property)}.${details ? ` ${details}` : ''}`
    add(
      module,
      title,
      layOutFailure({ broke: account, smallestCase: [], replay: command }, 'paragraph'),
      place,
    )
  }
  if (errors.length > 0) add(first, 'each property has a unique name', errors.map(printable).join('\n'))
}

function wantsChaos(project: TestProject): boolean {
  const provided: Record<string, unknown> = { ...project.getProvidedContext() }
  // Every project is given the root's settings, so only the setup file tells which have the plugin.
  const hasSetup = project.config.setupFiles.includes(builtFile('setup.js'))
  return hasSetup && (provided[SETTINGS_KEY] as WorkerSettings | undefined)?.chaos === true
}

/** Fails each project in which a file passed under `--chaos` with no word from ordeal's side of the worker. */
export function addUntouchedFiles(modules: readonly TestModule[]): void {
  const untouched = modules.filter(
    (module) =>
      !(module.meta() as Meta).ordeal &&
      !module.meta().typecheck &&
      module.state() === 'passed' &&
      !module.children.allTests('passed').next().done &&
      wantsChaos(module.project),
  )
  for (const project of new Set(untouched.map((module) => module.project))) {
    const own = untouched.filter((module) => module.project === project)
    const files = own.length > 1 ? `this file and ${own.length - 1} more` : 'this file'
    const cause = project.config.runner
      ? 'A custom runner must extend TestRunner from "vitest", and call super in onBeforeRunSuite and onAfterRunSuite.'
      : `ordeal does not work with the pool "${project.config.pool}" of Vitest ${project.vitest.version}.`
    add(
      own[0] as TestModule,
      'chaos reaches the tests',
      `No fault could fire in ${files}, so passing means nothing. ${cause}`,
    )
  }
}
