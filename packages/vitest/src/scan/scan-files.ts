import type { Config } from '@ordeal/config'
import { projectPath } from '@ordeal/core'
import { listModules, type ModulePlan, planScans, type ScannedModule } from '@ordeal/scan'
import { join } from 'pathe'
import { targetPackages } from '../plugin/target-packages.ts'
import { batchFile, moduleFile } from './test-file.ts'

/** Some virtual test files. */
export interface ScanFiles {
  /** Their paths, without reading any source. */
  possible(): string[]
  /** The paths that `possible` last gave. */
  known(): string[]
  /** The paths of those that have something to scan. */
  planned(): Promise<string[]>
  /** Has the signatures looked at again when they are next needed. */
  forget(): void
  /** The source of one, and the files that it depends on without importing them. */
  load(path: string): Promise<{ code: string; sources: string[] }>
}

/** Escapes text for use inside a regular expression. */
export const escapeRegExp = (text: string): string => text.replace(/[.*+?^${}()|[\]\\]/g, '\\$&')

const pathIn = ({ root }: Config, name: string): string => join(root, `${name}.scan`)

/** One file for each module of `ordeal.toml`, so that Vitest can filter, shard and watch them. */
export function filePerModule(config: Config, replayCommand: (args: string[]) => string): ScanFiles {
  let modules: ScannedModule[] = []
  let paths = new Map<string, ScannedModule>()
  let plans: Promise<Map<string, ModulePlan>> | undefined
  const plan = (): Promise<Map<string, ModulePlan>> => {
    const pathOf = new Map([...paths].map(([path, { label, entry }]) => [`${entry} ${label}`, path]))
    plans ??= planScans(config, modules).then(
      (all) => new Map(all.map((one) => [pathOf.get(`${one.entry} ${one.label}`) as string, one])),
    )
    return plans
  }
  return {
    possible() {
      const now = listModules(config)
      if (JSON.stringify(now) !== JSON.stringify(modules)) plans = undefined
      modules = now
      paths = new Map()
      for (const module of modules) {
        const path = pathIn(config, module.label)
        paths.set(paths.has(path) ? pathIn(config, `${module.label}.${module.entry + 1}`) : path, module)
      }
      return [...paths.keys()]
    },
    known: () => [...paths.keys()],
    planned: async () => [...(await plan()).keys()],
    forget() {
      plans = undefined
    },
    async load(path) {
      const empty = { targets: [], unselected: [], sources: [], packages: [], problems: [] }
      const found = (await plan()).get(path) ?? { ...(paths.get(path) as ScannedModule), ...empty }
      const filter = projectPath(process.cwd(), path)
      const replays = found.targets.map(({ name }) =>
        replayCommand([filter, '-t', `^${escapeRegExp(name)}$`]),
      )
      return { code: moduleFile(found, replays), sources: found.sources }
    },
  }
}

/** A worker that is lost costs its whole file a restart, and a long file grows its heap. */
const MAX_BATCH = 40

/** As few files as keep the workers busy. Modules share one only if their entry, and so their guard, is the same. */
export function fileBatches(config: Config, plans: readonly ModulePlan[], workers: number): ScanFiles {
  // What one module's search learns of a package with probes would steer the next module's.
  const size = targetPackages(config).length > 0 ? 1 : Math.min(MAX_BATCH, Math.ceil(plans.length / workers))
  const batches: ModulePlan[][] = []
  for (const plan of plans) {
    const last = batches.at(-1)
    // An installed package cannot be loaded afresh, so it must not meet what another module left.
    const [first] = last ?? []
    const isAlike = first?.entry === plan.entry && first.source.kind === 'file' && plan.source.kind === 'file'
    if (last && last.length < size && isAlike) last.push(plan)
    else batches.push([plan])
  }
  const paths = batches.map((_, index) => pathIn(config, `batch-${index + 1}`))
  return {
    possible: () => paths,
    known: () => paths,
    planned: async () => paths,
    forget() {},
    load: async (path) => ({ code: batchFile(batches[paths.indexOf(path)] ?? []), sources: [] }),
  }
}
