import { closeSync, constants, existsSync, fstatSync } from 'node:fs'
import { nodeBinding, patchMethods } from '../intercept/node-binding.ts'
import type { Call } from '../intercept/patch.ts'
import { type Undo, undoAll } from '../intercept/replace.ts'
import { fileError } from '../system-error.ts'
import type { Context } from './context.ts'
import { Rewrite } from './damage.ts'
import { FileNames, pathOf } from './file-names.ts'
import type { Operation } from './operation.ts'
import { isWriting, type Overlay } from './overlay.ts'
import { shortLength } from './splits.ts'

interface Request {
  oncomplete(error: unknown, result?: unknown): void
}

interface FileBinding {
  readonly kUsePromises: symbol
  readonly FSReqCallback: new () => Request
  readonly FileHandle: { prototype: object }
  access(path: string, mode: number, request: unknown): unknown
  writeBuffer(...args: unknown[]): unknown
}

/** A file that is open. */
interface OpenFile {
  readonly path: string
  readonly name: string
  readonly isWritten: boolean
  readonly rewrite: Rewrite | undefined
}

const MAX_OPEN = 10_000
const LOCK = /[./\\-]lock(file)?$/i
/** Installed packages are read to be loaded. Devices and pipes do not fail as files do. */
const NO_DATA_FILE = /[/\\]node_modules[/\\](?!\.cache)|^\/(dev|proc|sys)\//

function inodeOf(fd: number): number | undefined {
  try {
    return fstatSync(fd).ino
  } catch {
    return undefined
  }
}

function bytesOf(key: string, [, data, second, third]: unknown[]): Buffer {
  if (key === 'writeBuffers') return Buffer.concat(data as Uint8Array[])
  if (typeof data === 'string')
    return Buffer.from(data, (key === 'writeString' && (third as BufferEncoding)) || 'utf8')
  const view = data as Uint8Array
  const offset = Number(second ?? 0)
  return Buffer.from(view.buffer, view.byteOffset + offset, Number(third ?? view.byteLength - offset))
}

/** `node:fs`, at its binding, through which the synchronous, callback, promise and stream forms all pass. */
export class Files {
  private readonly binding = nodeBinding('fs') as FileBinding
  private readonly open = new Map<number, OpenFile>()
  private latest: Operation | undefined
  private readonly names: FileNames
  private readonly context: Context
  private readonly overlay: Overlay

  constructor(context: Context, overlay: Overlay) {
    this.context = context
    this.overlay = overlay
    this.names = new FileNames(context.options.root)
  }

  get openPaths(): string[] {
    return [...this.open.values()].map(({ path }) => path)
  }

  install(): Undo {
    const on = (keys: string[], hit: (call: Call, key: string) => unknown): Undo =>
      patchMethods(this.binding, keys, this.context, (call, key) => hit(this.inTurn(call), key))
    return undoAll([
      on(['open', 'openFileHandle'], (call) => this.openFile(call)),
      on(['read', 'readBuffers', 'readFileUtf8'], (call) => this.simple(call, 'read', 'EIO')),
      on(['fsync', 'fdatasync'], (call, key) => this.simple(call, key, 'EIO')),
      on(['writeBuffer', 'writeBuffers', 'writeString', 'writeFileUtf8'], (call, key) =>
        this.write(call, key),
      ),
      on(['rename'], (call) => this.move(call, 'rename', 'EACCES')),
      on(['copyFile'], (call) => this.move(call, 'copyfile', 'ENOSPC')),
      on(['close'], (call) => this.close(call, call.args[0] as number)),
      on(['mkdir'], (call) => this.makeFolder(call)),
      on(['mkdtemp'], (call) => {
        this.names.addPrefix(String(call.args[0]).replace(/XXXXXX$/, ''))
        return call.proceed()
      }),
      patchMethods(this.binding.FileHandle.prototype, ['close'], this.context, (call) =>
        this.close(call, (call.self as { fd: number }).fd),
      ),
    ])
  }

