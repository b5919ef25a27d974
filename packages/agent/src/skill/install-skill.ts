import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { readText, writeFileAtomic } from '@ordeal/files'
import { digest } from '../digest.ts'
import { type CommandSummary, skillTexts } from './skill-text.ts'

/** One file of the skill, and what installing does to it. */
interface SkillFile {
  /** Absolute. */
  readonly path: string
  /** It is `kept` if the user wrote or edited it. */
  readonly outcome: 'written' | 'current' | 'kept'
}

/** The last line of a file that we wrote. Its digest tells an older version of ours from the user's edit. */
const seal = (body: string): string => `\n<!-- Written by ordeal skill: ${digest(body)} -->\n`

function outcomeOf(path: string, body: string, force: boolean): SkillFile['outcome'] {
  if (!existsSync(path)) return 'written'
  const text = readText(path).replaceAll('\r\n', '\n')
  if (text === body + seal(body)) return 'current'
  const oldBody = text.slice(0, -seal('').length)
  return force || text === oldBody + seal(oldBody) ? 'written' : 'kept'
}

/** Installs the skill and the hunting command below a project's `.claude/skills`. A dry run writes nothing. */
export function installSkill(
  project: string,
  commands: readonly CommandSummary[],
  { dryRun = false, force = false } = {},
): SkillFile[] {
  return Object.entries(skillTexts(commands)).map(([name, body]) => {
    const path = join(project, '.claude/skills', name, 'SKILL.md')
    const outcome = outcomeOf(path, body, force)
    if (outcome === 'written' && !dryRun) writeFileAtomic(path, body + seal(body))
    return { path, outcome }
  })
}
