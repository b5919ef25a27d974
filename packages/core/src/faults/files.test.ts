import * as fs from 'node:fs'
import * as fsp from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { pipeline } from 'node:stream/promises'
import { pathToFileURL } from 'node:url'
import { promisify } from 'node:util'
import { forwardWholeFileCalls } from '@ordeal/io'
import { afterEach, beforeEach, describe, expect, test } from 'vitest'
import { faults } from '../index.ts'
import { findByInode } from './file-area.ts'
import { errorOf, under } from './fixtures/host.ts'

let root
let dir
let file
beforeEach(() => {
  root = fs.mkdtempSync(join(tmpdir(), 'ordeal files é-'))
  fs.chmodSync(root, 0o777)
  dir = join(root, 'data')
  file = join(dir, 'a')
  fs.mkdirSync(join(dir, 'sub'), { recursive: true })
  fs.writeFileSync(file, 'old')
})
afterEach(() => fs.rmSync(root, { recursive: true }))

const fields = (error) => ({ ...error, name: error.name, message: error.message })
const read = () => fs.readFileSync(file, 'utf8')
// As the plugin does before a test's imports.
forwardWholeFileCalls()
const writeFileAtLoad = promisify(fs.writeFile)
async function withHandle(use) {
  const handle = await fsp.open(file, 'w')
  return use(handle).finally(() => handle.close())
}

const WRITERS = {
  'sync text': () => fs.writeFileSync(file, 'abcdef'),
  'sync bytes': () => fs.writeFileSync(file, Buffer.from('abcdef')),
  'callback, promisified at load': () => writeFileAtLoad(file, 'abcdef'),
  callback: () =>
    new Promise((resolve, reject) =>
      fs.writeFile(file, 'abcdef', (error) => (error ? reject(error) : resolve())),
    ),
  promises: () => fsp.writeFile(pathToFileURL(file), 'abcdef'),
  FileHandle: () => withHandle((handle) => handle.writeFile('abcdef')),
  stream: () => pipeline(['abcdef'], fs.createWriteStream(file)),
}

describe.each(Object.entries(WRITERS))('%s', (_, write) => {
  const noSpace = { code: 'ENOSPC', syscall: 'write', message: 'ENOSPC: no space left on device, write' }

  test('diskFull empties the file and fails', async () => {
    expect(await errorOf(() => under(faults.diskFull(dir), write))).toMatchObject(noSpace)
    expect(read()).toBe('')
  })

  test('partialWrite leaves a part and fails', async () => {
    expect(await errorOf(() => under(faults.partialWrite(file), write, [2]))).toMatchObject(noSpace)
    expect(read()).toBe('abcd')
  })

  test('a path that merely starts the same is spared', async () => {
    for (const kind of ['diskFull', 'partialWrite', 'permissionDenied']) {
      await under(faults[kind](join(root, 'dat')), write)
      expect(read()).toBe('abcdef')
    }
  })
})

test('a file opened before the fault, through a link, is hit, with the fields of a real write error', async () => {
  fs.symlinkSync(dir, join(root, 'link'), 'junction')
  const [fd, readOnly] = ['w', 'r'].map((flags) => fs.openSync(join(root, 'link/a'), flags))
  const real = await errorOf(() => fs.writeSync(readOnly, 'x'))
  const error = await errorOf(() => under(faults.diskFull(dir), () => fs.writeSync(fd, 'x')))
  expect(Object.keys(error).sort()).toEqual(Object.keys(real).sort())
  expect([findByInode(fd, root), findByInode(fd, join(dir, 'sub'))]).toEqual([file, undefined])
  for (const each of [fd, readOnly]) fs.closeSync(each)
})

test('partialWrite makes a bare write short, as the system would', async () => {
  const write = () => withHandle((handle) => handle.writev([Buffer.from('abc'), Buffer.from('def')]))
  expect((await under(faults.partialWrite(dir), write, [2])).bytesWritten).toBe(4)
  expect(read()).toBe('abcd')
})

