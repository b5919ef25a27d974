// Works at the `fs` binding, through which the synchronous, callback, promise and stream forms all pass,
// also where a package such as graceful-fs has kept copies of the functions.
import fs from 'node:fs'
import { fileURLToPath } from 'node:url'
import {
  type Call,
  fileError,
  nodeBinding,
  type Patches,
  patchMethods,
  stepwiseFiles,
  unpatched,
} from '@ordeal/io'
import { UsageError } from '../../machine/definition.ts'
import { show } from '../../text/show.ts'
import { type Clock, currentClock } from '../../world/clock.ts'
import { patchForSearch } from '../../world/enter.ts'
import type { Device } from '../parts/device.ts'
import type { Disk } from '../parts/disk.ts'
import type { Scheduler } from '../schedule/scheduler.ts'
import { BINDING_CALLS, type BindingCall } from './binding-calls.ts'
import { isLoadingModule } from './module-loading.ts'
import type { Mounts } from './mounts.ts'
import { takeOverReadFile } from './read-file-context.ts'

/** A run whose calls of `node:fs` are diverted. */
interface MountedRun {
  readonly scheduler: Scheduler
  readonly mounts: Mounts
  /** The disk of the node whose code is running. */
  here(): { readonly disk: Disk; readonly device: Device }
}

interface DivertedRequest {
  oncomplete(error: unknown, result?: unknown): void
}

interface DivertedBinding extends Record<string, unknown> {
  readonly kUsePromises: symbol
  readonly FSReqCallback: new () => DivertedRequest
}

/** memfs counts its descriptors down from 2 ** 31, and a system counts up from 0. */
const LEAST_SIMULATED_FD = 2 ** 30
/** These work beneath the binding, or have no meaning on a simulated disk. */
const UNSUPPORTED = ['cp', 'opendir', 'statfs', 'watch', 'watchFile', 'openAsBlob', 'mkstemp']
/** The calls that find, make or sync the parents of a folder. */
const WITH_PARENTS = /^(l?stat|access|existsSync|realpath|mkdir|open|openFileHandle)$/
const JOBS = ['ReadFileJob', 'WriteFileJob']
/** The calls whose results a trace shows. */
const COUNTING = ['read', 'write']

const runs = new WeakMap<Clock, MountedRun>()

function currentRun(): MountedRun | undefined {
  const clock = currentClock()
  return clock && runs.get(clock)
}

const host = { isOn: (): boolean => currentRun() !== undefined }

/** The parents of a mounted folder are on both disks. With `withParents`, the simulated one answers for them. */
function isSimulated(target: unknown, withParents = false): boolean {
  if (typeof target === 'number') return target >= LEAST_SIMULATED_FD
  const path = target instanceof Uint8Array ? Buffer.from(target).toString() : target
  const mounts = currentRun()?.mounts
  if (typeof path !== 'string' || path === '' || !mounts) return false
  return (mounts.covers(path) || (withParents && mounts.leadsTo(path))) && !isLoadingModule()
}

/** Runs a call, and words its error as Node does. */
function perform(disk: Disk, { syscall, targets, run }: BindingCall, args: readonly unknown[]): unknown {
  try {
    return run(disk, ...(args as never[]))
  } catch (error) {
    const { code } = Object(error)
    if (!/^E[A-Z]+$/.test(code)) throw error
    const paths = targets.flatMap((index) => (typeof args[index] === 'number' ? [] : String(args[index])))
    throw fileError(code, syscall, ...paths)
  }
}

/** A call between a mount and the real disk, which are two file systems. */
function across(key: string, { syscall, targets }: BindingCall, [from]: readonly unknown[]): BindingCall {
  const isInward = !isSimulated(from)
  const copy = (disk: Disk, source: string, to: string, mode = 0): void => {
    const flag = mode & fs.constants.COPYFILE_EXCL ? 'wx' : 'w'
    if (isInward) {
      const bytes = unpatched(() => fs.readFileSync(source))
      disk.withFile(disk.absolute(String(to)), flag, undefined, (fd) => disk.write(fd, bytes))
    } else {
      const bytes = disk.volume.readFileSync(disk.absolute(String(source)))
      unpatched(() => fs.writeFileSync(to, bytes, { flag }))
    }
  }
  const refuse = (): never => {
    throw fileError('EXDEV', syscall)
  }
  return { syscall, targets, run: key === 'copyFile' ? copy : refuse }
}

