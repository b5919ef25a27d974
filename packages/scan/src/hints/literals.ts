import type { SourceLiteral } from '@ordeal/instrument'

/** Taken before a scan watches who calls it. */
const { parse } = JSON

/** The literals of one module with probes, by the key of each function. */
type ModuleLiterals = Record<number, SourceLiteral[]>

const parsed = new Map<string, { json: string; byKey: ModuleLiterals }>()

/** The folder of the installed package that a file is in, or '' for a file of the project. */
export const packageFolder = (file: string): string =>
  /^.*\/node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? ''

/** The modules with probes that have loaded, in an order that does not depend on how they did. */
function loadedModules(): [file: string, byKey: ModuleLiterals][] {
  const all = (globalThis as { __ordealLiterals?: Record<string, string> }).__ordealLiterals ?? {}
  return Object.keys(all)
    .sort()
    .map((file) => {
      const json = all[file] as string
      const known = parsed.get(file)
      const entry = known?.json === json ? known : { json, byKey: parse(json) }
      parsed.set(file, entry)
      return [file, entry.byKey]
    })
}

/** What the source says, near to a function and further from it. */
export interface FoundLiterals {
  /** Those of the functions that its calls have entered. */
  reached: SourceLiteral[]
  /** Those of all the loaded modules of its own package or project, and of the packages that its calls have entered. */
  nearby: SourceLiteral[]
  /** The folders of those packages. */
  packages: string[]
}

/** The literals for a function that is declared in a file, and whose calls have entered these functions. */
export function literalsFor(home: string, entered: ReadonlySet<number>): FoundLiterals {
  const modules = loadedModules()
  const folders = new Set([packageFolder(home)])
  const found = new Map<number, SourceLiteral[]>()
  for (const [file, byKey] of modules) {
    for (const key of entered) {
      const literals = byKey[key]
      if (literals) found.set(key, literals)
      if (literals) folders.add(packageFolder(file))
    }
  }
  return {
    reached: [...entered].flatMap((key) => found.get(key) ?? []),
    nearby: modules.flatMap(([file, byKey]) =>
      folders.has(packageFolder(file)) ? Object.values(byKey).flat() : [],
    ),
    packages: [...folders].filter(Boolean),
  }
}
