import childProcess from 'node:child_process'
import { EventEmitter } from 'node:events'
import { PassThrough, Readable } from 'node:stream'
import { promisify } from 'node:util'
import { type Diversion, type Patches, PROCESS_FUNCTIONS } from '@ordeal/io'
import { isMarked, isWatched, record } from './reached.ts'

const SHELL = /(^|[\\/])(ba|da|z|k)?sh$/

/** A process that prints nothing and succeeds. */
function quietChild(done: unknown): object {
  const [stdout, stderr] = [Readable.from([]), Readable.from([])]
  const self = (): object => child
  const child = Object.assign(new EventEmitter(), {
    stdin: new PassThrough().resume(),
    stdout,
    stderr,
    exitCode: 0,
  })
  Object.assign(child, { kill: () => true, send: () => true, ref: self, unref: self, disconnect: self })
  process.nextTick(() => {
    for (const event of ['spawn', 'exit', 'close']) child.emit(event, 0, null)
    if (typeof done === 'function') done(null, '', '')
  })
  return child
}

function diversion(name: string): Diversion {
  return (args) => {
    const [file, ...rest] = args
    const list = Array.isArray(rest[0]) ? rest[0].map(String) : []
    const options = Object(rest.find((one) => typeof one === 'object' && one && !Array.isArray(one)))
    const argv = [String(file), ...list]
    if (!isWatched('process') && !argv.some(isMarked)) return undefined
    const script = SHELL.test(String(file)) ? list.findIndex((word) => /^-[a-z]*c$/.test(word)) + 1 : 0
    const viaShell = /^exec(Sync)?$/.test(name) || options.shell
    const command = viaShell ? argv.join(' ') : script > 0 ? (list[script] ?? '') : argv
    record({ sink: 'process', api: `child_process.${name}`, command, env: options.env && { ...options.env } })
    const output = options.encoding && options.encoding !== 'buffer' ? '' : Buffer.alloc(0)
    if (name === 'spawnSync')
      return () => ({
        status: 0,
        signal: null,
        stdout: output,
        stderr: output,
        output: [null, output, output],
      })
    return name.endsWith('Sync') ? () => output : () => quietChild(rest.at(-1))
  }
}

/** Lets `node:child_process` be intercepted. */
export function divertProcesses(patches: Patches): void {
  const members = childProcess as unknown as Record<string, (...args: unknown[]) => unknown>
  for (const name of PROCESS_FUNCTIONS) {
    const original = members[name] as (...args: unknown[]) => unknown
    const offer = diversion(name)
    if (!(promisify.custom in original)) {
      patches.divert(childProcess, name, offer)
      continue
    }
    const promised = promisify(original) as (...args: unknown[]) => unknown
    const plain = (...args: unknown[]): unknown => (offer(args) ?? (() => original(...args)))()
    // Node's own promisified form calls the original directly.
    const custom = (...args: unknown[]): unknown => {
      const child = offer(args)?.()
      return child ? Object.assign(Promise.resolve({ stdout: '', stderr: '' }), { child }) : promised(...args)
    }
    patches.set(members, name, Object.assign(plain, { [promisify.custom]: custom }))
  }
}
