import { existsSync, mkdirSync, readdirSync, rmSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { digest } from '@ordeal/agent'
import { ConfigError } from '@ordeal/errors'
import { pathFrom, writeFileAtomic } from '@ordeal/files'
import { preludeFiles } from '../prelude.ts'
import type { LeanModel } from '../translation.ts'
import { findLake, LEAN_RELEASE, leanVersion } from './find-lake.ts'
import { Lake } from './lake.ts'
import type { Layout, LeanModule } from './layout.ts'
import { commentText, leanString } from './lean-text.ts'
import { readStamped, type StampedFile, writeStamped } from './stamped-file.ts'

const LAKEFILE = `name = "models"
defaultTargets = ["Js", "Js.Wire", "Model", "Theorems"]
${['Js', 'Ordeal', 'Model', 'Runner', 'Theorems'].map((name) => `\n[[lean_lib]]\nname = "${name}"\n`).join('')}`
const LIBRARY = ['Js', 'Js.Wire', 'Ordeal.Trial', 'Ordeal.Attempt']
const VERSION_LIMIT_MS = 30_000
/** The library takes about as long to build as so many functions. */
const LIBRARY_SHARES = 5

/** The file of a function's definitions. `id` is `file:name`. */
export const modelText = (id: string, source: string): string =>
  `import Js\n\n/-! A model of \`${commentText(id)}\`. -/\n\n${source.trim()}\n`

/** The program that runs a model in the line protocol of `ordeal diff`. */
export const runnerText = (name: string, model: LeanModel, layout: Layout): string =>
  `import ${layout.model.name}
import Js.Wire

${model.runnerSource.trim()}

/-- Answers each line of standard input with one line. -/
partial def main : IO Unit := do
  let line ← (← IO.getStdin).getLine
  unless line.isEmpty do
    let output ← IO.getStdout
    output.putStrLn (Js.respond [(${leanString(name)}, ${model.handler})] line)
    output.flush
    main
`

/** Refuses a folder that holds another Lake project, whose files and build would be mixed with ours. */
function checkFolder(dir: string, resultsFile: string): void {
  const found = statSync(dir, { throwIfNoEntry: false })
  const shown = pathFrom('.', dir) || '.'
  if (found && !found.isDirectory()) throw new ConfigError(`${shown} is a file. Name a folder with --out.`)
  const lakefile = found && readdirSync(dir).find((name) => /^lakefile\.(toml|lean)$/.test(name))
  if (lakefile && !existsSync(resultsFile) && readStamped(join(dir, lakefile))?.author !== 'ordeal')
    throw new ConfigError(
      `${shown} holds a Lake project that ordeal did not write. Name another folder with --out.`,
    )
}

/** The Lake project in the `--out` folder. */
export class LakeProject {
  readonly lake: Lake
  /** Changes with Lean's version and with the library, either of which can change what a model does. */
  readonly digest: string

  private constructor(lake: Lake, sum: string) {
    this.lake = lake
    this.digest = sum
  }

  /** Finds Lean, and writes the files that all functions share. */
  static async open(
    dir: string,
    resultsFile: string,
    limitMs: number,
    signal: AbortSignal,
  ): Promise<LakeProject> {
    const program = findLake()
    checkFolder(dir, resultsFile)
    const cwd = existsSync(dir) ? dir : process.cwd()
    const version = await leanVersion(program, { cwd, limitMs: Math.min(limitMs, VERSION_LIMIT_MS), signal })
    mkdirSync(dir, { recursive: true })
    writeStamped(join(dir, 'lakefile.toml'), LAKEFILE)
    const once = { 'lean-toolchain': `leanprover/lean4:v${version}\n`, '.gitignore': '/.lake\n' }
    for (const [name, text] of Object.entries(once))
      if (!existsSync(join(dir, name))) writeFileAtomic(join(dir, name), text)
    const library = preludeFiles().map(({ path, source }) => writeStamped(join(dir, path), source).text)
    return new LakeProject(new Lake(program, dir, limitMs, signal), digest([version, ...library].join('\n')))
  }

  /** Builds the library that every function needs, before several builds would each start on it. */
  async buildLibrary(): Promise<string | undefined> {
    const problem = await this.lake.build(LIBRARY, LIBRARY_SHARES * this.lake.limitMs)
    return (
      problem && `ordeal's Lean library, which is written for Lean ${LEAN_RELEASE}, was not built. ${problem}`
    )
  }

  pathOf({ path }: Pick<LeanModule, 'path'>): string {
    return join(this.lake.dir, path)
  }

  read(module: LeanModule): StampedFile | undefined {
    return readStamped(this.pathOf(module))
  }

  write(module: LeanModule, text: string, author?: 'agent'): StampedFile {
    return writeStamped(this.pathOf(module), text, author)
  }

  /** Removes those of some files that are just as ordeal wrote them. */
  remove(...modules: LeanModule[]): void {
    for (const module of modules) if (this.read(module)?.author === 'ordeal') rmSync(this.pathOf(module))
  }

  /** The command that runs a model, from the project's folder. */
  runner({ runner }: Layout): string[] {
    return [this.lake.program, 'env', 'lean', '--run', runner.path]
  }

  /** Writes the two files that tell `lake build` what to build. */
  writeRoots(roots: Record<'Model' | 'Theorems', readonly LeanModule[]>): void {
    for (const [name, modules] of Object.entries(roots)) {
      const present = modules.filter((module) => existsSync(this.pathOf(module)))
      const imports = present.map((module) => `import ${module.name}\n`)
      this.write({ name, path: `${name}.lean` }, imports.sort().join(''))
    }
  }
}
