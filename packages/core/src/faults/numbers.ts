import { types } from 'node:util'
import { type CallFault, callFault } from './call-fault.ts'
import { changeOneLeaf, isList, sliceList } from './leaves.ts'
import { changingResult } from './results.ts'
import type { FaultOptions } from './schedule.ts'

/** An array of integers would store NaN and Infinity as 0. */
function canBeNonFinite(value: unknown, holder: unknown): boolean {
  const isFloat = !types.isTypedArray(holder) || holder[Symbol.toStringTag].startsWith('Float')
  return isFloat && Number.isFinite(value)
}

/** The result, or one number in it, becomes `NaN`. */
export const nan: CallFault<FaultOptions> = callFault<FaultOptions>(
  'nan',
  {},
  changingResult((result, host) => changeOneLeaf(result, host, canBeNonFinite, () => Number.NaN)),
)

/** The result, or one number in it, becomes `Infinity` or `-Infinity`. */
export const infinity: CallFault<FaultOptions> = callFault<FaultOptions>(
  'infinity',
  {},
  changingResult((result, host) =>
    changeOneLeaf(result, host, canBeNonFinite, () => (host.choose(0, 1) === 0 ? Infinity : -Infinity)),
  ),
)

function withLastRepeated(list: unknown[]): unknown {
  const items = [...list, list.at(-1)]
  return (list.constructor as ArrayConstructor).from(items)
}

/** One list in the result, such as a vector or a row of a matrix, is an item too short or too long. */
export const wrongShape: CallFault<FaultOptions> = callFault<FaultOptions>(
  'wrongShape',
  {},
  changingResult((result, host) =>
    changeOneLeaf(
      result,
      host,
      (value) => isList(value) && value.length > 0,
      (list) =>
        host.choose(0, 1) === 0 ? sliceList(list as unknown[], -1) : withLastRepeated(list as unknown[]),
    ),
  ),
)
