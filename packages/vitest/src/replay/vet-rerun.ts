import { existsSync } from 'node:fs'
import { basename, dirname, resolve } from 'node:path'
import { printable, projectPath } from '@ordeal/core'
import type { Rerun } from '@ordeal/failures'
import { isWithin } from '../explorer/starts.ts'
import { carriedOver } from '../plugin/launch.ts'

/** The flags of Node that load no code. */
const PLAIN_NODE_FLAG =
  /^--(expose-gc|max-[\w-]+-size|stack-size|conditions|unhandled-rejections|no-[\w-]+|(enable|trace|disable)-[\w-]+|experimental-(?!loader|config|default-config)[\w-]+)(=[\w.-]*)?$/

/** Each flag with its value, if it takes one. */
function pairs(args: readonly string[]): [flag: string, value: string][] {
  return args.flatMap((word, at): [string, string][] => {
    if (!word.startsWith('-')) return []
    const [flag = '', ...value] = word.split('=')
    return [[flag, value.length > 0 ? value.join('=') : (args[at + 1] ?? '')]]
  })
}

/**
 * Why a saved run is not started, if it is not. A record may come from a stranger, so it can give only
 * the flags that ordeal saves, and name only what is in the project or in a folder above it.
 */
export function whyRefused(root: string, file: string, { cwd: from, args }: Rerun): string | undefined {
  const cwd = resolve(root, from)
  const isNear = (dir: string): boolean => isWithin(root, dir) || isWithin(dir, root)
  const given = pairs(args)
  const vitestRoot = resolve(cwd, given.find(([flag]) => /^(-r|--root)$/.test(flag))?.[1] ?? '')
  const isOwnConfig = (path: string): boolean =>
    isWithin(root, path) || (isNear(dirname(path)) && basename(path).startsWith('vite'))
  const isAllowed = ([flag, value]: [string, string]): boolean => {
    if (/^(-r|--root|--dir)$/.test(flag)) return isNear(resolve(cwd, value))
    if (/^(-c|--config)$/.test(flag)) return isOwnConfig(resolve(vitestRoot, value))
    if (/^--(environment|pool)$/.test(flag)) return /^\w[\w-]*$/.test(value)
    return !flag.startsWith('--exec') || PLAIN_NODE_FLAG.test(value)
  }
  // In the place of a value, Vitest would take an unknown flag for a flag.
  const isKnown = ([flag]: [string, string]): boolean => carriedOver([flag]).length > 0
  const refused = given.find((pair) => !isKnown(pair) || !isAllowed(pair))?.join(' ')
  if (refused !== undefined || carriedOver(args).join('\0') !== args.join('\0'))
    return `ordeal does not give Vitest ${printable(refused ?? args.join(' '))} from a saved file`
  if (!isNear(cwd)) return 'the Vitest run that found it was set up outside this project'
  const gone = [cwd, resolve(root, file)].find((path) => !existsSync(path))
  return gone && `${printable(projectPath(root, gone))} is gone`
}
