import type { EndedCall } from '../call/call.ts'
import { FIRST_CEILING } from '../hints/hints.ts'
import { valuesIn } from '../inputs/extremes.ts'

const CEILINGS = [FIRST_CEILING, 1e7, 1e9, 1e15]
/** Work or a result of this size, from a large number, shows that the number is taken for a size. */
const LARGE = 5000
const HEAVY_LOAD = 0.005
const PROOFS_NEEDED = 3

/** Lets numbers grow by stages, for as long as a call's cost does not grow with them. */
export class Sizes {
  private stage = 0
  private proofs = 0
  private isCostly = false

  /** Learns from a call whose largest finite number had this size. */
  note(largest: number, { ending, load, turns }: EndedCall): void {
    if (this.isCostly || largest < (CEILINGS[this.stage] as number) / 10) return
    const result = ending.kind === 'returned' ? valuesIn(ending.value) : []
    const lengths = result.map((value) =>
      typeof value === 'string' || Array.isArray(value)
        ? value.length
        : ArrayBuffer.isView(value)
          ? value.byteLength
          : 0,
    )
    const isRefusedSize =
      ending.kind === 'threw' &&
      ending.error instanceof RangeError &&
      /length|alloc|size/i.test(ending.error.message)
    this.isCostly = isRefusedSize || load > HEAVY_LOAD || Math.max(turns, result.length, ...lengths) >= LARGE
    if (largest <= (CEILINGS[this.stage] as number) * 2) this.proofs++
  }

  /** The size of the largest number for the next round. */
  ceiling(): number {
    if (!this.isCostly && this.proofs >= PROOFS_NEEDED && this.stage < CEILINGS.length - 1) {
      this.stage++
      this.proofs = 0
    }
    return CEILINGS[this.stage] as number
  }
}
