import { hashSeed } from '@ordeal/core'
import { intercept } from '@ordeal/io'
import { install } from '@sinonjs/fake-timers'

import { type Pollution, watchPrototypes } from './prototypes.ts'

/** The world that scanned code runs in. */
export interface Surroundings {
  /** Starts a call: drops the timers that are left, and seeds `Math.random`. */
  reset(seed: number): void
  /** Jumps to the next timer and runs it. False if there is none. */
  nextTimer(): boolean
  /** What `Math.random` has given since then. */
  readonly randoms: readonly number[]
  /** Whether `JSON.parse` has been called since then. */
  readonly hasParsedJson: boolean
  /** Undoes what scanned code has done to `Object.prototype` and its kin, and names the first change. */
  repair(): Pollution | undefined
  /** Puts everything back. */
  leave(): void
}

const MAX_RANDOMS = 100
const LOGGERS = ['log', 'info', 'debug', 'warn', 'error', 'trace', 'table', 'dir'] as const

/** Makes calls quick, quiet and repeatable: timers take no time, and `Math.random` follows the seed. */
export function enterSurroundings(): Surroundings {
  let seed = 0
  let draws = 0
  let randoms: number[] = []
  let hasParsedJson = false
  const clock = install({ now: 0, toFake: ['setTimeout', 'clearTimeout', 'setInterval', 'clearInterval'] })
  const leave = intercept((patches) => {
    patches.add(() => void clock.uninstall())
    // Time also passes by itself, or code that spins until a deadline would seem to hang.
    const realNow = Date.now
    patches.set(Date, 'now', () => realNow() + clock.now)
    patches.set(Math, 'random', () => {
      const value = (hashSeed(seed, draws++) % 2 ** 30) / 2 ** 30
      if (draws <= MAX_RANDOMS) randoms.push(value)
      return value
    })
    patches.divert(JSON, 'parse', () => {
      hasParsedJson = true
      return undefined
    })
    for (const name of LOGGERS) patches.set(console, name, () => {})
    for (const stream of [process.stdout, process.stderr]) patches.set(stream, 'write', () => true)
  })
  return {
    reset(next) {
      clock.reset()
      seed = next
      draws = 0
      randoms = []
      hasParsedJson = false
    },
    get hasParsedJson() {
      return hasParsedJson
    },
    get randoms() {
      return randoms
    },
    repair: watchPrototypes(),
    nextTimer() {
      if (clock.countTimers() === 0) return false
      clock.next()
      return true
    },
    leave,
  }
}
