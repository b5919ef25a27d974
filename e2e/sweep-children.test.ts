import { describe, expect, test } from 'vitest'
import { found, sweptProject } from './harness/sweep.ts'

/** Each route has a bug, unless FIXED is set. */
const server = `
import fs from 'node:fs'
import fsp from 'node:fs/promises'
import http from 'node:http'
import { always, buggify, sometimes } from 'ordeal'
const fixed = process.env.FIXED
const routes = {
  '/stream': (response) => {
    const stream = fs.createReadStream('data.txt')
    if (fixed) stream.on('error', () => response.destroy())
    stream.pipe(response)
  },
  async '/open'(response) {
    const fd = fs.openSync('data.txt', 'r')
    try { fs.readSync(fd, Buffer.alloc(1)) } catch (error) { if (fixed) fs.closeSync(fd); throw error }
    fs.closeSync(fd)
    response.end('ok')
  },
  '/wait': (response) => fs.readFile('data.txt', (error) => error ? fixed && response.writeHead(500).end() : response.end('ok')),
  async '/retry'(response) {
    const again = () => new Promise((resolve) => setTimeout(resolve, 60_000)).then(() => fsp.readFile('data.txt'))
    response.end(await fsp.readFile('data.txt').catch(again))
  },
  async '/save'(response) {
    await fsp.appendFile('log.txt', 'x')
    response.end('ok')
  },
  '/site'(response) {
    sometimes(true, 'the child is asked')
    if (buggify('child fails', 0)) setImmediate(() => { throw new Error('no disk') })
    else response.end('ok')
  },
  '/broken'(response) {
    try { always(false, 'the child is sound', { got: 1 }) } catch {}
    response.end('ok')
  },
}
const server = http.createServer(async (request, response) => {
  try { await routes[request.url](response) } catch { response.writeHead(500).end() }
}).listen(0, '127.0.0.1', () => console.log(server.address().port))`

const start = `
import { spawn } from 'node:child_process'
import { once } from 'node:events'
export async function start() {
  const child = spawn(process.execPath, ['server.mjs'], { env: { FIXED: process.env.FIXED ?? '' }, stdio: ['ignore', 'pipe', 'ignore'] })
  const url = 'http://127.0.0.1:' + Number((await once(child.stdout, 'data'))[0])
  return { url, stop: () => { child.kill(); return once(child, 'exit') } }
}
export const get = (url) => fetch(url).then((response) => response.text())`

const files = { 'server.mjs': server, 'test/start.ts': start, 'data.txt': 'ok', 'log.txt': '' }

const withServer = (tests) => `
import { afterAll, beforeAll, expect, test } from 'vitest'
import { get, start } from './start.ts'
let server
beforeAll(async () => { server = await start() })
afterAll(() => server.stop())
${tests}`

const asks = (name) => `test('${name}', async () => expect(await get(server.url + '/${name}')).toBe('ok'))`

