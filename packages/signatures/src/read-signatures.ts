import { dirname, join } from 'node:path'
import type TS from 'typescript-6'
import { importReader, installedPackages } from './imported-packages.ts'
import { PLATFORM_FILE } from './library-types.ts'
import { readTargets } from './read-targets.ts'
import type { ModuleSignatures } from './shape.ts'

/** A module to scan: a source file by its absolute path, or an installed package by its name. */
export interface ModuleSource {
  kind: 'file' | 'package'
  id: string
}

/**
 * Asks the TypeScript checker for the exported signatures of some modules. Takes seconds.
 * `beforeRead` hears of every file that the answer could depend on.
 */
export async function readSignatures(
  sources: readonly ModuleSource[],
  root: string,
  beforeRead?: (file: string) => void,
): Promise<Record<string, ModuleSignatures>> {
  const ts = (await import('typescript-6')).default
  const modules: Record<string, ModuleSignatures> = {}
  const readFile = (file: string): string | undefined => {
    if (!/\/lib\/lib\.[\w.]+\.d\.ts$/.test(file)) beforeRead?.(file)
    return ts.sys.readFile(file)
  }
  const groups = new Map<string | undefined, ModuleSource[]>()
  for (const source of sources) {
    const tsconfig = ts.findConfigFile(source.kind === 'file' ? dirname(source.id) : root, ts.sys.fileExists)
    groups.set(tsconfig, [...(groups.get(tsconfig) ?? []), source])
  }
  for (const [tsconfig, group] of groups) {
    const { own, ambient } = readProject(ts, tsconfig, readFile)
    const options = compilerOptions(ts, own, root)
    const host = { ...ts.createCompilerHost(options), readFile }
    host.getSourceFile = (file, language) => {
      const text = readFile(file)
      if (text === undefined) return undefined
      const settings = typeof language === 'object' ? language : { languageVersion: language }
      // Most of the platform's text is comments, and none is about the scanned code.
      const comments = PLATFORM_FILE.test(file) ? { jsDocParsingMode: ts.JSDocParsingMode.ParseNone } : {}
      return ts.createSourceFile(file, text, { ...settings, ...comments })
    }
    const files = group.map(({ kind, id }) => {
      if (kind === 'file') return declarationsBeside(ts, id)
      return ts.resolveModuleName(id, join(root, 'index.ts'), options, host).resolvedModule?.resolvedFileName
    })
    const program = ts.createProgram(
      [...files.filter((file) => file !== undefined), ...ambient],
      options,
      host,
    )
    const checker = program.getTypeChecker()
    const importsOf = importReader(ts, options, host)
    group.forEach(({ kind, id }, index) => {
      const file = program.getSourceFile(files[index] ?? '')
      const used = new Set<TS.SourceFile>()
      // How a package was compiled is not known, so its declarations are given the benefit of the doubt.
      const strictNulls = kind === 'file' && (own.strictNullChecks ?? own.strict ?? !tsconfig)
      const targets = file ? readTargets({ ts, checker, sources: used }, file, strictNulls) : []
      const names = [...used].map((one) => one.fileName).filter((name) => !name.includes('/node_modules/'))
      const imports = kind === 'file' ? importsOf(id) : [{ name: id, from: join(root, 'index.ts') }]
      modules[id] = { targets, sources: names, packages: installedPackages(imports, readFile) }
    })
  }
  return modules
}

/** The user's options, and their `.d.ts` files, whose global types no import leads to. */
export function readProject(
  ts: typeof TS,
  tsconfig: string | undefined,
  readFile: (file: string) => string | undefined,
): { own: TS.CompilerOptions; ambient: string[] } {
  if (!tsconfig) return { own: {}, ambient: [] }
  const host = { ...ts.sys, readFile, onUnRecoverableConfigFileDiagnostic: (): void => {} }
  const parsed = ts.getParsedCommandLineOfConfigFile(tsconfig, {}, host)
  const ambient = parsed?.fileNames.filter((file) => file.endsWith('.d.ts')) ?? []
  // A config that only lists others, as Vite's templates have, keeps its options in the first.
  const first = parsed?.fileNames.length === 0 && parsed.projectReferences?.[0]
  const inner = first && ts.getParsedCommandLineOfConfigFile(ts.resolveProjectReferencePath(first), {}, host)
  return { own: { ...parsed?.options, ...(inner ? inner.options : {}) }, ambient }
}

/** The user's options, made to find and read modules as Vite does. */
export function compilerOptions(ts: typeof TS, own: TS.CompilerOptions, root: string): TS.CompilerOptions {
  return {
    configFilePath: join(root, 'tsconfig.json'),
    ...own,
    // Modules are found as Vite finds them, whatever the project compiles to.
    module: ts.ModuleKind.Preserve,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    target: ts.ScriptTarget.ESNext,
    jsx: ts.JsxEmit.Preserve,
    types: own.types ?? ['node'],
    allowJs: true,
    maxNodeModuleJsDepth: 0,
    strictNullChecks: true,
    noEmit: true,
  }
}

function declarationsBeside(ts: typeof TS, file: string): string {
  const declarations = file.replace(/\.([cm]?)js$/, '.d.$1ts')
  return ts.sys.fileExists(declarations) ? declarations : file
}
