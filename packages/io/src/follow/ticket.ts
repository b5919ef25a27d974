// Every Node process below a test loads this, tools too, so it imports next to nothing.
import { realpathSync } from 'node:fs'
import { basename, isAbsolute, relative } from 'node:path'

/** The variable, and the key of a thread's environment data, that holds a `Ticket` as JSON. */
export const TICKET_KEY = 'ORDEAL_CHILD'

/** What a child is handed, so that it can find whoever follows it. */
export interface Ticket {
  /** Where the logs are. */
  readonly folder: string
  /** Where in the log of orders it starts to read. */
  readonly offset: number
  /** Tells one spawn from the others. A launcher such as npm hands it on. */
  readonly launch: string
  readonly root: string
  /** The file that Node was told to load first. */
  readonly preload: string
}

/** These are installed programs that run a file of the project in their own process. */
const RUNS_IN_PLACE = /^(ts-node[\w-]*|vite-node|jiti|babel-node)$/

/** The part of `NODE_OPTIONS` that loads a file first. */
export function preloadOption(preload: string): string {
  return `--require ${JSON.stringify(preload)}`
}

function realPath(path: string): string {
  try {
    return realpathSync.native(path)
  } catch {
    return path
  }
}

/** A file's path from the root, if it is the project's own and not that of a package or a tool. */
export function ownFile(root: string, file: string): string | undefined {
  const path = relative(realPath(root), realPath(file)).replaceAll('\\', '/')
  const isOthers = isAbsolute(path) || /^\.\.\/|(^|\/)(node_modules|\.yarn)\//.test(path)
  return isOthers ? undefined : path || '.'
}

/** The name of the project's program that a process with these arguments runs, if it runs one. */
export function programOf(
  root: string,
  [, script, ...args]: readonly string[],
  execArgv: readonly string[],
): string | undefined {
  const evaluated = execArgv.findIndex((arg) => /^(-e|-p|-pe|--eval|--print)(=|$)/.test(arg))
  if (evaluated >= 0) {
    const code = execArgv.slice(evaluated, evaluated + 2).join(' ')
    return /\b(import|require)\b/.test(code) ? 'node --eval' : undefined
  }
  if (script === undefined || !isAbsolute(script)) return undefined
  const given = RUNS_IN_PLACE.test(basename(script)) && args.find((arg) => /\.[cm]?[jt]sx?$/.test(arg))
  return ownFile(root, given || script)
}
