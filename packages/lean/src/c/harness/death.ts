import { constants } from 'node:os'
import { resolve } from 'node:path'
import { buffersOf, type CSignature } from '../signature.ts'
import type { SourceLine } from '../source/syntax.ts'

/** What the harness says of a child that died during a call. Text has one character for each byte. */
export interface DeathReport {
  exit?: number
  signal?: number
  /** The end of the child's standard error. */
  report: string
  /** The `file:line` of the first addresses in the report. */
  frames: string[]
  /** The address and the length of each buffer. */
  starts: [string, number][]
}

/** A crash, or undefined behaviour that a sanitizer saw. */
export interface CFault {
  /** The same for all inputs that fail in one way at one place. */
  key: string
  /** It follows "it". */
  what: string
  at: SourceLine | undefined
  isAssertion?: boolean
}

/** What reading a report needs to know of the program. `files` are those that its code is in. */
export interface FaultSetting {
  signature: CSignature
  folder: string
  files: readonly string[]
}

/** An address this near to a buffer is taken for an index into it. Blocks lie at least 32 bytes apart. */
const NEAR_BYTES = 16n

const CRASHES: Record<string, string> = {
  'heap-use-after-free': 'uses memory that was freed',
  'stack-overflow': 'overflows the stack',
  'stack-use-after-scope': 'uses a local whose block has ended',
  'stack-use-after-return': 'uses a local of a function that has returned',
  SEGV: 'crashes with a segmentation fault',
  ABRT: 'calls abort',
  FPE: 'crashes with an arithmetic exception',
  ILL: 'crashes on an illegal instruction',
}

const OVERRUN: Record<string, string> = {
  heap: 'a block from malloc',
  stack: 'a local array',
  global: 'a global array or a string literal',
}

const decoded = (bytes: string): string => Buffer.from(bytes, 'latin1').toString()

function overrun({ starts }: DeathReport, signature: CSignature, address: bigint): string | undefined {
  for (const [at, { name, type }] of buffersOf(signature).entries()) {
    const [start = '0', length = 0] = starts[at] ?? []
    const [offset, size] = [address - BigInt(start), BigInt((length * type.bits) / 8)]
    if (offset < -NEAR_BYTES || offset >= size + NEAR_BYTES) continue
    return offset < 0n
      ? `before the start of ${name}`
      : `past the end of ${name}, which has ${length} item${length === 1 ? '' : 's'}`
  }
  return undefined
}

function addressFault(death: DeathReport, { signature }: FaultSetting, kind: string, report: string): string {
  const [, access, address] = /^(READ|WRITE) of size \d+ at (0x[\da-f]+)/m.exec(report) ?? []
  const region =
    /(\w+)-buffer-(?:over|under)flow/.exec(kind)?.[1] ?? (kind === 'use-after-poison' ? 'heap' : undefined)
  if (!region || !address) return CRASHES[kind] ?? `has a memory error (${kind})`
  const place = overrun(death, signature, BigInt(address)) ?? `outside ${OVERRUN[region]}`
  return `${access === 'READ' ? 'reads' : 'writes'} ${place}`
}

/** Why a child died. Undefined if it only ran out of time. */
export function faultOf(death: DeathReport, setting: FaultSetting): CFault | undefined {
  if (death.signal === constants.signals.SIGPROF) return undefined
  const report = decoded(death.report)
  const lineOf = (text = ''): SourceLine | undefined => {
    const [, path, line] = /^(.*?):(\d+)(?::\d+)?$/.exec(text) ?? []
    const file = path && resolve(setting.folder, path)
    return file && setting.files.includes(file) ? { file, line: Number(line) } : undefined
  }
  const fault = (what: string, at: SourceLine | undefined): CFault => {
    const kind = what.replace(/-?\d+|, which has.*/g, '')
    return { key: `${kind} ${at?.file}:${at?.line}`, what, at }
  }
  const [, place, message] = /^(.*): runtime error: (.*)$/m.exec(report) ?? []
  // An address differs from run to run.
  if (message) return fault(`has undefined behaviour: ${message.replace(/ ?0x[\da-f]+/g, '')}`, lineOf(place))
  const frame = death.frames.map((text) => lineOf(decoded(text))).find(Boolean)
  const [, glibc, other] =
    /Assertion [`'‘](.*)['’] failed|Assertion failed: (.*?)(?:, function .*| \(.*)?$/m.exec(report) ?? []
  if (glibc ?? other) return { ...fault(`fails the assertion ${glibc ?? other}`, frame), isAssertion: true }
  const kind = /ERROR: AddressSanitizer: (?:attempting )?([\w-]+)/.exec(report)?.[1]
  // Where the stack runs out is a matter of chance.
  if (kind === 'stack-overflow') return { ...fault(CRASHES[kind] as string, frame), key: kind }
  if (kind) return fault(addressFault(death, setting, kind, report), frame)
  const signal = Object.entries(constants.signals).find(([, number]) => number === death.signal)?.[0]
  return fault(signal ? `is ended by ${signal}` : 'calls exit', undefined)
}
