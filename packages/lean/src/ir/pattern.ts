/** A regular expression over code units, which is matched by backtracking as JavaScript's are. */
export type Pattern =
  /** One unit within one of some ranges, whose ends are included. */
  | { kind: 'unit'; ranges: [from: number, to: number][] }
  | { kind: 'sequence' | 'choice'; parts: Pattern[] }
  /** `groups` are the numbers of the groups within it, which each round starts without. */
  | {
      kind: 'repeat'
      part: Pattern
      min: number
      max?: number | undefined
      isGreedy: boolean
      groups: number[]
    }
  /** Groups are numbered from 0. */
  | { kind: 'group'; part: Pattern; number: number }
  | { kind: 'ahead'; part: Pattern; isWanted: boolean }
  | { kind: 'edge'; edge: 'textStart' | 'textEnd' | 'lineStart' | 'lineEnd' | 'word' | 'notWord' }
