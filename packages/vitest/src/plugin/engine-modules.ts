import { readFileSync } from 'node:fs'
import type { TestProject } from 'vitest/node'
import { builtFile } from '../built-file.ts'

/** The files that our transforms can read. */
export const SCRIPT = /\.[cm]?[jt]sx?$/
const USES_ENGINE =
  /\b(chaosTest|property|simulate|simulation|explore|runSchedule|machine|faults|defineProperties|testProperties)\b[^;]*?["']ordeal\/(test|core)["']|\*\s*as\s+\w+\s+from\s*["']ordeal\/(test|core)["']/
/** A fault's target as a literal: `'src/db.ts:query'`. */
const NAMED_EXPORT = /["'`](?:\.\/)?([^"'`\n:]+\.[cm]?[jt]sx?):([^"'`\n:.]+)["'`]/g
const ASKS_FOR_AWAITS = /[{,]\s*["']?awaits["']?\s*[:,}]|^\s*awaits\s*:/m
const MAX_MODULES = 10_000

function read(file: string): string {
  try {
    return readFileSync(file, 'utf8')
  } catch {
    return ''
  }
}

/** Whether a module's source imports the engine. */
export function usesEngine(code: string): boolean {
  return code.includes('ordeal/') && USES_ENGINE.test(code)
}

/**
 * The project's modules that some test with the engine imports. Only they get probes. They are
 * found before any is transformed, since otherwise the order of the test files would decide.
 */
export class EngineModules {
  private static readonly byProject = new WeakMap<TestProject, EngineModules>()
  /** One of them may be asking for the `awaits` option of a simulation. */
  wantsAwaits = false
  private readonly files = new Set<string>()
  private readonly named = new Map<string, Set<string>>()
  private readonly project: TestProject
  private crawling: Promise<void> | undefined

  private constructor(project: TestProject) {
    this.project = project
  }

  static of(project: TestProject): EngineModules {
    const modules = EngineModules.byProject.get(project) ?? new EngineModules(project)
    EngineModules.byProject.set(project, modules)
    return modules
  }

  /** Looks at the test files again, as an edit may have changed their imports. */
  refresh(): Promise<void> {
    this.crawling = this.project
      .globTestFiles()
      .then(({ testFiles }) => this.crawl(testFiles.filter((file) => usesEngine(read(file)))))
    return this.crawling
  }

  /** What is known so far. */
  has(file: string): boolean {
    return this.files.has(file)
  }

  /** Whether a module that is being transformed is one of them. A module that defines a machine always is. */
  async includes(file: string, code: string): Promise<boolean> {
    await (this.crawling ?? this.refresh())
    if (!this.files.has(file) && usesEngine(code) && !file.includes('/node_modules/')) {
      this.files.add(file)
      await this.crawl([file])
    }
    return this.files.has(file)
  }

  /** Counts in a module that no test imports, and all that it imports. */
  async add(file: string): Promise<void> {
    await (this.crawling ?? this.refresh())
    if (!file.includes('/node_modules/')) await this.crawl([file])
  }

  /** The exports that some test spells out as a fault's target, by the path that it gives. */
  namedExports(path: string): ReadonlySet<string> | undefined {
    return this.named.get(path)
  }

  /** Gives the known files of which `code` names an export for the first time. */
  private noteNamedExports(code: string): string[] {
    return [...(code.includes('faults') ? code.matchAll(NAMED_EXPORT) : [])].flatMap(
      ([, path = '', name = '']) => {
        if (this.named.get(path)?.has(name)) return []
        this.named.set(path, new Set(this.named.get(path)).add(name))
        return [...this.files].filter((file) => file.endsWith(`/${path}`))
      },
    )
  }

  private async crawl(roots: readonly string[]): Promise<void> {
    if (roots.length === 0) return
    const { listImports } = await import('@ordeal/instrument')
    const environments = Object.values(this.project.vite.environments)
    const { pluginContainer } = this.project.vite.environments.ssr
    const found = new Set(roots)
    for (const file of found) {
      const code = read(file)
      const isFirstToAsk = !this.wantsAwaits && ASKS_FOR_AWAITS.test(code)
      this.wantsAwaits ||= isFirstToAsk
      for (const stale of [
        ...(this.files.has(file) ? [] : [file]),
        ...(isFirstToAsk ? this.files : []),
        ...this.noteNamedExports(code),
      ]) {
        for (const { moduleGraph } of environments) moduleGraph.onFileChange(stale)
      }
      this.files.add(file)
      for (const specifier of found.size < MAX_MODULES ? listImports(code, file) : []) {
        const resolved = await pluginContainer.resolveId(specifier, file).catch(() => undefined)
        const [id = ''] = resolved && !resolved.external ? resolved.id.split('?') : []
        if (SCRIPT.test(id) && !id.includes('/node_modules/') && !id.startsWith(builtFile('.'))) found.add(id)
      }
    }
  }
}
