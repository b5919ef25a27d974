import { resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import type { Call } from '@ordeal/io'
import {
  fileError,
  nextTurn,
  nodeBinding,
  onLaterTurn,
  PATH_OPERATIONS,
  type PathOperation,
  patchMethods,
  stepwiseFiles,
  undoAll,
  WRITE_OPERATIONS,
} from '@ordeal/io'
import { FLAG } from '../options/allowed.ts'
import { show } from '../text/show.ts'
import { defineFault, type Fault } from './fault.ts'
import type { FaultHost } from './fault-host.ts'
import { locate, nameOf } from './file-area.ts'
import { endsBeforeWriting, isThere } from './file-refusals.ts'
import { checkAndName } from './options.ts'
import type { FaultOptions } from './schedule.ts'

interface FaultedFileBinding {
  readonly kUsePromises: symbol
  readonly FSReqCallback: new () => { oncomplete(error: unknown): void }
}

const CREATIONS = Object.keys(PATH_OPERATIONS).filter((key) => PATH_OPERATIONS[key]?.creates)

/** Fails a call of the binding in the way that it was made: for a promise, a callback, or at once. */
function fail({ args }: Call, host: FaultHost, error: Error): unknown {
  host.fired()
  const { kUsePromises, FSReqCallback } = nodeBinding('fs') as FaultedFileBinding
  if (args.includes(kUsePromises)) return nextTurn().then(() => Promise.reject(error))
  const request = args.find((each) => each instanceof FSReqCallback)
  if (request === undefined) throw error
  onLaterTurn(() => request.oncomplete(error))
  return undefined
}

function refuse(call: Call, host: FaultHost, code: string, key: string): unknown {
  const { syscall, changes, isTemplate } = PATH_OPERATIONS[key] as PathOperation
  const path = nameOf(call.args[0]) + (isTemplate ? 'XXXXXX' : '')
  return fail(call, host, fileError(code, syscall, path, changes && nameOf(call.args[1])))
}

/** What a full disk or a missing right does not stop, or stops with another error. */
function isUnaffected(key: string, args: unknown[]): boolean {
  if (typeof args[0] === 'number') return true
  if (key === 'mkdir') return isThere(args[0])
  // As `stat` still works, `force` must find nothing to remove, on the versions that remove natively too.
  if (key === 'rmSync') return !isThere(args[0])
  return key === 'access' && !args[1]
}

function sizeOfWrite(key: string, args: unknown[]): number {
  if (key === 'writeBuffer') return args[3] as number
  if (key !== 'writeBuffers') return (args[1] as string).length
  return (args[1] as ArrayBufferView[]).reduce((sum, view) => sum + view.byteLength, 0)
}

function writeOnly(call: Call, key: string, size: number): unknown {
  const { args } = call
  if (key === 'writeBuffer') return call.proceed(args.with(3, size))
  if (key !== 'writeBuffers') return call.proceed(args.with(1, (args[1] as string).slice(0, size)))
  // Views, not copies: only the caller keeps the memory alive while the system reads it.
  let left = size
  const kept = (args[1] as ArrayBufferView[]).map(({ buffer, byteOffset, byteLength }) => {
    const length = Math.min(left, byteLength)
    left -= length
    return Buffer.from(buffer, byteOffset, length)
  })
  return call.proceed(args.with(1, kept))
}

/** Runs out of room after `size` units. Only a write of a whole file has begun by then: it has opened it. */
function runOutOfRoom(call: Call, host: FaultHost, key: string, size: number): unknown {
  if (key === 'writeFileUtf8') writeOnly(call, key, size)
  return fail(call, host, fileError('ENOSPC', 'write'))
}

function areaOf(kind: string, path: string | URL): string {
  if (typeof path === 'string' && path !== '') return resolve(path)
  if ((path as Partial<URL> | undefined)?.protocol === 'file:') return fileURLToPath(path.toString())
  throw new TypeError(
    `faults.${kind} needs the file or directory that it is limited to, and got ${show(path)}.`,
  )
}

/** Catches these functions of the binding, in whatever form a call of `node:fs` is made. */
function patchFiles(
  keys: readonly string[],
  area: string,
  host: FaultHost,
  hit: (call: Call, key: string) => unknown,
): () => void {
  return undoAll([
    stepwiseFiles(host, (path) => locate(path, area) !== undefined),
    patchMethods(nodeBinding('fs'), keys, host, hit),
  ])
}

/** Writes at or beneath `path` fail with `ENOSPC`. As on a real disk, a file is still opened and emptied. */
export function diskFull(path: string | URL, options: FaultOptions = {}): Fault {
  const area = areaOf('diskFull', path)
  return defineFault({
    // The path stays out of the name, as a temporary directory differs from run to run.
    name: checkAndName('diskFull', undefined, options, {}),
    options,
    install: (host) =>
      patchFiles([...WRITE_OPERATIONS, ...CREATIONS], area, host, (call, key) => {
        const { args } = call
        const creation = CREATIONS.includes(key) ? PATH_OPERATIONS[key] : undefined
        if (!locate(args[creation?.changes?.[0] ?? 0], area) || endsBeforeWriting(key, args))
          return call.proceed()
        const acting = (creation || sizeOfWrite(key, args) > 0) && host.admit()
        if (!acting) return call.proceed()
        return creation ? refuse(call, acting, 'ENOSPC', key) : runOutOfRoom(call, acting, key, 0)
      }),
  })
}

/**
 * The disk fills in the middle of a write at or beneath `path`: the write is short, and the next
 * one to that file fails with `ENOSPC`. So `writeFile` fails, and leaves part of its data behind.
 */
export function partialWrite(path: string | URL, options: FaultOptions = {}): Fault {
  const area = areaOf('partialWrite', path)
  return defineFault({
    name: checkAndName('partialWrite', undefined, options, {}),
    options,
    install(host) {
      /** The files whose last write was short. The failure that follows is part of the same call. */
      const torn = new Map<string, FaultHost>()
      return patchFiles(WRITE_OPERATIONS, area, host, (call, key) => {
        const file = locate(call.args[0], area)
        const size = sizeOfWrite(key, call.args)
        if (file === undefined || size === 0 || endsBeforeWriting(key, call.args)) return call.proceed()
        const acting = torn.get(file) ?? host.admit()
        if (!acting) return call.proceed()
        if (torn.delete(file) || size === 1) return runOutOfRoom(call, acting, key, 0)
        const kept = size - acting.choose(1, size - 1)
        if (key === 'writeFileUtf8') return runOutOfRoom(call, acting, key, kept)
        acting.fired()
        torn.set(file, acting)
        return writeOnly(call, key, kept)
      })
    },
  })
}

/** Options of `faults.permissionDenied`. */
export interface PermissionOptions extends FaultOptions {
  /** Leaves reading allowed. */
  readonly readOnly?: boolean
}

/** Opening, listing, making, moving and removing at or beneath `path` fail with `EACCES`. */
export function permissionDenied(path: string | URL, options: PermissionOptions = {}): Fault {
  const area = areaOf('permissionDenied', path)
  return defineFault({
    name: checkAndName('permissionDenied', undefined, options, { readOnly: FLAG }),
    options,
    install: (host) =>
      patchFiles(Object.keys(PATH_OPERATIONS), area, host, (call, key) => {
        const { args } = call
        const operation = PATH_OPERATIONS[key] as PathOperation
        if (isUnaffected(key, args) || (options.readOnly && operation.reads?.(args))) return call.proceed()
        const positions = operation.copies && !options.readOnly ? [0, 1] : (operation.changes ?? [0])
        const isDenied = positions.some((at) => locate(args[at], area))
        // A directory that cannot be read hides whether a path in it is missing.
        const acting = isDenied && !(options.readOnly && endsBeforeWriting(key, args)) && host.admit()
        return acting ? refuse(call, acting, 'EACCES', key) : call.proceed()
      }),
  })
}
