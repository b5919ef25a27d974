import { installSkill } from '@ordeal/agent'
import { pathFrom } from '@ordeal/files'
import { findProject } from '@ordeal/project'
import type { Command, Invocation } from '../command.ts'
import { respond } from '../output/respond.ts'

/** `ordeal skill`. */
export function run(invocation: Invocation, commands: readonly Command[]): Promise<number> {
  return respond('skill', invocation, async () => {
    const dryRun = invocation.flags['dry-run'] === true
    const force = invocation.flags.force === true
    const files = installSkill(findProject(process.cwd()), commands, { dryRun, force }).map(
      ({ path, outcome }) => ({ path: pathFrom('.', path), outcome }),
    )
    const labels = { written: dryRun ? 'Would write' : 'Wrote', current: 'Up to date:', kept: 'Kept your' }
    const isKept = files.some(({ outcome }) => outcome === 'kept')
    return {
      status: 'passed',
      target: '.claude/skills',
      text: files.map(({ path, outcome }) => `${labels[outcome]} ${path}`).join('\n'),
      summary: dryRun ? 'Nothing was changed.' : 'In Claude Code, /ordeal-hunt <target> hunts for bugs.',
      recommendedAction: isKept ? 'To replace a file that you edited, add --force.' : undefined,
      artifacts: dryRun ? [] : files.map(({ path }) => ({ kind: 'skill', path })),
      details: { files },
    }
  })
}
