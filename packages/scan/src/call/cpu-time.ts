import { realNowMs } from '@ordeal/core'

/** Asking the system costs as much as a typical call, so an answer serves for this long. */
const FRESH_MS = 5

let [askedAtMs, usedMs] = [Number.NEGATIVE_INFINITY, 0]

/** The processor time that this process has used, to within a few milliseconds. */
export function cpuMs(): number {
  const nowMs = realNowMs()
  if (nowMs - askedAtMs > FRESH_MS) {
    askedAtMs = nowMs
    usedMs = exactCpuMs()
  }
  return usedMs
}

/** Gives a function that tells how much processor time has been used since. */
export function cpuTimer(): () => number {
  const startMs = cpuMs()
  return () => cpuMs() - startMs
}

/** The same to within microseconds, for a measurement. */
export function exactCpuMs(): number {
  const { user, system } = process.cpuUsage()
  return (user + system) / 1000
}