test('diskFull stops copies and new directories, and not reading or removing', async () => {
  await under(faults.diskFull(dir), async () => {
    await expect(fsp.copyFile(file, join(dir, 'b'))).rejects.toMatchObject({ code: 'ENOSPC', path: file })
    expect(() => fs.mkdirSync(join(dir, 'new'))).toThrow('ENOSPC')
    fs.mkdirSync(dir, { recursive: true })
    fs.copyFileSync(file, join(root, 'b'))
    expect(read()).toBe('old')
    await fsp.rm(file)
  })
})

describe.skipIf(process.platform === 'win32')('permissionDenied fails as a locked directory does', () => {
  async function reallyDenied(use) {
    const isRoot = process.geteuid() === 0
    fs.chmodSync(dir, 0)
    // Permissions do not bind root.
    if (isRoot) process.seteuid(65534)
    return errorOf(use).finally(() => {
      if (isRoot) process.seteuid(0)
      fs.chmodSync(dir, 0o755)
    })
  }

  test.each(
    Object.entries({
      ...WRITERS,
      readFileSync: read,
      readFile: () => fsp.readFile(file),
      'readFile with a callback': () => promisify(fs.readFile)(file),
      'recursive readdir': () => fsp.readdir(dir, { recursive: true }),
      'read stream': () => fs.createReadStream(file).toArray(),
      readdir: () => fsp.readdir(dir),
      mkdir: () => fs.mkdirSync(join(dir, 'new')),
      ...(fsp.mkstemp && { mkstemp: () => fsp.mkstemp(join(dir, 'new')) }),
      mkdtemp: () => fsp.mkdtemp(join(dir, 'new')),
      rename: () => promisify(fs.rename)(file, join(root, 'b')),
      copyFile: () => fs.copyFileSync(file, join(root, 'b')),
      symlink: () => fsp.symlink(file, join(dir, 'b')),
      unlink: () => fsp.unlink(file),
      rmdir: () => fs.rmdirSync(join(dir, 'sub')),
    }),
  )('%s', async (_, use) => {
    const steady = (error) => JSON.parse(JSON.stringify(fields(error)).replace(/new\w{6}/g, 'new'))
    const error = await errorOf(() => under(faults.permissionDenied(dir), use))
    expect(steady(error)).toEqual(steady(await reallyDenied(use)))
    expect(read()).toBe('old')
  })
})

test('permissionDenied can leave reading allowed', async () => {
  await under(faults.permissionDenied(dir, { readOnly: true }), async () => {
    expect([read(), await fsp.readdir(dir)]).toEqual(['old', ['a', 'sub']])
    await expect(fsp.appendFile(file, 'x')).rejects.toThrow('EACCES')
    fs.accessSync(file, fs.constants.R_OK)
    expect(() => fs.accessSync(file, fs.constants.W_OK)).toThrow('EACCES')
    expect(() => fs.rmSync(file)).toThrow('EACCES')
  })
})