  /** The file that a path or a descriptor stands for, unless it is none that we fault. */
  private fileOf(target: unknown): (Pick<OpenFile, 'path' | 'name'> & Partial<OpenFile>) | undefined {
    if (typeof target === 'number') return this.open.get(target)
    const path = pathOf(target)
    return path === undefined || NO_DATA_FILE.test(path) ? undefined : { path, name: this.names.nameOf(path) }
  }

  private begin(verb: string, name: string, faults: string[]): Operation {
    this.context.stir()
    this.latest = this.context.recording.begin({ boundary: 'fs', site: `fs: ${verb} ${name}`, faults })
    return this.latest
  }

  /** The same call, but an asynchronous one of included code goes on only when the sequencer lets it. */
  private inTurn(call: Call): Call {
    const request = this.requestOf(call)
    this.latest = undefined
    if (!this.context.options.repeating || !(request || call.args.includes(this.binding.kUsePromises)))
      return call
    const proceed = (args?: unknown[]): unknown => {
      const {
        latest: operation,
        context: { sequencer },
      } = this
      if (!operation?.origin?.isIncluded) return call.proceed(args)
      const submit = (send: () => void): void => {
        if (
          !sequencer.submit({
            line: undefined,
            operations: [operation],
            isRequest: request !== undefined,
            send,
          })
        )
          send()
      }
      if (!request) {
        const result = new Promise((resolve) => submit(() => resolve(call.proceed(args))))
        return result.finally(() => sequencer.answered(operation))
      }
      const { oncomplete } = request
      request.oncomplete = (...results): void => {
        sequencer.answered(operation)
        oncomplete.apply(request, results)
      }
      return submit(() => call.proceed(args))
    }
    return Object.create(call, { proceed: { value: proceed } })
  }

  private requestOf({ args }: Call): Request | undefined {
    return args.find((arg): arg is Request => arg instanceof this.binding.FSReqCallback)
  }

  /** Fails a call in its own form. A harmless call carries the error, so that it comes when a real one would. */
  private fail(call: Call, operation: Operation, error: Error): unknown {
    const { binding, context } = this
    operation.fire()
    const request = this.requestOf(call)
    if (request) {
      const { oncomplete } = request
      request.oncomplete = (): void => oncomplete.call(request, error)
      return context.unseen(() => binding.access('.', 0, request))
    }
    if (!call.args.includes(binding.kUsePromises)) throw error
    const carrier = context.unseen(() => binding.access('.', 0, binding.kUsePromises)) as Promise<void>
    return carrier.finally(() => Promise.reject(error))
  }

  /** Makes the call, and shows `use` its result if it succeeds. */
  private after(call: Call, use: (result: unknown) => void): unknown {
    const request = this.requestOf(call)
    if (request) {
      const { oncomplete } = request
      request.oncomplete = (error, result): void => {
        if (!error) use(result)
        oncomplete.call(request, error, result)
      }
      return call.proceed()
    }
    const result = call.proceed()
    if (call.args.includes(this.binding.kUsePromises)) (result as Promise<unknown>).then(use, () => undefined)
    else if (result !== undefined || !call.args.some((arg) => Object(arg).errno)) use(result)
    return result
  }

  private rewriteOf(path: string, flags: unknown): Rewrite | undefined {
    if (!this.context.options.repeating || !(Number(flags) & constants.O_TRUNC)) return undefined
    return this.context.unseen(() => Rewrite.of(() => this.overlay.locate(path)))
  }

  private openFile(call: Call): unknown {
    const [target, flags] = call.args
    const file = this.fileOf(target)
    if (!file) return call.proceed()
    const operation = this.begin('open', file.name, ['EMFILE'])
    if (operation.fault) return this.fail(call, operation, fileError('EMFILE', 'open', String(target)))
    const opened = { ...file, isWritten: isWriting(flags), rewrite: this.rewriteOf(file.path, flags) }
    return this.after(call, (result) => {
      // The handle is kept, so that the garbage collector does not close one that has leaked.
      const handle = typeof result === 'number' ? { fd: result } : (result as { fd: number })
      const { fd } = handle
      if (this.open.size < MAX_OPEN) this.open.set(fd, opened)
      // Node may have kept the binding's own `close` from before the watch began, so the system is asked too.
      const inode = this.context.options.repeating && inodeOf(fd)
      const isHeld = (): boolean => this.open.get(fd) === opened && handle.fd === fd && inodeOf(fd) === inode
      this.context.hold({ kind: 'file descriptor', name: file.name, trace: operation.trace, isHeld })
      if (Number(flags) & constants.O_EXCL) this.holdLock(file.path, operation.trace)
    })
  }