function divert(binding: DivertedBinding, call: Call, key: string): unknown {
  const { args } = call
  const known = BINDING_CALLS[key] as BindingCall
  const targets = known.targets.map((index) => args[index])
  const simulated = targets.filter((target) => isSimulated(target, WITH_PARENTS.test(key)))
  if (simulated.length === 0) return call.proceed()
  const { scheduler, here } = currentRun() as MountedRun
  const { disk, device } = here()
  const done = simulated.length === targets.length ? known : across(key, known, args)
  const shown = targets.map((target) =>
    disk.shown(typeof target === 'number' ? (disk.pathOf(target) ?? '') : disk.absolute(String(target))),
  )
  const request = args.find((arg) => arg instanceof binding.FSReqCallback)
  if (!request && !args.includes(binding.kUsePromises)) {
    if (scheduler.task.isDead) throw new Error('The node has crashed, and its disk is gone.')
    const result = perform(disk, done, args)
    const name = key.endsWith('FileUtf8') ? key.replace('Utf8', '') : done.syscall
    scheduler.journal?.note('io', scheduler.journal.call(`fs.${name}Sync`, shown))
    return result
  }
  let result: unknown
  const answer = device.call(done.syscall, shown, () => {
    result = perform(disk, done, args)
    return COUNTING.includes(done.syscall) ? result : undefined
  })
  if (key === 'openFileHandle') return answer.then(() => handleOf(result as number, disk, device, shown))
  if (!request) return answer.then(() => result)
  scheduler.io.abandon(request)
  if (key === 'fstat') takeOverReadFile(request, () => readRest(args[0] as number, disk, device, shown))
  // Outside the promise, so that what the callback throws is uncaught as ever.
  answer.then(
    () =>
      queueMicrotask(() =>
        result === undefined ? request.oncomplete(null) : request.oncomplete(null, result),
      ),
    (error) => queueMicrotask(() => request.oncomplete(error)),
  )
  return undefined
}

async function readRest(fd: number, disk: Disk, device: Device, shown: string[]): Promise<Buffer> {
  let bytes: Buffer = Buffer.alloc(0)
  await device.call('read', shown, () => {
    bytes = disk.readRest(fd)
    return bytes.length
  })
  return bytes
}

/** What Node's `FileHandle` uses of the native one. */
function handleOf(fd: number, disk: Disk, device: Device, shown: string[]): object {
  return {
    fd,
    close: () => device.call('close', shown, () => disk.close(fd)),
    releaseFD: () => fd,
    getAsyncId: () => 0,
  }
}

function refuseUnsupported(patches: Patches): void {
  for (const name of UNSUPPORTED) {
    const refuse = (args: unknown[]): undefined => {
      const paths = args.slice(0, name === 'cp' ? 2 : 1)
      const path = paths
        .map((each) => (each instanceof URL ? fileURLToPath(each) : each))
        .find((each) => isSimulated(each))
      if (path === undefined) return undefined
      throw new UsageError(
        `A simulated disk has no fs.${name}, which was called on ${show(String(path))}. Use readdir, stat and copyFile, or leave that folder out of \`mount\`.`,
      )
    }
    patches.divert(fs, name, refuse)
    patches.divert(fs, `${name}Sync`, refuse)
    patches.divert(fs.promises, name, refuse)
  }
}

/** Node 26 reads and writes a whole file as one job, which is here taken apart and never started. */
function divertJobs(binding: DivertedBinding, patches: Patches): void {
  let isCovered = false
  patches.add(stepwiseFiles(host, (path) => (isCovered = isSimulated(path))))
  for (const name of JOBS) {
    const { prototype = {} } = Object(binding[name])
    const run = (call: Call): unknown => {
      isCovered = false
      const result = call.proceed()
      if (isCovered) currentClock()?.io.abandon(call.self as object)
      return result
    }
    patches.add(patchMethods(prototype, ['run'], host, run))
  }
}

function patchFiles(patches: Patches): void {
  const binding = nodeBinding('fs') as DivertedBinding
  patches.add(
    patchMethods(binding, Object.keys(BINDING_CALLS), host, (call, key) => divert(binding, call, key)),
  )
  divertJobs(binding, patches)
  refuseUnsupported(patches)
}

/** Sends the calls of `node:fs` that one run makes in its mounted folders to the disks of its nodes. */
export function divertFiles(run: MountedRun): void {
  patchForSearch(patchFiles)
  runs.set(run.scheduler, run)
}
