import { ConfigError } from '@ordeal/config'
import { pathFrom } from '@ordeal/files'
import {
  findBins,
  findLauncher,
  findProject,
  isLinked,
  link,
  otherWays,
  packageManager,
  readManifest,
  unlink,
} from '@ordeal/project'
import type { Invocation } from '../command.ts'

/** `ordeal link`. It reports on standard error: as a `prepare` script it must not spoil `npm pack --json`. */
export function run({ flags }: Invocation): number {
  const project = findProject(process.cwd())
  const bins = findBins(project)
  const name = (dir: string): string => `${pathFrom(process.cwd(), dir)}/vitest`
  if (flags.undo) {
    const restored = bins.filter(unlink)
    for (const bin of restored) console.error(`Restored ${name(bin.dir)}.`)
    if (restored.length === 0) console.error('The vitest command was not linked.')
    const scripts = Object.values(readManifest(project).scripts ?? {})
    if (scripts.some((script) => /\bordeal link(?! --undo)/.test(script))) {
      console.error(
        'The next install will link it again, unless you take "ordeal link" out of the scripts in package.json.',
      )
    }
    return 0
  }
  if (packageManager(project) === 'berry') {
    throw new ConfigError(`Yarn 2 and later run commands without node_modules/.bin. ${otherWays()}`)
  }
  if (bins.length === 0)
    throw new ConfigError('There is no node_modules/.bin/vitest to link. Install Vitest first.')
  const launcher = findLauncher(project)
  for (const bin of bins) {
    const already = isLinked(bin, launcher)
    if (!already) link(bin, launcher)
    console.error(`${name(bin.dir)} ${already ? 'already' : 'now'} understands --chaos.`)
  }
  return 0
}
