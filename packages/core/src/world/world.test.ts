import { execFile } from 'node:child_process'
import { pbkdf2, randomBytes } from 'node:crypto'
import { readFile } from 'node:fs/promises'
import { createServer } from 'node:http'
import { setTimeout as delay, setInterval as every, setImmediate as flush } from 'node:timers/promises'
import { promisify } from 'node:util'
import { gzip } from 'node:zlib'
import { realNowMs } from '@ordeal/io'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { withScope } from '../sites/scope.ts'
import { START_MS } from './clock.ts'
import { enterWorlds } from './enter.ts'
import { Stalled, World } from './world.ts'

const HOUR = 3_600_000
const real = { setTimeout, Date, now: Date.now, random: Math.random }
let leave
beforeEach(() => {
  leave = enterWorlds()
})
afterEach(() => leave())

function inWorld(step, seed = 1, world = new World()) {
  world.reset(seed)
  return withScope({ world, fires: () => false, observe() {} }, () => world.settle(step(world)))
}

const orTimeout = (work) => Promise.race([work, delay(50, 'timed out')])

async function serve(handler) {
  const server = createServer(handler)
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve))
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    close: () => server.close().closeAllConnections(),
  }
}

test('every way to wait an hour takes no real time, and every clock agrees', () =>
  inWorld(async () => {
    const [start, hr] = [performance.now(), process.hrtime.bigint()]
    await new Promise((resolve) => setTimeout(resolve, HOUR))
    await delay(HOUR)
    await promisify(setTimeout)(HOUR)
    await new Promise((resolve) => AbortSignal.timeout(HOUR).addEventListener('abort', resolve))
    for await (const _ of every(HOUR)) break
    expect([Date.now() - START_MS, Date.parse(Date()) - START_MS, performance.now() - start]).toEqual(
      Array(3).fill(5 * HOUR),
    )
    expect(process.hrtime.bigint() - hr).toBe(BigInt(5 * HOUR) * 1_000_000n)
  }))

test('outside a world all is real, and leaving restores the globals', async () => {
  await inWorld((world) => world.advance(HOUR))
  expect(Math.abs(Date.now() - real.now())).toBeLessThan(1000)
  leave()
  expect({ setTimeout, Date, now: Date.now, random: Math.random }).toEqual(real)
  expect(new Date().constructor).toBe(real.Date)
})

test('dates stay dates', () =>
  inWorld(async (world) => {
    class Day extends Date {}
    world.shiftClock(-5)
    expect(new Day()).toBeInstanceOf(Day)
    expect(new real.Date()).toBeInstanceOf(Date)
    expect(new Date(7).constructor).toBe(Date)
    expect([+new Date(7), +new Day(), world.elapsedMs]).toEqual([7, START_MS - 5, 0])
  }))

test('Math.random follows the seed', async () => {
  const draw = (seed) => inWorld(async () => [Math.random(), Math.random()], seed)
  expect(await draw(1)).toEqual(await draw(1))
  expect(await draw(1)).not.toEqual(await draw(2))
})

test('timers clear, refresh and repeat', () =>
  inWorld(async (world) => {
    const log = []
    const note = (name) => log.push(`${name} ${world.elapsedMs}`)
    clearTimeout(+setTimeout(note, 5, 'cleared'))
    const refreshed = setTimeout(note, 30, 'refreshed').unref()
    setInterval(note, 25, 'tick')
    await world.advance(10)
    refreshed.refresh()
    await world.advance(40)
    expect(log).toEqual(['tick 25', 'refreshed 40', 'tick 50'])
    await expect(delay(9, 0, { signal: AbortSignal.timeout(3) })).rejects.toMatchObject({ code: 'ABORT_ERR' })
  }))

test('a reset drops the timers of the last run', async () => {
  const [world, fired] = [new World(), vi.fn()]
  await inWorld(async () => void setTimeout(fired, 5), 1, world)
  await inWorld(() => world.advance(10), 1, world)
  expect(fired).not.toHaveBeenCalled()
})

test('a spin on the clock ends', () =>
  inWorld(async (world) => {
    for (const until = Date.now() + 200; Date.now() < until; );
    expect(world.elapsedMs).toBe(200)
  }))

test('an interval cannot keep a step going for ever, and a throwing timer fails the step', async () => {
  await expect(inWorld(() => new Promise(() => setInterval(() => {}, 1)))).rejects.toThrow(Stalled)
  await expect(inWorld(() => new Promise(() => setTimeout(() => JSON.parse('{'), 1)))).rejects.toThrow(
    SyntaxError,
  )
})

test.each([
  ['a file', () => readFile(import.meta.filename)],
  ['crypto', () => promisify(pbkdf2)('a', 'b', 50_000, 32, 'sha256')],
  ['zlib', () => promisify(gzip)(randomBytes(1 << 20))],
  ['a process', () => promisify(execFile)(process.execPath, ['-e', ''])],
  ['immediates', () => flush().then(flush).then(flush)],
])('a timeout waits for %s, and time runs free afterwards', (_, work) =>
  inWorld(async () => {
    expect(await orTimeout(work())).not.toBe('timed out')
    await delay(HOUR)
  }),
)

test('a timeout waits for a server outside the run', async () => {
  const server = await serve((_, response) => real.setTimeout(() => response.end('ok'), 100))
  const get = () => orTimeout(fetch(server.url).then((response) => response.text()))
  expect(await inWorld(async () => [await get(), await get()])).toEqual(['ok', 'ok'])
  server.close()
})

test('a server inside the run sleeps on the virtual clock', () =>
  inWorld(async () => {
    const server = await serve((_, response) => setTimeout(() => response.end('ok'), 120_000))
    const start = realNowMs()
    expect(await (await fetch(server.url)).text()).toBe('ok')
    expect(realNowMs() - start).toBeLessThan(30_000)
    server.close()
  }))

test('fake timers work inside a run, and before it', async () => {
  const step = async () => {
    const fired = vi.fn()
    setTimeout(fired, 100)
    await vi.advanceTimersByTimeAsync(100)
    expect([fired.mock.calls.length, Date.now()]).toEqual([1, 100])
  }
  await inWorld(async () => {
    vi.useFakeTimers({ now: 0 })
    await step()
    vi.useRealTimers()
    await delay(HOUR)
    expect(Date.now()).toBe(START_MS + HOUR)
  })
  leave()
  vi.useFakeTimers({ now: 0 })
  leave = enterWorlds()
  await inWorld(step)
  leave()
  vi.useRealTimers()
  expect(setTimeout).toBe(real.setTimeout)
})
