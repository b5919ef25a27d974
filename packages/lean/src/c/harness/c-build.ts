import { readFileSync, statSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { pathFrom } from '@ordeal/files'
import { scratchFolder } from '@ordeal/io'
import { BuildError, CCompiler } from '../compiler.ts'
import type { CManifest } from '../manifest.ts'
import { loadParser } from '../source/parser.ts'
import { readCFile } from '../source/source-file.ts'
import { tokensOf } from '../source/tokens.ts'
import { CUnit, TARGET_PROBE } from '../source/unit.ts'
import { supportFile } from '../support-file.ts'

const MAX_PREPROCESSED_BYTES = 8 * 2 ** 20
const SANITIZERS = ['-fsanitize=address,undefined', '-fno-sanitize-recover=all']
/** They follow the user's flags, and so overrule them. An optimiser would remove what the sanitizers are to see. */
const ALWAYS = ['-O0', '-w', '-U_FORTIFY_SOURCE', '-D__NO_CTYPE']
/** Hidden, so that a `strlen` of the user's does not replace the one that the sanitizers call. */
const INSTRUMENTED = [
  '-g',
  '-fsanitize-coverage=trace-pc,trace-cmp',
  '-ffunction-sections',
  '-fdata-sections',
  '-fvisibility=hidden',
]
/** A function that is never called may then use what no source defines. */
const DROP_UNUSED = process.platform === 'darwin' ? '-Wl,-dead_strip' : '-Wl,--gc-sections'

/** The compiler's work for one run, in a scratch folder. */
export class CBuild {
  private readonly compiler: CCompiler
  private readonly root: string
  private readonly scratch = scratchFolder('c')
  private readonly objects = new Map<CUnit, Promise<string>>()
  private runtime: Promise<string> | undefined
  private count = 0

  /** Messages give paths from `root`. */
  constructor(root: string, signal: AbortSignal) {
    this.root = root
    this.compiler = new CCompiler(signal)
  }

  /** Checks, preprocesses and parses one source. */
  async read(manifest: CManifest, file: string): Promise<CUnit> {
    const [probe, output] = [this.write('c', TARGET_PROBE), this.path('i')]
    const failure = `${pathFrom(this.root, file)} does not compile`
    const flags = this.flagsFor(manifest, file)
    await this.compiler.run([...flags, '-E', probe, '-o', output], manifest.folder, failure)
    await this.compiler.run([...flags, '-fsyntax-only', probe], manifest.folder, failure)
    if (statSync(output).size > MAX_PREPROCESSED_BYTES)
      throw new BuildError(`${pathFrom(this.root, file)} is over the limit of 8 MiB once it is preprocessed.`)
    return new CUnit(file, tokensOf(readFileSync(output, 'latin1'), manifest.folder), await loadParser())
  }

  /** Builds the harness of one unit, and gives its path. `others` are the units that its functions reach. */
  async harness(manifest: CManifest, unit: CUnit, glue: string, others: readonly CUnit[]): Promise<string> {
    this.runtime ??= this.buildRuntime()
    const objects = [await this.runtime, await this.compile(manifest, unit, glue)]
    for (const other of others) {
      if (!this.objects.has(other)) this.objects.set(other, this.compile(manifest, other, ''))
      objects.push(await (this.objects.get(other) as Promise<string>))
    }
    const executable = this.path('harness')
    const args = [...objects, ...manifest.flags, ...SANITIZERS, DROP_UNUSED, '-lm', '-w', '-o', executable]
    await this.compiler
      .run(args, manifest.folder, `The harness of ${pathFrom(this.root, unit.file)} cannot be linked`)
      .catch(async (error) => {
        await this.checkSanitizers()
        throw error
      })
    return executable
  }

  close(): void {
    this.scratch.remove()
  }

  private async compile(manifest: CManifest, { file, target }: CUnit, glue: string): Promise<string> {
    const object = this.path('o')
    // With a pattern in each local, a read of one that has no value shows as a disagreement.
    const filled = target.fillsLocals ? ['-ftrivial-auto-var-init=pattern'] : []
    const own = [`-Dmain=ordeal_main_${this.count}`, ...SANITIZERS, ...INSTRUMENTED, ...filled]
    const args = [...this.flagsFor(manifest, file), ...own, '-c', this.write('c', glue), '-o', object]
    await this.compiler
      .run(args, manifest.folder, `The harness of ${pathFrom(this.root, file)} does not compile`)
      .catch(async (error) => {
        await this.checkSanitizers()
        throw error
      })
    return object
  }

  private async buildRuntime(): Promise<string> {
    const object = this.path('o')
    const failure = 'The harness needs a POSIX system, such as Linux, macOS or WSL, and does not compile here'
    await this.compiler.run(
      ['-O1', '-w', '-fno-builtin', '-c', supportFile('runtime.c'), '-o', object],
      this.scratch.path,
      failure,
    )
    return object
  }

  private checkSanitizers(): Promise<void> {
    const failure = `${this.compiler.name} lacks the address and undefined-behaviour sanitizers. Install them (libasan and libubsan for gcc, compiler-rt for clang), or name another compiler in the variable CC. It says`
    const source = this.write('c', 'int main(void) { return 0; }\n')
    return this.compiler.run([...SANITIZERS, source, '-o', this.path('probe')], this.scratch.path, failure)
  }

  /** The flags that have the compiler read a source before the file that it is given. */
  private flagsFor({ flags, include }: CManifest, file: string): string[] {
    const { text, isUtf16 } = readCFile(file)
    // No compiler reads UTF-16, so it gets a copy that names the original.
    const source = isUtf16 ? this.write('c', `#line 1 ${JSON.stringify(file)}\n${text}`) : file
    return [
      ...flags,
      ...include.flatMap((folder) => ['-I', folder]),
      ...ALWAYS,
      ...(isUtf16 ? ['-iquote', dirname(file)] : []),
      '-include',
      source,
    ]
  }

  private path(extension: string): string {
    return join(this.scratch.path, `${++this.count}.${extension}`)
  }

  private write(extension: string, text: string): string {
    const path = this.path(extension)
    writeFileSync(path, text)
    return path
  }
}
