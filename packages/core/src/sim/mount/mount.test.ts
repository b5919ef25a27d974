import fs, { existsSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import fsp from 'node:fs/promises'
import { createRequire } from 'node:module'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { pipeline } from 'node:stream/promises'
import { promisify } from 'node:util'
import { forwardWholeFileCalls } from '@ordeal/io'
import { afterAll, describe, expect, test } from 'vitest'
import { explore } from '../../explore/explore.ts'
import { replay } from '../../explore/replay.ts'
import { describeStep } from '../../trace/describe.ts'
import { simulation } from '../simulation.ts'

forwardWholeFileCalls()
/** Copies that are kept from load, as graceful-fs keeps them. */
const kept = Object.fromEntries(
  ['readFile', 'writeFile', 'appendFile', 'rm', 'realpath', 'stat'].map((name) => [
    name,
    promisify(fs[name]),
  ]),
)
const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'ordeal-mount-')))
afterAll(() => rmSync(scratch, { recursive: true }))
const data = join(scratch, 'missing', 'data')

async function outcomes(body, options) {
  const seen = new Set()
  const model = simulation('test', async (sim) => seen.add(await body(sim)))
  const { failures, warnings } = await explore(model, { runs: 80, seed: 1, mount: [data], ...options })
  expect(failures.map(({ error, trace }) => error ?? trace.failure)).toEqual([])
  expect(warnings).toEqual([])
  return [...seen].sort()
}

/** Uses every form of `node:fs` in a folder, and gives what each call gave or threw. */
async function exercise(folder) {
  const at = (name) => join(folder, name)
  const steps = [
    () => fs.mkdirSync(at('a/b'), { recursive: true }),
    () => fs.mkdirSync(at('a')),
    () => fs.writeFileSync(at('a/f'), 'één'),
    () => [fs.readFileSync(at('a/f'), 'utf8'), fs.readFileSync(at('a/f')).length, fs.existsSync(at('no'))],
    () => kept.writeFile(at('g'), Buffer.from('one')),
    () => kept.appendFile(at('g'), 'two', { flush: true }),
    () => kept.readFile(at('g'), 'utf8'),
    () => kept.readFile(at('no')),
    () => fsp.writeFile(at('g'), 'x', { flag: 'wx' }),
    () => fsp.readFile(at('a')).catch(({ code }) => code),
    () => pipeline(fs.createReadStream(at('g'), { highWaterMark: 2 }), fs.createWriteStream(at('h'))),
    () => text(fs.createReadStream(at('h'), { start: 1, end: 3 })),
    async () => {
      const file = await fsp.open(at('h'), 'r+')
      await file.write('Z', 8)
      await file.writev([Buffer.from('a'), Buffer.from('b')])
      const { bytesRead, buffer } = await file.read(Buffer.alloc(3), 1, 2)
      await file.truncate(10)
      await file.datasync()
      const rest = await file.readFile('utf8')
      await file.close()
      return [bytesRead, String(buffer), rest]
    },
    () => {
      const fds = [fs.openSync(at('log'), 'a'), fs.openSync(at('log'), 'a')]
      for (const [index, fd] of [...fds, ...fds].entries()) fs.writeSync(fd, String(index))
      for (const fd of fds) fs.closeSync(fd)
      return fs.readFileSync(at('log'), 'utf8')
    },
    () => fsp.symlink('a/f', at('soft')),
    () => fsp.link(at('g'), at('hard')),
    () => fsp.copyFile(at('soft'), at('copy')),
    () => Promise.all([kept.realpath(at('soft')), fsp.realpath(at('soft')), fsp.readlink(at('soft'))]),
    () => [fs.realpathSync(at('soft')), fs.lstatSync(at('soft')).isSymbolicLink()],
    () => fsp.chmod(at('copy'), 0o600).then(() => fsp.utimes(at('copy'), 5, 7)),
    () => kept.stat(at('copy')).then(({ mode, size, mtimeMs }) => [mode, size, mtimeMs]),
    () => [fs.statSync(at('hard'), { bigint: true }).nlink, fs.statSync(at('no'), { throwIfNoEntry: false })],
    () => fs.renameSync(at('g'), at('a')),
    () => fs.renameSync(at('no'), at('g')),
    () => fsp.rename(at('h'), at('g')).then(() => fsp.readFile(at('hard'), 'utf8')),
    () => fsp.rmdir(at('a')),
    () => fsp.access(at('no')),
    () => fs.readdirSync(folder, { recursive: true }).sort(),
    async () =>
      (await fsp.readdir(at('a'), { withFileTypes: true, recursive: true }))
        .map((each) => [each.parentPath, each.name, each.isFile()])
        .sort(),
    () => fs.rmSync(fs.mkdtempSync(at('tmp-')), { recursive: true }),
    () => kept.rm(at('a'), { recursive: true }),
    () => fsp.unlink(at('soft')).then(async () => (await fsp.readdir(folder)).sort()),
  ]
  const results = []
  for (const step of steps) {
    const result = await (async () => step())().catch(({ message, errno }) => [message, errno])
    results.push(JSON.stringify(result, (_, value) => (typeof value === 'bigint' ? `${value}n` : value)))
  }
  return results.map((result) => result?.replaceAll(folder, ''))
}

test('every form of node:fs gives what it gives on a real disk, and leaves that disk alone', async () => {
  const real = await exercise(mkdtempSync(join(scratch, 'real-')))
  expect(await outcomes(() => exercise(data), { runs: 1 })).toEqual([real])
  expect(existsSync(join(scratch, 'missing'))).toBe(false)
})

