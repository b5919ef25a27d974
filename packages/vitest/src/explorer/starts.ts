import { existsSync, readdirSync } from 'node:fs'
import { basename, dirname, isAbsolute, join, resolve } from 'node:path'
import { CONFIG_FILE } from '@ordeal/config'
import { projectPath, type SavedTrace, type TraceOrigin } from '@ordeal/core'
import { ancestors } from '@ordeal/files'
import { defaultConfig } from '../engine/origin.ts'

/** How to start Vitest. Paths are absolute. */
export interface Start {
  readonly cwd: string
  /** The folder of `ordeal.toml`, which is Vitest's root if it is left out. */
  readonly home?: string
  readonly options: Pick<TraceOrigin, 'root' | 'config' | 'mode' | 'environment' | 'globals'>
  /** The config is one that a trace with no origin may have come from, or not. */
  readonly isGuess?: boolean
}

const OTHER_CONFIG = /^vitest\.(.+\.config|config\..+)\.[cm]?[jt]s$/
const MAX_GUESSES = 8

/** Whether a path is a folder, or lies below it. */
export function isWithin(dir: string, path: string): boolean {
  const way = projectPath(dir, path)
  return way.split('/')[0] !== '..' && !isAbsolute(way)
}

/** The start of the run that an origin tells of, in the project at `root`. */
export function startOf(root: string, origin: TraceOrigin | undefined): Start {
  const { project: _, cwd = '', root: vitestRoot = '', config, ...rest } = origin ?? { project: '' }
  const options = {
    ...rest,
    root: resolve(root, vitestRoot),
    ...(config && { config: resolve(root, config) }),
  }
  return { cwd: resolve(root, cwd), home: root, options }
}

/** The project that a trace's file lies in, which in a monorepo need not be the one of the command. */
function rootOf({ path, trace: { file = '' } }: SavedTrace, home: string): string {
  const isOutside = !isWithin(home, path)
  const roots = ancestors(dirname(path)).filter(
    (dir) =>
      (isWithin(home, dir) || (isOutside && isWithin(dir, home))) &&
      [CONFIG_FILE, '.ordeal'].some((name) => existsSync(join(dir, name))),
  )
  const withFile = [...roots, home].find((dir) => existsSync(join(dir, file)))
  return withFile ?? roots.find((dir) => isWithin(home, dir)) ?? home
}

/** A saved failure may come from a stranger, so it can name only what is in the project or in a folder above it. */
export function whyNotStarted(
  { cwd, options: { root = cwd, config, environment } }: Start,
  top: string,
): string | undefined {
  const isNear = (dir: string): boolean => isWithin(top, dir) || isWithin(dir, top)
  const isOwnConfig = (file: string): boolean =>
    isWithin(top, file) || (isNear(dirname(file)) && basename(file).startsWith('vite'))
  if (
    !isNear(cwd) ||
    !isNear(root) ||
    (config && !isOwnConfig(config)) ||
    /^[./\\]|:/.test(environment ?? '')
  )
    return 'the Vitest run that found it was set up outside this project'
  const gone = [config, root, cwd].find((path) => path && !existsSync(path))
  return gone && `it was found with ${projectPath(top, gone)}, which is gone`
}

/**
 * The ways to start Vitest for a trace, or why there is none. One with no origin gets every config of its project.
 *
 * @param home The project in which the command was typed.
 * @param chosenRoot The folder of the `ordeal.toml` that the command names, if it names one.
 */
export function startsFor(saved: SavedTrace, home: string, chosenRoot: string | undefined): Start[] | string {
  const root = chosenRoot ?? rootOf(saved, home)
  const { origin } = saved.trace
  if (origin) {
    const start = startOf(root, origin)
    return whyNotStarted(start, isWithin(root, home) ? root : home) ?? [start]
  }
  const cwd = chosenRoot === undefined && defaultConfig(root) ? root : home
  const others = readdirSync(cwd).filter((name) => OTHER_CONFIG.test(name))
  return [
    { cwd, options: {} },
    ...others
      .sort()
      .slice(0, MAX_GUESSES)
      .map((name) => ({ cwd, options: { config: join(cwd, name) }, isGuess: true })),
  ]
}
