import fs from 'node:fs'
import { intercept } from '../intercept/intercept.ts'
import { andSync, fileFunctions } from './file-functions.ts'

/** The kinds of side effect that code can have through Node. */
export type Effect = 'fs' | 'process' | 'net' | 'native'

/** Some functions of one object that have an effect, always or only with certain arguments. */
export interface EntryPoints {
  readonly effect: Effect
  /** The object's name in messages, such as `fs.promises`. */
  readonly label: string
  /** Undefined on a Node that lacks it. */
  readonly owner: object | undefined
  readonly names: readonly string[]
  when?(args: readonly unknown[]): boolean
}

type Rows = Omit<EntryPoints, 'effect'>[]
type Module = Record<string, { prototype: object } | undefined>

/** The functions of `node:child_process` that start a process. */
export const PROCESS_FUNCTIONS: readonly string[] = [...andSync(['exec', 'execFile', 'spawn']), 'fork']

const { O_WRONLY, O_RDWR, O_CREAT, O_TRUNC, O_APPEND } = fs.constants
const words = (text: string): string[] => text.split(' ')

function writes(flag: unknown): boolean {
  if (typeof flag === 'number') return (flag & (O_WRONLY | O_RDWR | O_CREAT | O_TRUNC | O_APPEND)) !== 0
  return typeof flag === 'string' && /[wa+]/.test(flag)
}

/** A built-in module, or undefined where this Node, build or thread has none of that name. */
function builtin(name: string): Module | undefined {
  try {
    return process.getBuiltinModule(`node:${name}`) as Module | undefined
  } catch {
    return undefined
  }
}

/** The prototype that all open files share. */
export async function fileHandlePrototype(): Promise<object> {
  const handle = await fs.promises.open(process.execPath)
  await handle.close()
  return Object.getPrototypeOf(handle)
}

function fileRows(fileHandles: object): Rows {
  const changes = andSync(fileFunctions('changes', 'moves', 'makes temporary', 'changes open file'))
  const sqlite = builtin('sqlite')
  return [
    ...Object.entries({ fs, 'fs.promises': fs.promises }).flatMap(
      ([label, owner]): Rows => [
        { label, owner, names: changes },
        { label, owner, names: andSync(fileFunctions('opens')), when: ([, flag]) => writes(flag) },
        { label, owner, names: andSync(['readFile']), when: ([, options]) => writes(Object(options).flag) },
      ],
    ),
    // Node's own standard output goes through these.
    {
      label: 'fs',
      owner: fs,
      names: andSync(fileFunctions('writes open file')),
      when: ([fd]) => fd !== 1 && fd !== 2,
    },
    // Even a file that was opened for reading can have its mode changed.
    { label: 'FileHandle', owner: fileHandles, names: words('chmod chown utimes') },
    { label: 'v8', owner: builtin('v8'), names: words('writeHeapSnapshot setHeapSnapshotNearHeapLimit') },
    { label: 'process.report', owner: process.report, names: ['writeReport'] },
    { label: 'trace_events', owner: builtin('trace_events'), names: ['createTracing'] },
    {
      label: 'wasi',
      owner: builtin('wasi'),
      names: ['WASI'],
      when: ([options]) => Object.keys(Object(options).preopens ?? {}).length > 0,
    },
    {
      label: 'sqlite',
      owner: sqlite,
      names: words('Database DatabaseSync backup'),
      when: ([path]) => path !== ':memory:',
    },
    {
      // A database in memory can still write a file.
      label: 'sqlite',
      owner: sqlite?.DatabaseSync?.prototype,
      names: words('exec prepare'),
      when: ([sql]) =>
        /(^|;)\s*(ATTACH\b(?!\s*(DATABASE\s*)?':memory:')|VACUUM\b[^;]*\bINTO\b)/i.test(String(sql)),
    },
  ]
}

function processRows(): Rows {
  const children = builtin('child_process')
  return [
    { label: 'child_process', owner: children, names: PROCESS_FUNCTIONS },
    { label: 'child_process', owner: children?.ChildProcess?.prototype, names: ['spawn'] },
    { label: 'process', owner: process, names: words('exit reallyExit abort kill execve disconnect') },
    { label: 'worker_threads', owner: builtin('worker_threads'), names: ['Worker'] },
  ]
}

function networkRows(): Rows {
  const net = builtin('net')
  const resolvers = [builtin('dns'), builtin('dns/promises')].flatMap((dns) => [
    dns,
    dns?.Resolver?.prototype,
  ])
  return [
    { label: 'net', owner: net?.Socket?.prototype, names: ['connect'] },
    { label: 'net', owner: net?.Server?.prototype, names: ['listen'] },
    { label: 'net', owner: net, names: ['BoundSocket'] },
    {
      label: 'dgram',
      owner: builtin('dgram')?.Socket?.prototype,
      names: andSync(words('bind connect send')),
    },
    ...['inspector', 'inspector/promises'].map((name) => ({
      label: 'inspector',
      owner: builtin(name),
      names: ['open'],
    })),
    { label: 'globalThis', owner: globalThis, names: words('fetch WebSocket EventSource') },
    ...resolvers.map((owner) => ({
      label: 'dns',
      owner,
      names: Object.getOwnPropertyNames(owner ?? {}).filter((name) => /^(lookup|resolve|reverse)/.test(name)),
    })),
  ]
}

function nativeRows(): Rows {
  const ffi = builtin('ffi')
  return [
    { label: 'process', owner: process, names: ['dlopen'] },
    // All of it loads a library, or reads and writes memory by its address.
    { label: 'ffi', owner: ffi, names: Object.keys(ffi ?? {}) },
    { label: 'sqlite', owner: builtin('sqlite')?.DatabaseSync?.prototype, names: ['loadExtension'] },
  ]
}

/** Every way through Node's own modules to these kinds of effect. Functions that only call one are left out. */
export async function entryPoints(effects: readonly Effect[]): Promise<EntryPoints[]> {
  const fileHandles = effects.includes('fs') ? await fileHandlePrototype() : {}
  const rows = { fs: () => fileRows(fileHandles), process: processRows, net: networkRows, native: nativeRows }
  // An experimental module warns as it loads, and it was not the user who loaded it.
  const dispose = intercept((patches) => patches.set(process, 'emitWarning', () => {}))
  try {
    return effects.flatMap((effect) => rows[effect]().map((row) => ({ ...row, effect })))
  } finally {
    dispose()
  }
}

/** All the kinds of effect. */
export const EFFECTS: readonly Effect[] = ['fs', 'process', 'net', 'native']
