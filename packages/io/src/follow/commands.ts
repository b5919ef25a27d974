import { closeSync, openSync, readSync } from 'node:fs'
import { resolve } from 'node:path'

/** What `ChildProcess.prototype.spawn` and the binding of `spawnSync` are given. */
export interface ChildCommand {
  readonly file: string
  readonly args?: readonly string[]
  readonly cwd?: string | null
  readonly envPairs?: readonly string[]
}

/** What is known of a command before it runs. */
export interface Reading {
  /** The word in it that names a JavaScript runtime or a launcher of one. */
  readonly runtime: string | undefined
  /** Node may come to run under it, and could then load a file of ours. */
  readonly mayRunNode: boolean
}

const RUNTIME = /^(node(js)?|npm|npx|pnpm|pnpx|yarn|tsx|ts-node|vite-node|bun|deno)$/
const SHELL = /^(sh|bash|dash|zsh|cmd|powershell|pwsh|env|make|cross-env)$/
const SCRIPT = /\.([cm]?[jt]s|sh)$|node_modules/
/** Under the permission model a process may not read our files, and would not start. */
const CONFINED = /--(experimental-)?permission\b/

function programName(word: string): string {
  return (word.split(/[\\/]/).at(-1) ?? '').replace(/\.(exe|cmd|bat)$/i, '')
}

function isScriptFile(path: string): boolean {
  try {
    const fd = openSync(path, 'r')
    const start = Buffer.alloc(2)
    try {
      readSync(fd, start)
    } finally {
      closeSync(fd)
    }
    return String(start) === '#!'
  } catch {
    return false
  }
}

/** Reads a command, so that a program which has nothing to do with Node keeps its environment as it is. */
export function readCommand({ file, args = [], cwd, envPairs = [] }: ChildCommand): Reading {
  const isShell = SHELL.test(programName(file))
  const words = [file, ...(isShell ? args.slice(1).flatMap((arg) => arg.split(/[\s"';&|()]+/)) : [])]
  const runtime =
    file === process.execPath ? 'node' : words.map(programName).find((each) => RUNTIME.test(each))
  if (runtime && /^(-v|--version)$/.test(args.at(-1)?.split(' ').at(-1) ?? ''))
    return { runtime: undefined, mayRunNode: false }
  const options = envPairs.filter((pair) => /^NODE_OPTIONS=/i.test(pair))
  if ([...args, ...options].some((text) => CONFINED.test(text))) return { runtime, mayRunNode: false }
  const isScript = (word: string): boolean =>
    SCRIPT.test(word) ||
    (/^\.{0,2}\/(?!usr\/|bin\/|dev\/)/.test(word) && isScriptFile(resolve(cwd ?? '', word)))
  return { runtime, mayRunNode: runtime !== undefined || words.slice(0, 20).some(isScript) }
}
