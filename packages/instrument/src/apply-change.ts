import MagicString from 'magic-string'
import { branchesOf, probeBody } from './coverage-probes.ts'
import { parse } from './parse.ts'
import type { TextSpan } from './spans.ts'
import { type NodePath, walk } from './walk.ts'

/** Text to put in the place of one node. */
export interface Change extends TextSpan {
  readonly replacement: string
}

const PROBE = 'globalThis.__ordealMutant?.()'
const HOLDS_STATEMENTS = /^(Program|BlockStatement|StaticBlock|SwitchCase)$/

/** The innermost node that holds all of a span. */
function nodeAround(code: string, file: string, { start, end }: TextSpan): NodePath | undefined {
  const program = parse(code, file)
  let found: NodePath | undefined
  if (program)
    walk(program, {
      enter(path) {
        if (path.parent && (path.node.start > start || path.node.end < end)) return 'skip'
        found = path
      },
    })
  return found
}

/** A module with one change made, and a probe that says when the statement or branch around it runs. */
export function applyChange(code: string, file: string, change: Change): string {
  const { start, end } = change
  const own = nodeAround(code, file, change)
  // `a && b` may have become `a || b`, inside `a && b && c`.
  const isOperand = own?.parent?.node.type === 'LogicalExpression'
  const replacement = isOperand ? `(${change.replacement})` : change.replacement
  const changed = code.slice(0, start) + replacement + code.slice(end)
  const text = new MagicString(changed)
  for (let path = own; path?.parent; path = path.parent) {
    const { node, parent, key } = path
    if (branchesOf(parent.node).includes(node)) {
      // The nodes are those of the original, in which the change may have another length.
      const moved = { ...node, end: node.end + changed.length - code.length }
      probeBody(text, path === own && moved.type === 'BlockStatement' ? { ...moved, body: [] } : moved, PROBE)
      break
    }
    if (HOLDS_STATEMENTS.test(parent.node.type) && key !== 'test') {
      text.prependRight(node.start, `;${PROBE};`)
      break
    }
  }
  return text.toString()
}
