import { availableParallelism } from 'node:os'
import type { TestModule, Vitest } from 'vitest/node'

const inOneLane = new WeakSet<Vitest>()

/** Has files take turns, whatever the config allows, until the result is called. */
export function keepToOneLane(vitest: Vitest): () => void {
  inOneLane.add(vitest)
  return () => void inOneLane.delete(vitest)
}

/** How many workers a file's project may have at once. */
export function workersOf({ project }: Pick<TestModule, 'project'>): number {
  if (inOneLane.has(project.vitest)) return 1
  const { config } = project.vitest
  const cores = availableParallelism()
  return project.config.maxWorkers || config.maxWorkers || Math.max(1, config.watch ? cores >> 1 : cores - 1)
}

/** How many of these files may be worked on at once, at the least. */
export function laneCount(modules: readonly TestModule[]): number {
  return modules.reduce((least, module) => Math.min(least, workersOf(module)), modules.length || 1)
}

/**
 * Works on test files side by side only where Vitest would run them so, since files may share a
 * database. Each that is under way has a lane of its own, counted from 1, as its `VITEST_POOL_ID`.
 */
export async function inLanes<T extends { readonly module: TestModule }>(
  files: readonly T[],
  work: (file: T, lane: number) => Promise<void>,
): Promise<void> {
  const groups = new Map<string, T[]>()
  for (const file of files) {
    const key = `${file.module.project.config.sequence.groupOrder} ${workersOf(file.module)}`
    groups.set(key, [...(groups.get(key) ?? []), file])
  }
  for (const waiting of groups.values()) {
    const lanes = Array.from({ length: laneCount(waiting.map(({ module }) => module)) }, async (_, index) => {
      for (let file = waiting.shift(); file; file = waiting.shift()) await work(file, index + 1)
    })
    await Promise.all(lanes)
  }
}
