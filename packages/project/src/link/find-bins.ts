import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { ancestors, findUp } from '@ordeal/files'
import { vitestScript } from '../find-vitest.ts'
import { workspaceMembers } from '../manifest.ts'
import { ordealCommand } from '../shell-command.ts'
import { type Bin, commandFiles } from './bin.ts'

/** What works where the `vitest` command cannot be linked. */
export const otherWays = (): string =>
  `Use "${ordealCommand('vitest --chaos')}", or set ORDEAL_CHAOS=1 for plain vitest.`

/** The nearest folder whose `node_modules` holds Vitest. In a workspace that may be the root. */
export const vitestHome = (dir: string): string | undefined => findUp(dir, 'node_modules/vitest/package.json')

/** Every `vitest` command that a project, or a member of its workspace, would run. */
export function findBins(project: string): Bin[] {
  const above = ancestors(project)
  const owners = [
    ...above.slice(0, above.indexOf(vitestHome(project) ?? project) + 1),
    ...workspaceMembers(project),
  ]
  return [...new Set(owners)].flatMap((owner) => {
    const dir = join(owner, 'node_modules/.bin')
    const home = vitestHome(owner)
    if (!home || commandFiles(dir).length === 0) return []
    return [{ dir, vitest: vitestScript(join(home, 'node_modules/vitest')) }]
  })
}

/** The launcher, by a path without a version in it where there is one, so that a link survives updates. */
export function findLauncher(project: string): string {
  const home = findUp(project, 'node_modules/ordeal/package.json')
  const ordeal = home
    ? join(home, 'node_modules/ordeal')
    : dirname(createRequire(import.meta.url).resolve('ordeal/package.json'))
  return join(ordeal, 'dist/launcher.js')
}
