import { types } from 'node:util'
import { whenReady } from '@ordeal/io'
import { whole } from '../options/allowed.ts'
import { type CallFault, callFault, type Hit } from './call-fault.ts'
import type { FaultHost } from './fault-host.ts'
import { changeOneLeaf, isList, sliceList } from './leaves.ts'
import type { FaultOptions } from './schedule.ts'

/** Lets the call happen and changes its result. A result that stays as it was is no firing. */
export function changingResult<Options>(
  change: (result: unknown, host: FaultHost, options: Options, args: unknown[]) => unknown,
): Hit<Options> {
  return (call, host, options) =>
    whenReady(call.proceed(), (result) => {
      const changed = change(result, host, options, call.args)
      if (!Object.is(changed, result)) host.fired()
      return changed
    })
}

function sizeOf(value: unknown): number | undefined {
  if (typeof value === 'string' || isList(value)) return value.length
  return types.isMap(value) || types.isSet(value) ? value.size : undefined
}

function firstItems(value: unknown, count: number): unknown {
  if (typeof value === 'string') return value.slice(0, count)
  if (types.isMap(value)) return new Map([...value].slice(0, count))
  if (types.isSet(value)) return new Set([...value].slice(0, count))
  return sliceList(value as unknown[], count)
}

/** An empty string, list, `Map` or `Set` in place of a full one; `undefined` for anything else. */
export function emptied(result: unknown): unknown {
  const size = sizeOf(result)
  if (size === undefined) return result === null ? null : undefined
  return size === 0 ? result : firstItems(result, 0)
}

/** Options of `faults.truncates`. */
export interface TruncatesOptions extends FaultOptions {
  /** How many items or characters are left. By default any number short of all. */
  readonly keep?: number
}

/** A string, list, buffer, `Map` or `Set` in the result loses its end. */
export const truncates: CallFault<TruncatesOptions> = callFault<TruncatesOptions>(
  'truncates',
  { keep: whole(0, Number.MAX_SAFE_INTEGER) },
  changingResult((result, host, { keep }) => {
    const isLong = (value: unknown): boolean => (sizeOf(value) ?? 0) > (keep ?? 0)
    const cut = (value: unknown): unknown => {
      const size = sizeOf(value) ?? 0
      return firstItems(value, keep ?? size - host.choose(1, size))
    }
    if (sizeOf(result) === undefined) return changeOneLeaf(result, host, isLong, cut)
    return isLong(result) ? cut(result) : result
  }),
)

function isCorruptible(value: unknown): boolean {
  if (typeof value === 'number') return Number.isFinite(value)
  if (typeof value === 'string') return value !== ''
  return typeof value === 'boolean' || typeof value === 'bigint'
}

function flipped(value: unknown, host: FaultHost): unknown {
  if (typeof value === 'boolean') return !value
  if (typeof value === 'bigint') return value ^ 1n
  if (typeof value === 'number') {
    // The lowest bit keeps a byte a byte. Where a float is too large to have one, the sign goes.
    if (Math.abs(value) >= 2 ** 24 && !Number.isSafeInteger(value)) return -value
    return value % 2 === 0 ? value + 1 : value - 1
  }
  const text = value as string
  const at = host.choose(0, text.length - 1)
  return text.slice(0, at) + String.fromCharCode(text.charCodeAt(at) ^ 1) + text.slice(at + 1)
}

/** The result with one character, byte, number or boolean in it changed, and its type kept. */
export function corrupted(result: unknown, host: FaultHost): unknown {
  return changeOneLeaf(result, host, isCorruptible, (leaf) => flipped(leaf, host))
}
