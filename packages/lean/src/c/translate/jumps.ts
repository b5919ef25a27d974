import { read, truth } from '../../ir/build.ts'
import type { Statement, Variable } from '../../ir/program.ts'
import { BOOL } from '../../ir/types.ts'
import type { CFrame } from './frame.ts'

/** The end of a block, as somewhere to jump to. */
export interface CJumpTarget {
  label: symbol
  /** How many loops stand around the block. */
  depth: number
}

/** No `leave` may cross a loop. A jump out of loops sets a flag and breaks, and the flag is tested after each. */
export class Jumps {
  private readonly frame: CFrame
  /** For each loop that is open, the jumps that lead out of it. */
  private readonly loops: Map<CJumpTarget, Variable>[] = []

  constructor(frame: CFrame) {
    this.frame = frame
  }

  target(): CJumpTarget {
    return { label: Symbol('block'), depth: this.loops.length }
  }

  /** Writes a jump. */
  to(target: CJumpTarget): void {
    const { frame } = this
    const escapes = this.loops.length > target.depth ? this.loops.at(-1) : undefined
    if (!escapes) return void frame.out.push({ kind: 'leave', label: target.label })
    const flag = escapes.get(target) ?? { name: 'hasJumped', type: BOOL }
    escapes.set(target, flag)
    frame.set(flag, truth(true))
    frame.out.push({ kind: 'break' })
  }

  /** Writes the loop that `make` gives. */
  loop(make: () => Statement): void {
    const { frame } = this
    const escapes = new Map<CJumpTarget, Variable>()
    this.loops.push(escapes)
    const loop = make()
    this.loops.pop()
    for (const flag of escapes.values()) frame.set(flag, truth(false))
    frame.out.push(loop)
    for (const [target, flag] of escapes)
      frame.out.push({ kind: 'if', test: read(flag), yes: frame.apart(() => this.to(target))[0], no: [] })
  }
}

const isLeave = (statement: Statement | undefined, { label }: CJumpTarget): boolean =>
  statement?.kind === 'leave' && statement.label === label

function withoutLastLeave(body: Statement[], target: CJumpTarget): Statement[] {
  const last = body.at(-1)
  if (isLeave(last, target)) return body.slice(0, -1)
  if (last?.kind !== 'if') return body
  return body.with(-1, {
    ...last,
    yes: withoutLastLeave(last.yes, target),
    no: withoutLastLeave(last.no, target),
  })
}

function leaves(body: Statement[], target: CJumpTarget): boolean {
  return body.some((one) => {
    const inner = one.kind === 'if' ? [...one.yes, ...one.no] : one.kind === 'block' ? one.body : []
    return isLeave(one, target) || leaves(inner, target)
  })
}

/** Statements whose end is a target. They become a block only if a jump there skips something. */
export function blockOf(statements: Statement[], target: CJumpTarget): Statement[] {
  const body = withoutLastLeave(statements, target)
  return leaves(body, target) ? [{ kind: 'block', label: target.label, body }] : body
}
