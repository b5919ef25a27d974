import { existsSync, realpathSync } from 'node:fs'
import { isBuiltin } from 'node:module'
import { dirname, join } from 'node:path'
import type TS from 'typescript-6'

/** An import of a package, and the file that has it. */
interface PackageImport {
  name: string
  from: string
}

const MAX_FILES = 500
const MAX_PACKAGES = 40
/** These are part of the search, and no part of the code under test. */
const TOOLS = /^(ordeal|vitest|vite|fast-check|tslib|@vitest\/.*|@types\/.*)$/
const PACKAGE_NAME = /^(@[^/]+\/)?[^/]+/

/** Gives a function that lists the packages which a file imports, itself or through other files of the project. */
export function importReader(
  ts: typeof TS,
  options: TS.CompilerOptions,
  host: TS.CompilerHost,
): (file: string) => PackageImport[] {
  const known = new Map<string, { files: string[]; packages: PackageImport[] }>()
  const read = (from: string): { files: string[]; packages: PackageImport[] } => {
    const found = { files: [] as string[], packages: [] as PackageImport[] }
    const text = (host.readFile(from) ?? '').replace(/^(import|export) type\b[^;'"=]*['"].*/gm, '')
    for (const { fileName: name } of ts.preProcessFile(text, true, true).importedFiles) {
      if (isBuiltin(name)) continue
      const isInstalled = !/^[./#]/.test(name) && folderOf(PACKAGE_NAME.exec(name)?.[0] ?? name, from)
      const file = isInstalled ? undefined : ts.resolveModuleName(name, from, options, host).resolvedModule
      if (isInstalled) found.packages.push({ name, from })
      else if (file && !file.isExternalLibraryImport) found.files.push(file.resolvedFileName)
    }
    known.set(from, found)
    return found
  }
  return (start) => {
    const files = new Set([start])
    const packages: PackageImport[] = []
    for (const file of files) {
      const found = known.get(file) ?? read(file)
      packages.push(...found.packages)
      for (const next of found.files) if (files.size < MAX_FILES) files.add(next)
    }
    return packages
  }
}

/** The real folder of an installed package, as Node would find it from a file. */
function folderOf(name: string, from: string): string | undefined {
  for (let folder = dirname(from); ; folder = dirname(folder)) {
    const candidate = join(folder, 'node_modules', name)
    if (existsSync(candidate)) return realpathSync(candidate).replaceAll('\\', '/')
    if (dirname(folder) === folder) return undefined
  }
}

function dependenciesOf(manifest: string | undefined): string[] {
  try {
    return Object.keys(JSON.parse(manifest ?? '{}').dependencies ?? {})
  } catch {
    return []
  }
}

/** The names of the folders of some imported packages, and of the packages that those depend on directly. */
export function installedPackages(
  imports: readonly PackageImport[],
  readFile: (file: string) => string | undefined,
): string[] {
  const folders = (all: readonly PackageImport[]): string[] => [
    ...new Set(
      all.flatMap(({ name, from }) => {
        const own = PACKAGE_NAME.exec(name)?.[0] ?? name
        return (TOOLS.test(own) ? undefined : folderOf(own, from)) ?? []
      }),
    ),
  ]
  const direct = folders(imports)
  const indirect = direct.flatMap((folder) => {
    const from = join(folder, 'package.json')
    return dependenciesOf(readFile(from)).map((name) => ({ name, from }))
  })
  // A linked package is in no such folder. Vite loads it, and it gets probes as the project's files do.
  const names = [...direct, ...folders(indirect)].flatMap((folder) =>
    folder.split('/node_modules/').slice(1).slice(-1),
  )
  return [...new Set(names)].slice(0, MAX_PACKAGES)
}
