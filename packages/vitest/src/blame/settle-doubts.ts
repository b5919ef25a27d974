import type { CliOptions, TestModule, Vitest } from 'vitest/node'
import { askFresh } from '../ask-fresh.ts'
import { encodePlan } from '../plan-token.ts'
import { type Doubt, type Meta, SETTINGS_KEY, type WorkerSettings } from '../settings.ts'
import { appendParagraph, explain, type Finding } from './explain.ts'

/** One failed test to look into. */
export interface FreshCase {
  readonly project: string
  readonly file: string
  readonly provided: Record<string, unknown>
  readonly doubt: Doubt
}

/** What the second Vitest is asked. */
export interface FreshJob {
  readonly options: CliOptions
  readonly cases: readonly FreshCase[]
}

/** What it found out about one case. */
export interface FreshAnswer {
  readonly finding: Finding
  readonly doubt: Doubt
}

function ask(job: FreshJob): FreshAnswer[] {
  // Any plan will do: it keeps the plugin from setting up scans.
  return askFresh('fresh-blame.js', job, { ORDEAL_PLAN: encodePlan({ seed: 0, test: 0, firings: [] }) })
}

/**
 * Finishes the blame of tests whose reruns in place proved nothing. Only a new worker tells a test
 * that is simply broken from one whose failed try poisoned a module. That has to wait for the end of
 * the run, as the file's hooks run again; and it blocks, as reporters are about to print the errors.
 */
export function settleDoubts(vitest: Vitest, modules: readonly TestModule[]): void {
  const pending = modules.flatMap((module) =>
    [...module.children.allTests()].flatMap((test) => {
      const meta = test.meta() as Meta
      const doubt = meta.ordealDoubt
      delete meta.ordealDoubt
      const provided: Record<string, unknown> = { ...module.project.getProvidedContext() }
      return doubt
        ? { test, item: { project: module.project.name, file: module.moduleId, provided, doubt } }
        : []
    }),
  )
  if (pending.length === 0) return
  const { root, globals, environment, pool, testTimeout, hookTimeout, projects } = vitest.config
  const { configFile = false, mode } = vitest.vite.config
  // With projects these would override each project's own.
  const overrides = projects ? {} : { globals, environment, pool, testTimeout, hookTimeout }
  const answers = ask({
    options: { root, config: configFile, mode, ...overrides },
    cases: pending.map(({ item }) => item),
  })
  for (const [index, { test, item }] of pending.entries()) {
    const { finding, doubt } = answers[index] ?? { finding: 'unchecked', doubt: item.doubt }
    Object.assign(test.meta(), { ordealBlame: { finding, doubt } } satisfies Meta)
    const error = test.result().errors?.at(-1)
    if (error)
      appendParagraph(
        error,
        explain(finding, doubt, item.file, item.provided[SETTINGS_KEY] as WorkerSettings),
      )
  }
}