describe.skipIf(process.platform === 'win32')(
  'permissionDenied with readOnly ends as a read-only directory does',
  () => {
    const at = (path) => join(dir, path)
    const ending = (use) =>
      Promise.resolve()
        .then(use)
        .then(
          () => 'fine',
          ({ code }) => code,
        )
    async function reallyReadOnly(use) {
      const isRoot = process.geteuid() === 0
      for (const path of [dir, at('sub'), file]) fs.chmodSync(path, 0o555)
      if (isRoot) process.seteuid(65534)
      return ending(use).finally(() => {
        if (isRoot) process.seteuid(0)
        for (const path of [dir, at('sub')]) fs.chmodSync(path, 0o755)
      })
    }

    test.each(
      Object.entries({
        'unlink of a missing file': () => fsp.unlink(at('none')),
        'rmdir of a missing directory': () => fs.rmdirSync(at('none')),
        'rmSync of a missing file': () => fs.rmSync(at('none')),
        'rmSync with force': () => fs.rmSync(at('none'), { force: true }),
        'rm with force': () => fsp.rm(at('none'), { force: true, recursive: true }),
        'a new file': () => fsp.writeFile(at('new'), 'x'),
        'a file with no parent': () => fs.writeFileSync(at('none/new'), 'x'),
        'a file with no parent, by callback': () => writeFileAtLoad(at('none/new'), 'x'),
        'a file beneath a file': () => fsp.writeFile(at('a/new'), 'x'),
        'a file in place of a directory': () => fsp.writeFile(at('sub'), 'x'),
        'r+ on a missing file': () => fsp.open(at('none'), 'r+'),
        'wx on a file that is there': () => fs.openSync(file, 'wx'),
        'truncate of a missing file': () => fsp.truncate(at('none')),
        'access to a missing file': () => fs.accessSync(at('none'), fs.constants.W_OK),
        'mkdir with no parent': () => fs.mkdirSync(at('none/new')),
        'recursive mkdir with no parent': () => fs.mkdirSync(at('none/new'), { recursive: true }),
        'mkdtemp with no parent': () => fsp.mkdtemp(at('none/new')),
        'rename of a missing file': () => fsp.rename(at('none'), at('new')),
        'rename to no parent': () => fsp.rename(file, at('none/new')),
        'copy of a missing file': () => fsp.copyFile(at('none'), at('new')),
        'copy of a directory': () => fsp.cp(at('sub'), at('new'), { recursive: true }),
        'link of a missing file': () => fsp.link(at('none'), at('new')),
        'symlink over a file': () => fsp.symlink(at('sub'), file),
      }),
    )('%s', async (_, use) => {
      const faulted = await under(faults.permissionDenied(dir, { readOnly: true }), () => ending(use))
      expect([read(), fs.readdirSync(dir)]).toEqual(['old', ['a', 'sub']])
      const real = await reallyReadOnly(use)
      expect(faulted).toBe(real)
    })
  },
)

test('diskFull leaves the errors that come before a want of room', async () => {
  await under(faults.diskFull(dir), async () => {
    expect(() => fs.mkdirSync(join(dir, 'none/new'))).toThrow('ENOENT')
    await expect(fsp.copyFile(join(root, 'none'), join(dir, 'b'))).rejects.toThrow('ENOENT')
    await expect(fsp.cp(join(dir, 'sub'), join(dir, 'b'), { recursive: true })).rejects.toThrow('ENOSPC')
  })
})

test('appends that overlap keep what the file had, and only the one that is hit is lost', async () => {
  const append = promisify(fs.appendFile)
  const all = () => Promise.allSettled([append(file, '1'), fsp.appendFile(file, '2'), append(file, '3')])
  const results = await under(faults.diskFull(dir, { times: 1 }), all)
  const kept = ['1', '2', '3'].filter((_, index) => results[index].status === 'fulfilled')
  expect([kept.length, read().slice(0, 3), [...read().slice(3)].sort()]).toEqual([2, 'old', kept])
})

test('a call that a fault spares has its usual effect', async () => {
  const created = join(dir, 'new')
  await under(faults.permissionDenied(dir, { probability: 0 }), async () => {
    await writeFileAtLoad(created, 'text', { flag: 'wx', mode: 0o600 })
    await expect(writeFileAtLoad(created, 'other', { flag: 'wx' })).rejects.toThrow('EEXIST')
    await writeFileAtLoad(file, 'X', { flag: 'r+' })
    expect(await promisify(fs.readFile)(join(dir, 'made'), { flag: 'a+', encoding: 'utf8' })).toBe('')
    expect([await fsp.readFile(created, 'utf8'), read()]).toEqual(['text', 'Xld'])
  })
  if (process.platform !== 'win32') expect(fs.statSync(created).mode & 0o777).toBe(0o600)
})
