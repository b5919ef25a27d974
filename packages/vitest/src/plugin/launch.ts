import { CHAOS_FLAGS } from '@ordeal/config'
import { projectPath } from '@ordeal/core'
import { findShell } from '@ordeal/project'
import type { Vitest } from 'vitest/node'
import type { Launch } from '../settings.ts'

const WITH_VALUE =
  /^(-[crp]|--(config|config(L|-l)oader|root|dir|project|mode|environment|pool|exec(A|-a)rgv|(test|hook)(T|-t)imeout))(=|$)/
const SWITCH = /^--(no-)?(globals|dom|isolate|file(P|-p)arallelism)(=|$)/

/** The words of Vitest's command line that decide which tests there are and how they run. */
export function carriedOver(argv: readonly string[]): string[] {
  return argv.flatMap((word, index) => {
    if (SWITCH.test(word)) return word
    if (!WITH_VALUE.test(word)) return []
    return word.includes('=') ? word : argv.slice(index, index + 2)
  })
}

/** The same for a run that a program started, such as an editor, whose command line is not Vitest's. */
function asFlags({ config, vite }: Vitest, cwd: string): string[] {
  const { configFile, mode } = vite.config
  const root = projectPath(cwd, config.root)
  const file = configFile && projectPath(config.root, configFile)
  const usual = /^vitest\.config\.[cm]?[jt]s$/.test(file ?? '')
  return [
    ...(root ? [`--root=${root}`] : []),
    ...(file && !usual ? [`--config=${file}`] : []),
    ...(mode === 'test' ? [] : [`--mode=${mode}`]),
    ...config.project.map((name) => `--project=${name}`),
  ]
}

/** Notes how this run was started. */
export function currentLaunch(vitest: Vitest): Launch {
  const [, script = '', ...argv] = process.argv
  const cwd = process.cwd()
  const args = /[\\/](ordeal-)?vitest(\.mjs)?$/.test(script) ? carriedOver(argv) : asFlags(vitest, cwd)
  const flagged = CHAOS_FLAGS.flatMap(({ variable, setting }) =>
    process.env[variable]?.trim() ? setting : [],
  )
  return { shell: findShell(cwd), args, cwd, flagged }
}
