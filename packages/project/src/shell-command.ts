import { existsSync } from 'node:fs'
import { delimiter, join, relative, sep } from 'node:path'
import { fileURLToPath } from 'node:url'
import { ancestors, readText } from '@ordeal/files'
import { type PackageManager, packageManager } from './package-manager.ts'

/** How the user's shell starts ordeal in one folder. It is plain data, so that a worker can be given it. */
export interface Shell {
  /** What stands before the arguments, such as `npx ordeal`. It is quoted already. */
  readonly program: string
  /** The way from the shell's folder to that one, if they differ, as after `pnpm --filter app test`. */
  readonly folder?: string | undefined
}

const BIN = 'node_modules/.bin/ordeal'

/** What runs a command that the project has installed. */
export const EXEC: Record<PackageManager, string> = {
  npm: 'npx',
  pnpm: 'pnpm exec',
  yarn: 'yarn',
  berry: 'yarn',
  bun: 'bunx',
}

/** Makes a word stay one word, and stay text, in the shell of this system. */
export function shellQuote(word: string): string {
  if (/^[\p{L}\p{N}_./:@+-][\p{L}\p{N}_./:=@+-]*$/u.test(word)) return word
  return `'${word.replaceAll("'", process.platform === 'win32' ? "''" : "'\\''")}'`
}

function wayTo(target: string, from: string): string {
  const way = relative(from, target).replaceAll(sep, '/')
  return way.startsWith('-') ? `./${way}` : way
}

const isPackage = (dir: string): boolean => existsSync(join(dir, 'package.json'))
// Bun on Windows writes only `ordeal.exe`.
const hasBin = (dir: string): boolean => ['', '.exe'].some((end) => existsSync(join(dir, BIN + end)))

/** Whether the manager, run in `cwd`, finds the command that is installed in `home` and stays in `cwd`. */
function reaches(manager: PackageManager, cwd: string, home: string): boolean {
  if (manager === 'bun' || home === cwd) return true
  if (manager === 'pnpm') return existsSync(join(home, 'pnpm-workspace.yaml'))
  // Below a package's own folder, Yarn moves up to it, and so does npm in a workspace.
  return manager === 'npm' && isPackage(cwd)
}

/** Yarn 2 and later run only what the nearest package declares, or with `-T` what the root does. */
function berryProgram(cwd: string): string {
  const nearest = ancestors(cwd).find(isPackage)
  const isDeclared = !nearest || /"ordeal"\s*:/.test(readText(join(nearest, 'package.json')))
  const isRoot =
    nearest !== undefined && ['yarn.lock', '.yarnrc.yml'].some((file) => existsSync(join(nearest, file)))
  return isDeclared || isRoot ? 'yarn ordeal' : 'yarn run -T ordeal'
}

function programIn(cwd: string, { PATH = '' }: NodeJS.ProcessEnv): string {
  const manager = packageManager(cwd)
  if (manager === 'berry') return berryProgram(cwd)
  const home = ancestors(cwd).find(hasBin)
  if (home) return reaches(manager, cwd, home) ? `${EXEC[manager]} ordeal` : wayTo(join(home, BIN), cwd)
  // ordeal is installed apart from the project, where `npx` would download another copy.
  const isOnPath = PATH.split(delimiter).some(
    (dir) => dir && !dir.includes('node_modules') && existsSync(join(dir, 'ordeal')),
  )
  if (isOnPath) return 'ordeal'
  const script = fileURLToPath(new URL('cli.js', import.meta.url))
  const way = wayTo(script, cwd)
  return `node ${shellQuote(way.length < script.length ? way : script)}`
}

/** A package manager notes in `INIT_CWD` where it was typed. One outside the project is some other program's. */
function folderFor(cwd: string, { INIT_CWD: typedIn }: NodeJS.ProcessEnv): string | undefined {
  if (!typedIn || typedIn === cwd) return undefined
  const shared = ancestors(typedIn).filter((dir) => ancestors(cwd).includes(dir))
  return shared.some(isPackage) ? wayTo(cwd, typedIn) : undefined
}

/** Works out how to start ordeal in `cwd`, from the shell in which this process was started. */
export function findShell(cwd: string, env: NodeJS.ProcessEnv = process.env): Shell {
  return { program: programIn(cwd, env), folder: folderFor(cwd, env) }
}

/** Commands move to the project's folder later, but print paths from where they began. */
const STARTED_IN = process.cwd()
let own: Shell | undefined

function ownShell(): Shell {
  own ??= findShell(STARTED_IN)
  return own
}

/**
 * A command of ordeal's that runs when it is pasted into the user's shell. All printed commands come from here.
 *
 * @param args Words, each of which is quoted, or a line that is quoted already.
 * @param shell In a Vitest run, that of its `Launch`. By default, that of the folder in which this process began.
 */
export function ordealCommand(args: string | readonly string[], shell: Shell = ownShell()): string {
  const { program, folder } = shell
  const line = `${program} ${typeof args === 'string' ? args : args.map(shellQuote).join(' ')}`
  if (!folder) return line
  const place = shellQuote(folder)
  return process.platform === 'win32' ? `pushd ${place}; ${line}; popd` : `(cd ${place} && ${line})`
}
