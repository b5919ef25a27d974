import { exec, execFile, execFileSync, execSync, fork, spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { afterAll, describe, expect, test } from 'vitest'
import { withScope } from '../sites/scope.ts'
import * as faults from './catalogue.ts'
import { errorOf, under } from './fixtures/host.ts'

const dir = mkdtempSync(join(tmpdir(), 'ordeal-processes-'))
afterAll(() => rmSync(dir, { recursive: true }))

function script(name, body) {
  const path = join(dir, name)
  writeFileSync(path, `#!/bin/sh\n: > "$0.ran"\n${body}\n`, { mode: 0o755 })
  return path
}

async function events(child) {
  const seen = []
  let stderr = ''
  child.stderr.on('data', (chunk) => {
    stderr += chunk
  })
  for (const name of ['spawn', 'exit']) child.on(name, (...args) => seen.push([name, ...args]))
  child.on('error', (error) => seen.push(plain(error)))
  const closed = await new Promise((resolve) => child.on('close', (...args) => resolve(args)))
  return { seen, closed, stderr, pid: typeof child.pid, exitCode: child.exitCode, killed: child.killed }
}

const plain = (value) => ({
  ...value,
  message: value.message,
  pid: typeof value.pid,
  error: value.error?.message,
})
const FORMS = {
  spawn: (path, options) => events(spawn(path, ['a'], options)),
  spawnSync: (path, options) => plain(spawnSync(path, ['a'], options)),
  execFile: (path, options) => errorOf(() => promisify(execFile)(path, ['a'], options)).then(plain),
  execFileSync: (path, options) =>
    errorOf(() => execFileSync(path, ['a'], { stdio: 'pipe', ...options })).then(plain),
  exec: (path, options) => errorOf(() => promisify(exec)(`exec ${path}`, options)).then(plain),
  execSync: (path, options) =>
    errorOf(() => execSync(`exec ${path}`, { stdio: 'pipe', ...options })).then(plain),
}

describe.skipIf(process.platform === 'win32')('beside a real process', () => {
  describe.each(Object.entries(FORMS))('%s', (form, run) => {
    test.each([
      ['exit', faults.processFails({ exitCode: 3, stderr: 'no\n' }), 'echo no >&2; exit 3', {}],
      ['signal', faults.processFails({ signal: 'SIGKILL' }), 'kill -9 $$', {}],
      ['hang', faults.processHangs(), 'exec sleep 5', { timeout: 50 }],
    ])('%s', async (name, fault, body, options) => {
      const path = script(`${form}-${name}`, body)
      const faked = await under(fault, () => run(path, options))
      expect(existsSync(`${path}.ran`)).toBe(false)
      expect(faked).toEqual(await run(path, options))
    })

    test.skipIf(/^exec(Sync)?$/.test(form))('a program that is missing', async () => {
      const missing = () => run(join(dir, 'missing'))
      expect(await under(faults.processFails({ code: 'ENOENT' }), missing)).toEqual(await missing())
    })
  })

  test.each([
    ['echo', 1],
    ['echo a', 1],
    [/ b$/, 1],
    ['ech', 0],
    ['echo b', 0],
  ])('is limited by %s', async (command, status) => {
    const runs = () => [spawnSync('/bin/echo', ['a', 'b']), spawnSync('echo a b', { shell: true })]
    expect((await under(faults.processFails({ command }), runs)).map((each) => each.status)).toEqual([
      status,
      status,
    ])
  })
})

test('a hung fork takes messages, and may need SIGKILL', async () => {
  const child = await under(faults.processHangs({ ignoresSigterm: true }), () =>
    fork(join(dir, 'missing.js')),
  )
  expect(child.send('hello')).toBe(true)
  child.kill()
  child.kill('SIGKILL')
  expect(await once(child, 'close')).toEqual([null, 'SIGKILL'])
})

test('a synchronous hang with no timeout is a violation, which a catch cannot hide', async () => {
  const violations = []
  const scope = { fires: () => false, observe: (...args) => violations.push(args[3].message) }
  await errorOf(() => withScope(scope, () => under(faults.processHangs(), () => spawnSync('echo'))))
  expect(violations).toEqual([expect.stringContaining('no timeout ends it')])
})

describe.skipIf(process.platform === 'win32')('the input of a child that does not read it', () => {
  const input = Buffer.alloc(4e6)
  async function write(file, args, end = (_child) => {}) {
    const child = spawn(file, args).on('error', () => {})
    const errors = []
    child.stdin.on('error', (error) => errors.push({ ...error, message: error.message }))
    const written = new Promise((resolve) => child.stdin.write(input, (error) => resolve(error?.code)))
    end(child)
    await new Promise((resolve) => child.on('close', resolve))
    return { code: await written, errors }
  }

  test.each([
    [faults.processFails(), () => write('sh', ['-c', 'exit 1'])],
    [faults.processFails({ code: 'ENOENT' }), () => write(join(dir, 'missing'), [])],
    [faults.processHangs(), () => write('sleep', ['60'], (child) => child.kill())],
  ])('breaks under $name as a real one does', async (fault, use) => {
    const real = await use()
    expect(real.code).toBe('EPIPE')
    expect(await under(fault, use)).toEqual(real)
  })

  test('breaks in a synchronous call as a real one does', async () => {
    const use = () => {
      const { error, status } = spawnSync('sh', ['-c', 'exit 1'], { input })
      return [error.message, status]
    }
    expect(await under(faults.processFails(), use)).toEqual(use())
  })

  test('is missing where there are no descriptors, as the other pipes are', async () => {
    const child = await under(faults.processFails({ code: 'EMFILE' }), () => spawn('sh'))
    expect([child.stdin, child.stdout, child.stdio]).toEqual([undefined, undefined, undefined])
    expect((await once(child, 'error'))[0].code).toBe('EMFILE')
  })

  test('and its channel refuse what comes after its end, as real ones do', async () => {
    const use = async () => {
      const child = spawn('sh', ['-c', 'exit 1'], { stdio: ['ignore', 'ignore', 'ignore', 'ipc'] })
      await once(child, 'close')
      const failing = once(child, 'error')
      return [child.send('late'), (await failing)[0].code]
    }
    expect(await under(faults.processFails(), use)).toEqual(await use())
  })
})