  private makeFolder(call: Call): unknown {
    const path = pathOf(call.args[0])
    if (path === undefined || !LOCK.test(path)) return call.proceed()
    const trace = this.context.origins.capture()
    return this.after(call, () => this.holdLock(path, trace))
  }

  private holdLock(path: string, trace: Operation['trace']): void {
    if (!LOCK.test(path)) return
    const isHeld = (): boolean => this.context.unseen(() => existsSync(path))
    this.context.hold({ kind: 'lock file', name: this.names.nameOf(path), trace, isHeld })
  }

  private simple(call: Call, syscall: string, code: string): unknown {
    const file = this.fileOf(call.args[0])
    const operation = file && this.begin(syscall, file.name, [code])
    return operation?.fault ? this.fail(call, operation, fileError(code, syscall)) : call.proceed()
  }

  private move(call: Call, syscall: string, code: string): unknown {
    const [from, to] = call.args
    const file = this.fileOf(to)
    const operation = file && this.begin(`${syscall} to`, file.name, [code])
    if (!operation?.fault) return call.proceed()
    return this.fail(call, operation, fileError(code, syscall, String(from), String(to)))
  }

  private write(call: Call, key: string): unknown {
    const { context } = this
    const [target, , ...rest] = call.args
    const file = this.fileOf(target)
    if (!file) return call.proceed()
    const isWhole = key === 'writeFileUtf8'
    const bytes = context.options.repeating ? bytesOf(key, call.args) : Buffer.alloc(0)
    const operation = this.begin('write', file.name, ['ENOSPC'])
    const { trace } = operation
    // Node finishes the write of a whole file itself, and a test is not asked to finish its own.
    if (!isWhole && bytes.length > 1 && trace && !context.origins.isByTest(trace))
      operation.faults.add('short-write')
    const rewrite =
      isWhole && operation.fault && file.isWritten === undefined
        ? this.rewriteOf(file.path, rest[0])
        : file.rewrite
    if (operation.fault === 'short-write' && operation.faults.has('short-write')) {
      operation.fire()
      const length = shortLength(bytes)
      rewrite?.add(bytes.subarray(0, length))
      const [position, ...ending] =
        key === 'writeBuffer' ? rest.slice(2) : key === 'writeString' ? [rest[0], ...rest.slice(2)] : rest
      // On Node 20 a synchronous `writeBuffer` needs an object to put its error in.
      const last = ending.length === 0 ? [undefined, {}] : ending
      return context.unseen(() =>
        this.binding.writeBuffer(target, bytes, 0, length, position ?? null, ...last),
      )
    }
    rewrite?.add(bytes)
    if (operation.fault !== 'ENOSPC') return call.proceed()
    // The file is opened, and so emptied, before the disk turns out to be full.
    if (isWhole) call.proceed([target, '', ...rest])
    const isDamaged = rewrite?.check()
    if (isDamaged)
      context.recording.damageChecks.push(() => (context.unseen(isDamaged) ? file.name : undefined))
    return this.fail(call, operation, fileError('ENOSPC', 'write'))
  }

  /** A close that fails has still freed the descriptor. Only one that had something to write can fail. */
  private close(call: Call, fd: number): unknown {
    const file = this.open.get(fd)
    this.open.delete(fd)
    const operation = file?.isWritten ? this.begin('close', file.name, ['EIO']) : undefined
    if (!operation?.fault) return call.proceed()
    const error = fileError('EIO', 'close')
    if (call.args.length === 0) {
      operation.fire()
      return (call.proceed() as Promise<void>).then(() => Promise.reject(error))
    }
    this.context.unseen(() => closeSync(fd))
    return this.fail(call, operation, error)
  }
}
