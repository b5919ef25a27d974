import { installSkill } from '@ordeal/agent'
import type { SetupStep } from '@ordeal/project'
import type { Command } from '../command.ts'

/** Sees to it that the project has the skill for coding agents. */
export const skillSteps = (project: string, commands: readonly Command[]): SetupStep[] =>
  installSkill(project, commands, { dryRun: true }).map(({ path: file, outcome }) =>
    outcome === 'written'
      ? { kind: 'change', file, what: 'install the skill', apply: () => installSkill(project, commands) }
      : { kind: 'done', file, what: outcome === 'kept' ? 'has your edits' : 'is up to date' },
  )
