import { mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { delimiter, dirname, join } from 'node:path'
import { ConfigError } from '@ordeal/config'
import { readText, withFileLock, writeFileAtomic } from '@ordeal/files'
import { findPackage, requirePeers } from '@ordeal/project'
import { builtFile, shellQuote } from '@ordeal/vitest'
import { type ProgramRun, runProgram } from '../process/run-program.ts'
import type { HuntedPackage } from './manifest.ts'

const INSTALL_LIMIT_MS = 600_000
const TOOLS = ['vitest', 'fast-check']
/** By these a test run around the hunt would steer the programs inside it. */
const STEERING = /^(VITEST|ORDEAL_)/
const MODEL_SECRETS = ['ANTHROPIC_API_KEY', 'ANTHROPIC_AUTH_TOKEN', 'CLAUDE_CODE_OAUTH_TOKEN']

/** Each stops a tool's search upwards, where the user's own project may be. */
const PROJECT_FILES = {
  // An agent's Grep is ripgrep, which would obey a `.gitignore` above and so see nothing in `node_modules`.
  '.ignore': '!*\n',
  'package.json': '{ "private": true, "type": "module" }\n',
  'tsconfig.json': '{ "compilerOptions": { "strict": true } }\n',
  'vitest.config.mjs': `import { ordeal } from 'ordeal/vitest'

export default { plugins: [ordeal()], css: { postcss: {} }, test: { chaiConfig: { truncateThreshold: 200 } } }
`,
}

/** The files that a project has before any hunter comes. */
export const SETUP_FILES = [...Object.keys(PROJECT_FILES), 'package-lock.json']

/** The command that runs this ordeal. */
export const ordealCommand = (...args: string[]): string[] => [process.execPath, builtFile('cli.js'), ...args]

/** Throws with the install command unless ordeal has what it lends to each workspace. */
export function requireTools(): void {
  requirePeers(
    process.cwd(),
    'ordeal hunt',
    TOOLS.map((name) => ({ name })),
  )
}

function npmCommand(): string[] {
  if (process.platform !== 'win32') return ['npm']
  // There `npm` is a script for a shell.
  return [process.execPath, join(dirname(process.execPath), 'node_modules/npm/bin/npm-cli.js')]
}

/** Where one package is installed and hunted in. It is below the package's results, and removed at the end. */
export class Workspace {
  readonly dir: string
  /** The project with the package installed. No agent works in it, so it stays as npm left it. */
  readonly project: string

  constructor(folder: string) {
    this.dir = join(folder, '.work')
    this.project = join(this.dir, 'install')
  }

  /** The id of another live process that has this workspace. */
  private get holder(): number | undefined {
    try {
      const pid = Number(readFileSync(join(this.dir, 'pid'), 'utf8'))
      return pid > 0 && pid !== process.pid && process.kill(pid, 0) ? pid : undefined
    } catch {
      return undefined
    }
  }

  /** The environment of an agent, which finds `ordeal` on its path. */
  get agentEnv(): NodeJS.ProcessEnv {
    const kept = Object.entries(process.env).filter(([name]) => !STEERING.test(name))
    const PATH = join(this.dir, 'bin') + delimiter + process.env.PATH
    return { ...Object.fromEntries(kept), PATH, NO_COLOR: '1' }
  }

  /** The environment of all else. A package's code has no use for the keys to a model. */
  get env(): NodeJS.ProcessEnv {
    return { ...this.agentEnv, ...Object.fromEntries(MODEL_SECRETS.map((name) => [name, undefined])) }
  }

  /** Makes it anew. The tools are linked a level above the project, where npm leaves them alone. */
  claim(): Promise<void> {
    return withFileLock(this.dir, () => this.make())
  }

  private make(): void {
    const { holder } = this
    if (holder)
      throw new ConfigError(
        `Another hunt, process ${holder}, is at work in ${this.dir}. If it is not, delete that folder.`,
      )
    this.remove()
    writeFileAtomic(join(this.dir, 'pid'), String(process.pid))
    const ordeal = dirname(dirname(builtFile('cli.js')))
    const tools = [...TOOLS, '@types/node'].map((name) => {
      return [name, (findPackage(name, ordeal) ?? findPackage(name, process.cwd()))?.dir] as const
    })
    for (const folder of ['node_modules/@types', 'bin', 'install/node_modules'])
      mkdirSync(join(this.dir, folder), { recursive: true })
    for (const [name, dir] of [['ordeal', ordeal], ...tools])
      if (dir) symlinkSync(dir, join(this.dir, 'node_modules', name), 'junction')
    const shim = `#!/bin/sh\nunset ${MODEL_SECRETS.join(' ')}\nexec ${ordealCommand().map(shellQuote).join(' ')} "$@"\n`
    writeFileSync(join(this.dir, 'bin/ordeal'), shim, { mode: 0o755 })
    for (const [name, text] of Object.entries(PROJECT_FILES)) writeFileSync(join(this.project, name), text)
  }

  /** Installs a package with the user's npm, and runs none of its scripts. */
  install({ install }: Pick<HuntedPackage, 'install'>, signal: AbortSignal): Promise<ProgramRun> {
    const flags = ['--ignore-scripts', '--no-audit', '--no-fund', '--no-update-notifier', '--loglevel=error']
    return runProgram({
      command: [...npmCommand(), 'install', '--prefix', this.project, ...flags, '--', ...install],
      cwd: this.project,
      // To fetch a dependency from Git, npm runs another install. Older versions pass over what they do not know.
      env: { ...this.env, npm_config_ignore_scripts: 'true', npm_config_allow_git: 'none' },
      limitMs: INSTALL_LIMIT_MS,
      signal,
    })
  }

  /** The version that is installed, or for a built-in Node's own. */
  versionOf({ name, install }: HuntedPackage): string | null {
    if (install.length === 0) return process.versions.node
    try {
      return String(JSON.parse(readText(join(this.project, 'node_modules', name, 'package.json'))).version)
    } catch {
      return null
    }
  }

  remove(): void {
    rmSync(this.dir, { recursive: true, force: true, maxRetries: 5 })
  }
}
