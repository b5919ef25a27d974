import assert from 'node:assert/strict'
import { readFile } from 'node:fs/promises'
import { setTimeout as sleep } from 'node:timers/promises'
import { always, buggify } from '@ordeal/runtime'
import * as fc from 'fast-check'
import { describe, expect, test, vi } from 'vitest'
import { analyzeTrace } from '../analysis/analyze.ts'
import { explore } from '../explore/explore.ts'
import { replay } from '../explore/replay.ts'
import { describeStep } from '../trace/describe.ts'
import { decisionLines } from '../trace/describe-schedule.ts'
import { nodeStore } from './parts/memory-store.ts'
import { simulation } from './simulation.ts'

const run = (body, options) =>
  explore(simulation('test', body), { runs: 100, stepTimeoutMs: 1000, ...options })
const failure = async (body, options) => (await run(body, options)).failures[0]
const decisions = ({ trace }) => trace.steps.slice(1).map(describeStep)
const never = () => new Promise(() => {})

/** Every value that the body gives, over many schedules, none of which may fail. */
async function outcomes(body, options) {
  const seen = new Set()
  const { failures } = await run(async (sim) => seen.add(await body(sim)), options)
  expect(failures.map(({ trace }) => trace.failure)).toEqual([])
  return [...seen].sort()
}

