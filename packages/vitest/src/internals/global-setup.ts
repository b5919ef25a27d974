// How Vitest runs a project's global set-up.
import type { TestProject } from 'vitest/node'
import { checked } from './checked.ts'

interface Internals {
  /** Is there once the set-up has begun. */
  _globalSetups?: unknown
  _initializeGlobalSetup(): Promise<void>
  _teardownGlobalSetup(): Promise<void>
}

function internalsOf(project: TestProject): Internals {
  return checked<Omit<Internals, '_globalSetups'>>(project, 'project', {
    _initializeGlobalSetup: 'function',
    _teardownGlobalSetup: 'function',
  })
}

/** Has `around` run the project's global set-up, each time that it is really run. */
export function aroundGlobalSetup(
  project: TestProject,
  around: (setUp: () => Promise<void>) => Promise<void>,
): void {
  const internals = internalsOf(project)
  const setUp = internals._initializeGlobalSetup.bind(project)
  internals._initializeGlobalSetup = () => (internals._globalSetups ? setUp() : around(setUp))
}

/** Tears a project's global set-up down, so that it can be run again. */
export function tearDownGlobalSetup(project: TestProject): Promise<void> {
  const internals = internalsOf(project)
  const ended = internals._teardownGlobalSetup()
  internals._globalSetups = undefined
  return ended
}

export function runGlobalSetup(project: TestProject): Promise<void> {
  return internalsOf(project)._initializeGlobalSetup()
}
