import { performance as nodePerformance } from 'node:perf_hooks'
import { isFaked, replace, type Undo } from '@ordeal/io'
import { currentClock } from './clock.ts'

/** What `performance.now` reads when a run starts. Some libraries take 0 for "never". */
const UPTIME_MS = 1000

function virtualDate(Real: DateConstructor): DateConstructor {
  function Virtual(...args: unknown[]): Date | string {
    const world = args.length === 0 || !new.target ? currentClock() : undefined
    if (!new.target) return world ? new Real(world.wallMs()).toString() : Real()
    return Reflect.construct(
      Real,
      world ? [world.wallMs()] : args,
      new.target === Virtual ? Real : new.target,
    )
  }
  return Object.defineProperties(
    Virtual,
    Object.getOwnPropertyDescriptors(Real),
  ) as unknown as DateConstructor
}

function virtualHrtime(real: NodeJS.HRTime): NodeJS.HRTime {
  const hrtime = (since?: [number, number]): [number, number] => {
    const world = currentClock()
    if (!world) return real(since)
    const nanoseconds = Math.round((UPTIME_MS + world.read()) * 1e6) - (since ? since[0] * 1e9 + since[1] : 0)
    return [Math.floor(nanoseconds / 1e9), nanoseconds % 1e9]
  }
  const bigint = (): bigint => {
    const world = currentClock()
    return world ? BigInt(Math.round((UPTIME_MS + world.read()) * 1e6)) : real.bigint()
  }
  return Object.assign(hrtime, { bigint })
}

function patchDate(): Undo[] {
  if (isFaked(Date)) return []
  return [
    replace(Date, 'now', (real) => () => currentClock()?.wallMs() ?? real()),
    replace(globalThis, 'Date', virtualDate),
    // Libraries that copy or compare values test `value.constructor === Date`.
    replace(Date.prototype as { constructor: unknown }, 'constructor', () => Date),
  ]
}

/** Makes the clocks and `Math.random` those of the caller's run. */
export function patchTime(): Undo[] {
  return [
    ...patchDate(),
    replace(Math, 'random', (real) => () => currentClock()?.random() ?? real()),
    replace(process, 'hrtime', virtualHrtime),
    ...[...new Set([nodePerformance, globalThis.performance as typeof nodePerformance])].map((target) =>
      replace(target, 'now', (real) => (): number => {
        const world = currentClock()
        return world ? UPTIME_MS + world.read() : real.call(target)
      }),
    ),
  ]
}