test('each node has its own disk, which node.fs shows too', async () => {
  const seen = await outcomes(
    async (sim) => {
      const [a, b] = [sim.node('a'), sim.node('b')]
      await a.spawn('write', () => fs.writeFileSync('relative/file', 'of a'))
      const elsewhere = [
        await b.spawn('look', () => existsSync('relative/file')),
        existsSync('relative/file'),
      ]
      return `${await a.fs.readFile('relative/file', 'utf8')} ${elsewhere}`
    },
    { mount: ['relative'], runs: 3 },
  )
  expect(seen).toEqual(['of a false,false'])
})

test('the working directory is there, and empty, under a mount that holds it', async () => {
  expect(await outcomes(() => fs.readdirSync('.').length, { mount: ['/'], runs: 1 })).toEqual([0])
})

test('modules load from the real disk even in a mounted folder, and other folders are real', async () => {
  const folder = mkdtempSync(join(scratch, 'modules-'))
  const [module, outside] = [join(folder, 'answer.cjs'), join(scratch, 'outside')]
  writeFileSync(module, 'module.exports = 42')
  writeFileSync(outside, 'real')
  const body = async () => {
    await fsp.copyFile(outside, join(folder, 'copy'))
    const moved = await fsp.rename(outside, join(folder, 'moved')).catch(({ code }) => code)
    const copy = readFileSync(join(folder, 'copy'), 'utf8')
    return [createRequire(import.meta.url)(module), existsSync(module), copy, moved]
  }
  expect(await outcomes(body, { mount: [folder], runs: 1 })).toEqual([[42, false, 'real', 'EXDEV']])
})

test('what a simulated disk cannot do is refused by name', async () => {
  await expect(outcomes(() => fs.watch(data))).rejects.toThrow('A simulated disk has no fs.watch')
  await expect(outcomes(() => {}, { mount: '/data' })).rejects.toThrow('mount must be a list of folders')
  const twice = async (sim) => {
    for (const _ of [1, 2]) await sim.node('a').crashDuring(() => {})
  }
  await expect(outcomes(twice)).rejects.toThrow('restart the node in between')
})

describe('a crash at any write', () => {
  const file = join(data, 'file')
  const syncFolder = (folder = data) => {
    const fd = fs.openSync(folder, 'r')
    fs.fsyncSync(fd)
    fs.closeSync(fd)
  }
  const read = () => (existsSync(file) ? readFileSync(file, 'utf8') : 'no file')
  const crashing =
    (save, look = read) =>
    async (sim) => {
      const node = sim.node('a')
      await node.spawn('prepare', () => {
        writeFileSync(file, 'old', { flush: true })
        syncFolder()
      })
      let state = 'during'
      await node.crashDuring(async () => {
        await save()
        state = 'after'
      })
      node.restart()
      return `${state}: ${await node.spawn('look', look)}`
    }
  let temporaries = 0
  const replace = async (flush) => {
    const temporary = `${file}.${temporaries++}`
    await fsp.writeFile(temporary, 'n', { flush })
    await fsp.rename(temporary, file)
  }

  test('tears a file that is written in place, also by synchronous code in a timer', async () => {
    const save = () =>
      new Promise((resolve) => setTimeout(() => resolve(writeFileSync(file, 'n', { flush: true }))))
    expect(await outcomes(crashing(save))).toEqual(['after: n', 'during: ', 'during: n', 'during: old'])
  })

  test('can keep a rename and lose the data that was not synced before it', async () => {
    const seen = await outcomes(crashing(() => replace(false).then(() => syncFolder())))
    expect(seen).toEqual(['after: ', 'after: n', 'during: ', 'during: n', 'during: old'])
  })

  test('can undo a rename until its folder is synced, and never tears one', async () => {
    expect(await outcomes(crashing(() => replace(true)))).toEqual(['after: n', 'after: old', 'during: old'])
    const whole = crashing(() => replace(true).then(() => syncFolder()))
    expect(await outcomes(whole)).toEqual(['after: n', 'during: n', 'during: old'])
  })

  test('can bring back a removed file, and lose a synced file with the folder that holds it', async () => {
    expect(await outcomes(crashing(() => fsp.unlink(file)))).toEqual([
      'after: no file',
      'after: old',
      'during: old',
    ])
    const inner = join(data, 'inner')
    const save = (parents) => () => {
      fs.mkdirSync(inner)
      writeFileSync(join(inner, 'file'), 'n', { flag: 'as' })
      for (const folder of [inner, ...parents]) syncFolder(folder)
    }
    const look = () =>
      existsSync(inner) && fs.readdirSync(inner).map((name) => readFileSync(join(inner, name)))
    const after = async (parents) =>
      (await outcomes(crashing(save(parents), look))).filter((each) => /^a/.test(each))
    expect(await after([])).toEqual(['after: false', 'after: n'])
    expect(await after([data])).toEqual(['after: n'])
  })

  test('is shrunk and replays, although temporary names differ from run to run', async () => {
    const body = crashing(() => replace(false))
    const model = simulation('test', async (sim) => expect(await body(sim)).toMatch(/: (old|n)$/))
    const [{ trace, flaky }] = (await explore(model, { mount: [data], seed: 1 })).failures
    expect(flaky).toBeFalsy()
    expect(trace.steps.slice(1).map(describeStep)).toEqual([
      expect.stringContaining('loses what was not synced'),
    ])
    expect((await replay(model, trace, { mount: [data] })).status).toBe('reproduced')
  })
})
