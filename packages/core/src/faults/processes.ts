import { ChildProcess } from 'node:child_process'
import { constants } from 'node:os'
import { basename } from 'node:path'
import { types } from 'node:util'
import type { Call } from '@ordeal/io'
import { errnoOf, nodeBinding, patchMethods } from '@ordeal/io'
import { unreachable } from '@ordeal/runtime'
import * as v from 'valibot'
import { type Allowed, FLAG, oneOf, TEXT, whole } from '../options/allowed.ts'
import {
  FAKE_PID,
  type FakeExit,
  fakeChild,
  PIPE_BYTES,
  type SpawnRequest,
  signalName,
} from './fake-child.ts'
import { defineFault, type Fault } from './fault.ts'
import type { FaultHost } from './fault-host.ts'
import { checkAndName } from './options.ts'
import type { FaultOptions } from './schedule.ts'

/** What both faults on processes accept. */
export interface ProcessOptions extends FaultOptions {
  /** Limits it to the command lines that start with these words, such as `git push`, or that match. */
  readonly command?: string | RegExp
}

const COMMAND: Allowed = {
  wanted: 'a string or a regular expression',
  schema: v.union([v.string(), v.custom(types.isRegExp)]),
}
const START_ERRORS = ['ENOENT', 'EACCES', 'EAGAIN', 'EMFILE'] as const

function matches(filter: ProcessOptions['command'], { file, args, shell }: SpawnRequest): boolean {
  if (filter === undefined) return true
  // cmd.exe gets its command in quotes.
  const script = shell
    ? String(args.at(-1)).replace(/^"(.*)"$/s, args.includes('/c') ? '$1' : '$&')
    : undefined
  const [program = '', ...rest] = script?.trim().split(/\s+/) ?? [file, ...args.slice(1)]
  const short = basename(program.replace(/^["']|["']$/g, '')).replace(/\.(exe|cmd|bat)$/i, '')
  return [program, short].some((first) => {
    const line = [first, ...rest].join(' ')
    return typeof filter === 'string' ? `${line} `.startsWith(`${filter} `) : line.search(filter) >= 0
  })
}

/** What the binding gives for a synchronous process. Node builds its errors from this. */
function syncResult(request: SpawnRequest, { exitCode = 1, signal, stderr = '', code }: FakeExit): object {
  if (code) return { error: errnoOf(code), status: null, signal: null, output: null, pid: 0 }
  const pipes = request.stdio as { type: string; input?: ArrayBufferView }[]
  const output = pipes.map(({ type }, fd) =>
    fd > 0 && (type === 'pipe' || type === 'overlapped') ? Buffer.from(fd === 2 ? stderr : '') : null,
  )
  const broken = (pipes[0]?.input?.byteLength ?? 0) > PIPE_BYTES ? { error: errnoOf('EPIPE') } : {}
  return { ...broken, status: signal ? null : exitCode, signal: signal ?? null, output, pid: FAKE_PID }
}

function processFault(
  name: string,
  options: ProcessOptions,
  start: (child: ChildProcess, request: SpawnRequest) => void,
  run: (request: SpawnRequest, host: FaultHost) => object,
): Fault {
  return defineFault({
    name,
    options,
    install(host) {
      const hit = (call: Call): unknown => {
        const request = call.args[0] as SpawnRequest
        const acting = matches(options.command, request) && host.admit()
        if (!acting) return call.proceed()
        acting.fired()
        return call.self instanceof ChildProcess ? start(call.self, request) : run(request, host)
      }
      const undos = [ChildProcess.prototype, nodeBinding('spawn_sync')].map((owner) =>
        patchMethods(owner, ['spawn'], host, hit),
      )
      return () => {
        for (const undo of undos) undo()
      }
    },
  })
}

/** Options of `faults.processFails`. */
export interface ProcessFailsOptions extends ProcessOptions {
  /** Default 1. */
  readonly exitCode?: number
  /** What it prints before it ends. */
  readonly stderr?: string
  /** It is killed by this signal, and has no exit code. */
  readonly signal?: NodeJS.Signals
  /** It cannot be started, for this reason. */
  readonly code?: (typeof START_ERRORS)[number]
}

/** A child process fails as soon as it is spawned. The real one is never started. */
export function processFails(options: ProcessFailsOptions = {}): Fault {
  const name = checkAndName('processFails', undefined, options, {
    command: COMMAND,
    exitCode: whole(1, 255),
    stderr: TEXT,
    signal: {
      wanted: 'a name such as SIGKILL',
      schema: v.picklist(Object.keys(constants.signals)),
    },
    code: oneOf(START_ERRORS),
  })
  if ([options.exitCode, options.signal, options.code].filter((each) => each !== undefined).length > 1) {
    throw new TypeError(
      'faults.processFails takes only one of exitCode, signal and code: a process ends in one way.',
    )
  }
  return processFault(
    name,
    options,
    (child, request) => fakeChild(child, request, options),
    (request) => syncResult(request, options),
  )
}

/** Options of `faults.processHangs`. */
export interface ProcessHangsOptions extends ProcessOptions {
  /** It lives through `SIGTERM`, so that only a harder signal ends it. */
  readonly ignoresSigterm?: boolean
}

/** A child process prints nothing and runs until it is killed. The real one is never started. */
export function processHangs(options: ProcessHangsOptions = {}): Fault {
  const name = checkAndName('processHangs', undefined, options, { command: COMMAND, ignoresSigterm: FLAG })
  const ignores = options.ignoresSigterm ? 'SIGTERM' : undefined
  return processFault(
    name,
    options,
    (child, request) => fakeChild(child, request, undefined, ignores),
    (request, host) => {
      const signal = signalName(request.killSignal ?? constants.signals.SIGTERM)
      if (!request.timeout || signal === ignores) {
        // The real call would never return, so no `catch` may make this pass.
        const reason = 'a synchronous child process hangs for good, as no timeout ends it'
        unreachable(reason, request.args)
        throw new Error(`Under the fault ${name}, ${reason}.`)
      }
      host.shiftClock(request.timeout)
      return { ...syncResult(request, { signal }), error: errnoOf('ETIMEDOUT') }
    },
  )
}