describe.concurrent('children', () => {
  test('a server that beforeAll spawns is swept, and its fixed twin has no finding', async () => {
    const tests = withServer(['stream', 'open', 'wait', 'retry', 'save'].map(asks).join('\n'))
    const project = sweptProject({ ...files, 'test/a.test.ts': tests }, 'boundaries = ["fs"]')
    const run = await project.sweep()
    expect(found(run)).toEqual(['open: evidence leak', 'stream: evidence crash', 'wait: evidence hang'])
    const crash = run.io.findings.find(({ symptom }) => symptom === 'crash')
    expect(crash.message).toContain("unhandled 'error' event in server.mjs")
    expect(crash.place).toBe('server.mjs:9')
    const retried = run.io.sites.filter(({ place }) => place === 'server.mjs:22')
    expect(retried.flatMap(({ outcomes }) => Object.keys(outcomes))).toContain('survived')
    // Only the user's own run has written to a file that was there before.
    expect(project.read('log.txt')).toBe('x')
    expect(run.io.skipped).toEqual([])
    expect(found(await project.sweep([], { FIXED: '1' }))).toEqual([])
  })

  test('programs and threads that a test starts are swept, and run as they would have', async () => {
    const project = sweptProject(
      {
        'data.txt': 'ok',
        'cli.cjs': `const text = require('node:fs').readFileSync('data.txt', 'utf8')
          console.log(JSON.stringify([text, process.argv.slice(2), process.execArgv, Object.keys(process.env)]))
          process.exitCode = 3`,
        'thread.mjs': `import fs from 'node:fs'; import { parentPort } from 'node:worker_threads'
          parentPort.postMessage(await fs.promises.readFile('data.txt', 'utf8').catch(() => ''))`,
        'far.mjs': `import net from 'node:net'; import fs from 'node:fs'; fs.readFileSync('data.txt')
          net.connect({ host: 'far.invalid', port: 1, lookup: (_host, _options, done) => done(new Error('no')) }).on('error', () => {})`,
        'a.test.ts': `import { execSync, spawnSync } from 'node:child_process'; import { once } from 'node:events'
          import { Worker } from 'node:worker_threads'; import { expect, test } from 'vitest'
          test('cli', () => {
            const { stdout, status } = spawnSync(process.execPath, ['cli.cjs', 'a'], { env: { A: '1' } })
            expect([JSON.parse(stdout), status]).toEqual([['ok', ['a'], [], ['A']], 3])
          })
          test('thread', async () => {
            const [text] = await once(new Worker('./thread.mjs'), 'message')
            expect(text).toHaveLength(2)
          })
          test('far', () => { execSync('node far.mjs') })
          test('cleared', () => { execSync('env -i "' + process.execPath + '" far.mjs') })`,
      },
      'boundaries = ["fs"]',
    )
    const run = await project.sweep()
    expect(found(run)).toEqual(['thread: candidate wrong-result'])
    expect(run.io.sites.find(({ place }) => place === 'cli.cjs:1')).toMatchObject({
      operation: expect.stringContaining('data.txt (in cli.cjs)'),
      outcomes: { reported: expect.any(Number) },
    })
    expect(run.io.skipped).toEqual([
      { reason: 'it talks to far.invalid, which is not in [io] hosts', tests: ['far'] },
    ])
    expect(run.io.uncovered).toEqual(['a child process that could not be followed (node)'])
  })

  test('sites fire and properties count in a child, only with the sweep, and it outlives a crash', async () => {
    const tests = withServer(`
      test('forced', async ({ chaosEnabled }) => {
        chaosEnabled.force('child fails')
        await get(server.url + '/site').catch(() => {})
      })
      ${asks('site')}
      ${asks('broken')}`)
    const project = sweptProject({ ...files, 'test/a.test.ts': tests }, 'boundaries = ["fs"]')
    const { output } = await project.sweep()
    expect(output).toMatch(/Unhandled: server.mjs crashed: no disk[\s\S]*server.mjs:30/)
    expect(output).toContain('always "the child is sound" was false: {"got":1}')
    expect(output).toContain('2 failed | 1 passed')
    const { properties } = JSON.parse(project.read('ordeal-report.json'))
    expect(properties.find(({ name }) => name === 'the child is asked').hits).toBe(2)
    expect(output).not.toContain('faults in the tests before it')
    const [plan] = /p1_[\w-]+/.exec(output)
    expect((await project.results(['--chaos-plan', plan])).output).toContain('server.mjs crashed: no disk')
    expect((await project.results(['--chaos'])).output).toContain('3 passed')
  })

  test('a server that global set-up spawns is swept, and started anew after a crash', async () => {
    const tests = (name) => `import { expect, inject, test } from 'vitest'; import { get } from './start.ts'
      const server = { url: inject('url') }
      ${asks(name)}`
    const project = sweptProject(
      {
        ...files,
        'vitest.config.ts': `import { ordeal } from 'ordeal/vitest'
          export default { plugins: [ordeal()], test: { globalSetup: 'test/global.ts', maxWorkers: 2 } }`,
        'test/global.ts': `import { start } from './start.ts'
          export default async (project) => { const { url, stop } = await start(); project.provide('url', url); return stop }`,
        'test/a.test.ts': tests('stream'),
        'test/b.test.ts': `${tests('open')}\n${asks('site')}`,
      },
      'boundaries = ["fs"]',
    )
    const run = await project.sweep()
    expect(found(run)).toEqual(['open: evidence leak', 'stream: evidence crash'])
    expect(run.io.skipped).toEqual([])
    const { properties } = JSON.parse(project.read('ordeal-report.json'))
    expect(properties.find(({ name }) => name === 'the child is asked').hits).toBe(1)
  })
})
