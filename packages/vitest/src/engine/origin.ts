import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { projectPath, type TraceOrigin } from '@ordeal/core'
import type { TestProject } from 'vitest/node'

const EXTENSIONS = ['ts', 'mts', 'cts', 'js', 'mjs', 'cjs']

/** The name of the config file that Vitest takes in a folder when none is named. */
export function defaultConfig(dir: string): string | undefined {
  return ['vitest', 'vite']
    .flatMap((tool) => EXTENSIONS.map((extension) => `${tool}.config.${extension}`))
    .find((name) => existsSync(join(dir, name)))
}

/** What a replay needs in order to start Vitest as it was started now. `args` are those of its command line. */
export function originOf({ name, vitest }: TestProject, root: string, args: readonly string[]): TraceOrigin {
  const { configFile, mode } = vitest.vite.config
  const config = configFile && projectPath(root, configFile)
  const [vitestRoot, cwd] = [vitest.config.root, process.cwd()].map((dir) => projectPath(root, dir))
  const isGiven = (flag: RegExp): boolean => args.some((word) => flag.test(word))
  return {
    project: name,
    ...(config && (vitestRoot || config !== defaultConfig(root)) && { config }),
    ...(mode !== 'test' && { mode }),
    ...(vitestRoot && { root: vitestRoot }),
    ...(cwd && { cwd }),
    ...(isGiven(/^--(environment|dom)(=|$)/) && { environment: vitest.config.environment }),
    ...(isGiven(/^--globals$/) && { globals: true }),
  }
}
