import type { TestProject } from 'vitest/node'
import { SETTINGS_KEY, type WorkerSettings } from '../settings.ts'

/** The settings that a project's tests run with, if it has the plugin. */
export function settingsIn(project: TestProject): WorkerSettings | undefined {
  return (project.getProvidedContext() as Record<string, WorkerSettings | undefined>)[SETTINGS_KEY]
}
