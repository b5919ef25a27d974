import { byRank, type ScanJob } from '@ordeal/scan'
import type { ScanItem } from './messages.ts'
import type { Scanner, ScanResults } from './run-scans.ts'

/** What starting the workers again is taken to cost, at the least. */
const MIN_PASS_MS = 500
/** How much more time a function gets while its coverage still grows. */
const GROWING_WEIGHT = 12

const keyOf = ({ module, name }: ScanItem): string => `${module}:${name}`

/**
 * Shares some time among the functions. A search starts over each time, so a function is left out
 * unless its share would take it well past where it has been.
 */
export function shareTime(items: readonly ScanItem[], totalMs: number): Record<string, number> {
  let open = items
    .flatMap(({ effort, blocked, ...item }) => {
      if (!effort || effort.isOver || (blocked && blocked.kind !== 'all rejected')) return []
      const isGrowing = effort.lastGrowth > effort.examples / 4 || blocked !== undefined
      return { key: keyOf(item), weight: isGrowing ? GROWING_WEIGHT : 1, leastMs: 2 * effort.cpuMs }
    })
    .sort((a, b) => a.leastMs / a.weight - b.leastMs / b.weight)
  const unitMs = (): number => totalMs / open.reduce((sum, { weight }) => sum + weight, 0)
  for (let last = open.at(-1); last && last.weight * unitMs() < last.leastMs; last = open.at(-1))
    open = open.slice(0, -1)
  return Object.fromEntries(open.map(({ key, weight }) => [key, weight * unitMs()]))
}

/** Scans every function, and then spends the time that is left where coverage still grows. */
export async function scanWithin(
  scanner: Scanner,
  job: ScanJob,
  limitMs: number,
  workers: number,
): Promise<ScanResults> {
  const deadline = Date.now() + limitMs
  const exports = scanner.plans.reduce((sum, { targets }) => sum + targets.length, 0)
  // Only half, as laws, shrinking and start-up take time too. The last exports must get their turn.
  const results = await scanner.run({ ...job, deadline, shareMs: (limitMs * workers) / exports / 2 })
  const items = new Map(results.items.map((item) => [keyOf(item), item]))
  let { interrupted } = results
  for (const share of [1 / 4, 1]) {
    const leftMs = deadline - Date.now()
    const timesMs = shareTime([...items.values()], share * leftMs * workers)
    if (interrupted || leftMs < MIN_PASS_MS) break
    if (Object.keys(timesMs).length === 0) continue
    const pass = await scanner.run({ ...job, deadline, timesMs })
    interrupted = pass.interrupted
    for (const item of pass.items) {
      const before = items.get(keyOf(item))
      const [main, other] =
        (item.effort?.examples ?? 0) >= (before?.effort?.examples ?? 0)
          ? [item, before]
          : [before ?? item, item]
      const others = other?.findings.filter(({ id }) => !main.findings.some((one) => one.id === id)) ?? []
      items.set(keyOf(item), { ...main, findings: [...main.findings, ...others].sort(byRank) })
    }
  }
  return { items: [...items.values()], errors: results.errors, interrupted }
}
