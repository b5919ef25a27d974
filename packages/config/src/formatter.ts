import { spawnSync } from 'node:child_process'
import { existsSync, readdirSync } from 'node:fs'
import { dirname, join, relative } from 'node:path'
import { ancestors } from './package-manager.ts'
import { readText } from './read-text.ts'

/** A program that rewrites what it reads from standard input, as it would the file at a path. */
interface Formatter {
  readonly package: string
  readonly command: string
  /** The names of its config files. */
  readonly config: RegExp
  args(path: string): string[]
  /** Takes the text out of what it printed. */
  read?(output: string): string | undefined
  readonly only?: RegExp
}

const LIMIT_MS = 20_000
const MAX_OUTPUT_BYTES = 64_000_000

/** A linter's fixes come first, as they are not laid out. */
const FORMATTERS: readonly Formatter[] = [
  {
    package: 'eslint',
    command: 'eslint',
    config: /^(eslint\.config\.|\.eslintrc)/,
    only: /\.[cm]?[jt]sx?$/,
    args: (path) => ['--stdin', `--stdin-filename=${path}`, '--fix-dry-run', '--format=json'],
    read: (output) => (JSON.parse(output) as { output?: string }[])[0]?.output,
  },
  {
    package: '@biomejs/biome',
    command: 'biome',
    config: /^\.?biome\.jsonc?$/,
    args: (path) => ['check', '--write', '--linter-enabled=false', `--stdin-file-path=${path}`],
  },
  {
    package: 'oxfmt',
    command: 'oxfmt',
    config: /^(\.oxfmtrc|oxfmt\.config\.)/,
    args: (path) => [`--stdin-filepath=${path}`],
  },
  {
    package: 'prettier',
    command: 'prettier',
    config: /^(\.prettierrc|prettier\.config\.)/,
    args: (path) => [`--stdin-filepath=${path}`],
  },
]

interface Manifest {
  scripts?: Record<string, string>
  bin?: string | Record<string, string>
}

const manifestIn = (dir: string): Manifest => JSON.parse(readText(join(dir, 'package.json')))

/** Being installed says nothing, as other tools depend on these. */
function isUsedIn(dir: string, { command, config }: Formatter): boolean {
  if (!existsSync(join(dir, 'package.json'))) return false
  const manifest = manifestIn(dir)
  const inScript = new RegExp(`(^|[\\s&;])${command}\\s`)
  return (
    command in manifest ||
    Object.values(manifest.scripts ?? {}).some((script) => inScript.test(script)) ||
    readdirSync(dir).some((name) => config.test(name))
  )
}

function run(formatter: Formatter, file: string, text: string): string | undefined {
  const above = ancestors(dirname(file))
  const cwd = above.find((dir) => isUsedIn(dir, formatter))
  const home = above.map((dir) => join(dir, 'node_modules', formatter.package)).find(existsSync)
  if (!cwd || !home || formatter.only?.test(file) === false) return undefined
  const { bin } = manifestIn(home)
  const script = join(home, typeof bin === 'string' ? bin : (bin?.[formatter.command] ?? ''))
  const { status, stdout } = spawnSync(process.execPath, [script, ...formatter.args(relative(cwd, file))], {
    cwd,
    input: text,
    encoding: 'utf8',
    timeout: LIMIT_MS,
    killSignal: 'SIGKILL',
    maxBuffer: MAX_OUTPUT_BYTES,
  })
  // ESLint exits with 1 for problems that it cannot fix, and has still fixed the others.
  if (formatter.read) return formatter.read(stdout)
  return status === 0 ? stdout : undefined
}

/**
 * The text of a new file, as the project's formatter and its linter's fixes would leave it at that path.
 * A tool that fails is passed over, as a file that is not laid out is still of use.
 */
export function formatted(file: string, text: string): string {
  return FORMATTERS.reduce((current, formatter) => {
    try {
      return run(formatter, file, current) || current
    } catch {
      return current
    }
  }, text)
}
