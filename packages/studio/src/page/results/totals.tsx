import type { VNode } from 'preact'
import { grouped } from '../../wording.ts'

interface TotalsProps {
  text: string
  rows: number
  /** How many rows the table shows while it is folded. */
  maxFolded: number
  folding: [isFolded: boolean, setFolded: (isFolded: boolean) => void]
}

/** The totals above a table, and the button that unfolds a long one. */
export function Totals({ text, rows, maxFolded, folding: [isFolded, setFolded] }: TotalsProps): VNode {
  return (
    <div class="totals">
      <p>{text}</p>
      {rows > maxFolded && (
        <button type="button" aria-expanded={!isFolded} onClick={() => setFolded(!isFolded)}>
          {isFolded ? `Show all ${grouped(rows)}` : 'Show fewer'}
        </button>
      )}
    </div>
  )
}
