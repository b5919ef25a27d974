// Node's module hooks, which put probes into the installed packages that a search should see into.
import type { InitializeHook, LoadHook } from 'node:module'
import { fileURLToPath } from 'node:url'
import { addCoverageProbes, type ProbeLevel } from './coverage-probes.ts'

/** The installed packages that get probes. */
export interface ProbedPackages {
  /** Those that the user named. */
  named: readonly string[]
  /** Those that scanned code imports. Probes take time to add, so these get them only up to a size. */
  imported?: readonly string[]
  level: ProbeLevel
}

/** The most characters of an imported package that get probes. Its files count in the order in which they load. */
const MAX_IMPORTED = 600_000

let packages: ProbedPackages = { named: [], level: 'edges' }
const spent = new Map<string, number>()

function fits(name: string, size: number): boolean {
  const total = (spent.get(name) ?? 0) + size
  if (total <= MAX_IMPORTED) spent.set(name, total)
  return total <= MAX_IMPORTED
}

/** The source of a file with probes, if it belongs to one of the packages. */
export function probedSource(
  { named, imported = [], level }: ProbedPackages,
  file: string,
  source: string,
): string {
  const whole = file.replaceAll('\\', '/')
  const path = whole.split('/node_modules/').slice(1).at(-1)
  const holds = (name: string): boolean => path?.startsWith(`${name}/`) === true
  const isWanted = named.some(holds) || imported.some((name) => holds(name) && fits(name, source.length))
  return (isWanted && addCoverageProbes(source, `node_modules/${path}`, level, whole)?.code) || source
}

export const initialize: InitializeHook<ProbedPackages> = (wanted) => {
  packages = wanted
}

export const load: LoadHook = async (url, context, nextLoad) => {
  const loaded = await nextLoad(url, context)
  if (loaded.format !== 'module' || !url.startsWith('file:') || !loaded.source) return loaded
  const source = typeof loaded.source === 'string' ? loaded.source : new TextDecoder().decode(loaded.source)
  return { ...loaded, source: probedSource(packages, fileURLToPath(url), source) }
}