describe('sim.io', () => {
  test('keeps an object what it is', async () => {
    class Box {
      #value = 1
      label = 'a'
      get size() {
        return this.#value
      }
      peek() {
        return this.#value
      }
      promised() {
        return Promise.reject(new Error('no'))
      }
      async add(by) {
        return (this.#value += by)
      }
    }
    const seen = await outcomes(async (sim) => {
      const box = sim.io(Object.freeze(new Box()))
      const adding = box.add(2)
      const before = box.peek()
      const error = await box.promised().catch(({ message }) => message)
      return [before, await adding, box.size, error, box instanceof Box, Object.keys(box)].join()
    })
    expect(seen).toEqual(['1,3,3,no,true,label'])
  })

  test('sends the arguments as they were at the call, and keeps their identity if they stay so', async () => {
    const seen = await outcomes(async (sim) => {
      const [echo, batch, kept] = [sim.io(async (value) => value), [1, 2], {}]
      const sent = echo(batch)
      batch.length = 0
      return `${await sent} ${(await echo(kept)) === kept}`
    })
    expect(seen).toEqual(['1,2 true'])
  })

  test('a loop that polls does not starve what it waits for', async () => {
    for (const poll of [(sim) => sim.io(async () => {})(), () => new Promise(setImmediate)]) {
      const body = async (sim) => {
        let isDone = false
        setTimeout(() => (isDone = true), 2000)
        while (!isDone) await poll(sim)
      }
      expect(await outcomes(body, { runs: 6 })).toEqual([undefined])
    }
  })
})

test('vi.waitFor sees the simulation go on', async () => {
  const body = async (sim) => {
    let isDone = false
    sim.clock.sleep(60_000).then(() => (isDone = true))
    await vi.waitFor(() => assert(isDone), { interval: 1 })
  }
  expect(await run(body, { runs: 5 })).toMatchObject({
    status: 'passed',
    warnings: [expect.stringContaining('a real timer')],
  })
})

describe('a failure', () => {
  test.each([
    ['deadlock', never],
    ['livelock', () => new Promise(() => setInterval(() => {}, 10))],
    ['leak', (sim) => void sim.spawn('forgotten', () => sleep(5))],
    ['unhandled', (sim) => void sim.io(async () => JSON.parse('{'))()],
    ['unhandled', () => new Promise(() => setTimeout(() => JSON.parse('{')))],
    ['unhandled', (sim) => [sim.spawn('alone', () => JSON.parse('{')), sleep(5)][1]],
    ['property', async () => void (await (async () => always(false, 'holds'))().catch(() => {}))],
  ])('may be a %s', async (kind, body) => {
    const { trace, flaky } = await failure(body, { steps: 500, runs: 3 })
    expect([trace.failure.kind, flaky]).toEqual([kind, undefined])
  })

  test('may be a rejection that is handled a turn too late', async () => {
    const { trace } = await failure(async (sim) => {
      const [first, second] = [sim.io(async () => {})(), sim.io(async () => JSON.parse('{'))()]
      await first
      await second.catch(() => {})
    })
    expect(trace.failure.kind).toBe('unhandled')
  })

  test('is shrunk with its draws and sites, and its trace outlives the generator', async () => {
    const body = (arbitrary) => async (sim) => {
      const count = sim.draw(arbitrary)
      const fired = [1, 2, 3].filter(() => buggify('flaky'))
      assert(count < 17 || fired.length === 0)
    }
    const found = await failure(body(fc.nat(100)))
    expect(decisions(found)).toEqual(['draw: 17', 'fault: flaky fires'])
    const model = simulation('test', body(fc.nat(3)))
    expect((await replay(model, found.trace)).status).toBe('reproduced')
    expect((await analyzeTrace(model, found.trace)).roles.map(({ role }) => role)).toEqual([
      'setup',
      'cause',
      'cause',
    ])
  })

  test('leaves a bystander out of its causal slice', async () => {
    const { trace } = await failure(async (sim) => {
      const store = sim.store
      sim.spawn('bystander', () => store.put('other', 1), { daemon: true })
      sim.spawn('writer', () => store.put('key', 1), { daemon: true })
      await sleep(50)
      assert.equal(await store.get('key'), 2)
    })
    const causal = trace.schedule.filter(({ isCausal }) => isCausal)
    expect(new Set(causal.map(({ task }) => task))).toEqual(new Set(['writer', 'main']))
    expect(trace.schedule.some(({ task }) => task === 'bystander')).toBe(true)
  })

  test('leaves out tasks that were only waited for, and names none of them in a decision', async () => {
    const { trace } = await failure(async (sim) => {
      const add = async (key) => void (await sim.store.put(key, ((await sim.store.get(key)) ?? 0) + 1))
      const keys = ['a', 'shared', 'b', 'c', 'shared', 'd']
      await Promise.all(keys.map((key, at) => sim.spawn(`worker-${at}`, () => add(key))))
      assert.equal(await sim.store.get('shared'), 2)
    })
    const causal = trace.schedule.filter(({ isCausal }) => isCausal)
    expect(new Set(causal.map(({ task }) => task))).toEqual(new Set(['main', 'worker-1', 'worker-4']))
    expect(decisionLines(trace.steps, trace.schedule).join()).not.toMatch(/worker-[0235]/)
  })

  test('keeps awaited tasks in its causal slice where they may have shared a variable', async () => {
    const { trace } = await failure(async (sim) => {
      let total = 0
      const add = async (key) => {
        total += 1 + ((await sim.store.get(key)) ?? 0)
      }
      await Promise.all(['a', 'b'].map((key) => sim.spawn(key, () => add(key))))
      assert.equal(total, 2)
    })
    expect(trace.schedule.filter(({ isCausal }) => !isCausal)).toEqual([])
  })

  test('that real I/O keeps from replaying names it', async () => {
    let runs = 0
    const { failures, warnings } = await run(async () => {
      await Promise.race([readFile(import.meta.filename), sleep(1).then(() => assert.fail('timed out'))])
      assert(runs++ > 0)
    })
    expect(failures.map(({ flaky }) => flaky.reason)).toEqual([expect.stringContaining('a call of node:fs')])
    expect(warnings).toEqual([expect.stringContaining('real I/O escaped')])
  })
})

describe('exhaustive search', () => {
  const two = (sim) => {
    const call = sim.io(async () => {})
    return Promise.all([call().then(call), call().then(call)])
  }

  test('runs each schedule once, and says so', async () => {
    // Two chains of four events interleave in 8 choose 4 ways.
    expect(await run(two, { strategy: 'exhaustive' })).toMatchObject({
      runs: 70,
      schedules: { distinct: 70, isComplete: true, summary: 'Covered all 70 schedules.' },
    })
  })

  test('does not say so when it was cut short, or values were sampled', async () => {
    const short = await run(two, { strategy: 'exhaustive', runs: 10 })
    expect(short.schedules).toMatchObject({ isComplete: false, summary: expect.stringContaining('up to 1 ') })
    const drawn = await run((sim) => [sim.draw(fc.nat()), two(sim)][1], { strategy: 'exhaustive', runs: 150 })
    expect(drawn.schedules).toMatchObject({
      isComplete: false,
      summary: expect.stringContaining('2 samples'),
    })
  })
})

describe('tasks', () => {
  test('a link ends the other task, unless it traps exits or was unlinked', async () => {
    const seen = await outcomes(async (sim) => {
      const failing = sim.spawn('failing', () => sleep(10).then(() => Promise.reject('boom')))
      const linked = sim.spawn('linked', never)
      const unlinked = sim.spawn('unlinked', () => sleep(50, 'fine'))
      const supervisor = sim.spawn('supervisor', (self) => self.receive(), { trapExits: true })
      for (const task of [linked, unlinked, supervisor]) sim.link(failing, task)
      sim.unlink(failing, unlinked)
      return JSON.stringify([await linked.then(null, String), await unlinked, await supervisor])
    })
    expect(seen).toEqual(['["boom","fine",{"type":"exit","from":"failing","reason":"boom"}]'])
  })

  test('messages keep their order, and a killed task runs no more', async () => {
    const seen = await outcomes(async (sim) => {
      const log = []
      const task = sim.spawn('reader', async (self) => {
        setInterval(() => log.push('tick'), 20)
        for (;;) log.push((await self.receive()).body)
      })
      for (const body of [1, 2, 3]) task.send(body)
      await sleep(10)
      task.kill()
      await sleep(100)
      return log.join()
    })
    expect(seen).toEqual(['1,2,3'])
  })
})

describe('nodes', () => {
  const exchange = (prepare, bodies = [1, 2]) =>
    outcomes(
      async (sim) => {
        const got = []
        sim.node('b', async (node) => {
          for (;;) got.push((await node.receive()).body)
        })
        sim.node('c')
        const a = sim.node('a')
        prepare(sim)
        for (const body of bodies) a.send('b', body)
        await sleep(200)
        return got.join('')
      },
      { runs: 200 },
    )

  test('the network reorders, loses, duplicates and partitions as it is told', async () => {
    expect(await exchange(() => {})).toEqual(['12', '21'])
    expect(await exchange((sim) => sim.network.set({ order: 'fifo', loss: 0.3 }))).toEqual([
      '',
      '1',
      '12',
      '2',
    ])
    expect(await exchange((sim) => sim.network.set({ duplication: 0.3 }), [1])).toEqual(['1', '11'])
    expect(await exchange((sim) => sim.network.partition(['a']))).toEqual([''])
    expect(await exchange((sim) => sim.network.partition(['c'], ['b']), [1])).toEqual(['1'])
    expect(await exchange((sim) => [sim.network.partition(['a']), sim.network.heal()], [1])).toEqual(['1'])
    expect(await exchange((sim) => sim.node('b').crash())).toEqual([''])
  })

  test('each has its own store, which outlives a crash, and outside it is a map', async () => {
    const seen = await outcomes(async (sim) => {
      const boot = async () => nodeStore.put('boots', (await nodeStore.get('boots', 0)) + 1)
      const [a, b] = [sim.node('a', boot), sim.node('b', boot)]
      await sleep(50)
      a.restart()
      await sleep(50)
      return [await a.store.get('boots'), await b.store.get('boots'), (await nodeStore.info()).count].join()
    })
    expect(seen).toEqual(['2,1,0'])
    await nodeStore.put('key', 1)
    expect([await nodeStore.info(), await nodeStore.erase('key'), await nodeStore.get('key')]).toEqual([
      { count: 1, keys: ['key'] },
      true,
      undefined,
    ])
  })

  const afterCrash = (write) =>
    outcomes(
      async (sim) => {
        const { fs } = sim.node('a')
        await fs.writeFile('file', 'old', { flush: true })
        await write(fs)
        sim.node('a').restart()
        return fs.readFile('/file', 'utf8')
      },
      { strategy: 'exhaustive', runs: 400 },
    )

  test('a crash loses or tears what was not synced, and nothing else', async () => {
    expect(await afterCrash((fs) => fs.appendFile('file', '12'))).toEqual(['old', 'old1', 'old12'])
    expect(await afterCrash((fs) => fs.writeFile('file', 'ab'))).toEqual(['', 'a', 'ab', 'old'])
    const inPlace = async (fs) => (await fs.open('file', 'r+')).write('ab', 0)
    expect(await afterCrash(inPlace)).toEqual(['abd', 'ald', 'old'])
    const swap = (flush) => (fs) => fs.writeFile('new', 'n', { flush }).then(() => fs.rename('new', 'file'))
    expect(await afterCrash(swap(false))).toEqual(['', 'n'])
    expect(await afterCrash(swap(true))).toEqual(['n'])
  })

  test('fetch reaches a node, and fails as it does in Node', async () => {
    const seen = await outcomes(
      async (sim) => {
        const server = sim.node('api', (node) =>
          node.serve(async (request) => new Response(await sleep(500, await request.text()))),
        )
        const client = sim.node('client')
        const post = (signal) =>
          client.spawn('post', () =>
            fetch('http://api/echo', { method: 'POST', body: 'hi', signal }).then(
              (response) => response.text(),
              (error) => error.cause?.code ?? error.name,
            ),
          )
        const log = [await post()]
        setTimeout(() => server.crash(), 300)
        log.push(await post(), await post())
        server.restart()
        sim.network.partition([server])
        return [...log, await post(AbortSignal.timeout(900)), await post()].join()
      },
      { runs: 30 },
    )
    expect(seen).toEqual(['hi,ECONNRESET,ECONNREFUSED,TimeoutError,UND_ERR_HEADERS_TIMEOUT'])
  })
})

describe('a mistake in the test is refused', () => {
  test.each([
    [() => fetch('https://nowhere.test/a').catch(() => {}), 'sim.serve("https://nowhere.test"'],
    [(sim) => sim.io({}, { latency: 5 }), 'latencyMs'],
    [(sim) => sim.io({}, { latencyMs: [9, 1] }), 'shortest time first'],
    [(sim) => sim.io(5), 'an object with async methods'],
    [(sim) => sim.node('a').send('b', 1), 'There is no node "b"'],
    [(sim) => sim.network.set({ loss: 2 }), 'from 0 to 1'],
    [(sim) => sim.linearizable({ initial: new URL('a:b'), calls: {} }), 'records, arrays'],
  ])('%#: %s', (body, message) => expect(run(body)).rejects.toThrow(message))

  test('as are fake timers', async () => {
    vi.useFakeTimers()
    await expect(run(() => {})).rejects.toThrow('vi.useRealTimers()')
    vi.useRealTimers()
  })
})
