import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { findUp, pathFrom } from '@ordeal/files'
import { isLinked, link } from '../link/bin.ts'
import { findBins, findLauncher, otherWays, vitestHome } from '../link/find-bins.ts'
import { readManifest } from '../manifest.ts'
import type { PackageManager } from '../package-manager.ts'
import { ordealCommand } from '../shell-command.ts'
import { lineEnd, openFile, type SetupStep } from './step.ts'

/** For each script, how to turn what it says now into what it should say. */
type ScriptEdits = Record<string, (script: string | undefined) => string>

/**
 * Makes a script also run `command`. It succeeds where ordeal is absent, as after `npm ci --omit=dev`, in sh
 * and cmd.exe alike. The parentheses keep a failure of the user's own part a failure.
 */
const alsoRun =
  (command: string) =>
  (script = ''): string => {
    if (script.includes(command)) return script
    const own = script.replace(/[\s;]+$/, '')
    return own ? `${own} && (${command} || exit 0)` : `${command} || exit 0`
  }

/** The scripts, by the folder of their package, that keep `--chaos` working when Vitest is replaced. */
function scriptEdits(project: string, manager: PackageManager): Map<string, ScriptEdits> {
  const relink = alsoRun('ordeal link')
  const home = vitestHome(project)
  const shared = home && existsSync(join(home, 'package.json')) ? home : project
  // `npm install vitest@next` skips `prepare` but runs `dependencies`, and in a workspace only the root's.
  if (manager === 'npm') return new Map([[shared, { prepare: relink, dependencies: relink }]])

  // `pnpm add` and `yarn upgrade` run no script afterwards, but `pnpm vitest` and `yarn vitest` prefer a script.
  const vitest = (script = 'ordeal vitest'): string => script
  if (manager === 'berry') return new Map([[project, { vitest }]])
  const edits = new Map<string, ScriptEdits>([[shared, { prepare: relink }]])
  edits.set(project, { prepare: relink, vitest })
  // In a workspace, `pnpm add` runs the root's `prepare`, where ordeal may not be installed.
  const root = manager === 'pnpm' ? findUp(project, 'pnpm-workspace.yaml') : undefined
  const member = root && existsSync(join(root, 'package.json')) ? pathFrom(root, project) : ''
  if (root && /^\w[\w./@-]*$/.test(member))
    edits.set(root, { prepare: alsoRun(`pnpm -C ${member} exec ordeal link`) })
  return edits
}

function scriptsStep(dir: string, edits: ScriptEdits): SetupStep {
  const file = join(dir, 'package.json')
  const manifest = readManifest(dir)
  const scripts = { ...manifest.scripts }
  for (const [name, edit] of Object.entries(edits)) scripts[name] = edit(scripts[name])
  const changed = Object.keys(edits).filter((name) => scripts[name] !== manifest.scripts?.[name])
  if (changed.length === 0) return { kind: 'done', file, what: 'keeps --chaos working after installs' }

  const { text, save } = openFile(file)
  const indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  '
  const json = JSON.stringify({ ...manifest, scripts }, null, indent).replaceAll('\n', lineEnd(text))
  const what = `keep --chaos working after installs (scripts: ${changed.join(', ')})`
  return { kind: 'change', file, what, apply: () => save(json + text.slice(text.trimEnd().length)) }
}

/** Sees to it that `vitest --chaos` works now, and again after each install. */
export function linkSteps(project: string, manager: PackageManager): SetupStep[] {
  const file = join(project, 'node_modules/.bin/vitest')
  const scripts = [...scriptEdits(project, manager)].map(([dir, edits]) => scriptsStep(dir, edits))
  if (manager === 'berry')
    return [...scripts, { kind: 'done', file, what: `is not used by this Yarn. ${otherWays()}` }]
  const launcher = findLauncher(project)
  const steps = findBins(project).map((bin): SetupStep => {
    const command = join(bin.dir, 'vitest')
    if (isLinked(bin, launcher)) return { kind: 'done', file: command, what: 'understands --chaos' }
    return {
      kind: 'change',
      file: command,
      what: 'link, so that it understands --chaos',
      apply: () => link(bin, launcher),
    }
  })
  if (steps.length === 0)
    steps.push({
      kind: 'by hand',
      file,
      what: `is missing; install Vitest, then run "${ordealCommand('link')}"`,
    })
  return [...scripts, ...steps]
}
