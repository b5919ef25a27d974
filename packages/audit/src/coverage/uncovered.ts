import { enclosingFunction, isFunction, type NodePath, walk } from '@ordeal/instrument'
import type { FileCoverage } from '@ordeal/vitest'
import { lineHits } from './counts.ts'
import type { Source } from './source.ts'

/** Lines that no test runs, and what would run them. */
export interface UncoveredLines {
  readonly lines: readonly number[]
  /** The dotted name of their function. Empty for code that runs as the module loads. */
  readonly function: string
  readonly suggestion: string
}

/** What it takes to get from a node's parent into the node. Undefined if nothing stands between. */
function conditionOf({ node, parent, key }: NodePath, source: Source): string | undefined {
  const holder = parent?.node
  const code = (part: { start: number; end: number }): string => `\`${source.quoted(part)}\``
  switch (holder?.type) {
    case 'IfStatement':
    case 'ConditionalExpression':
      if (key === 'test') return undefined
      return `test when ${code(holder.test)}${key === 'alternate' ? ' is false' : ''}`
    case 'SwitchCase': {
      const outer = parent?.parent?.node
      const subject = outer?.type === 'SwitchStatement' ? code(outer.discriminant) : 'the value'
      return `test when ${subject} ${holder.test ? `is ${code(holder.test)}` : 'matches no case'}`
    }
    case 'TryStatement':
      return key === 'handler'
        ? `make the \`try\` on line ${source.positionOf(holder.start).line} throw`
        : undefined
    case 'ForOfStatement':
    case 'ForInStatement':
      return key === 'body' ? `test when ${code(holder.right)} is not empty` : undefined
    case 'WhileStatement':
    case 'ForStatement':
      return key === 'body' && holder.test ? `test when ${code(holder.test)}` : undefined
    case 'BlockStatement':
    case 'Program': {
      const guard = holder.body[holder.body.indexOf(node as never) - 1]
      if (guard?.type === 'IfStatement') return `test when ${code(guard.test)} is false`
      return guard && `test a call that gets past line ${source.positionOf(guard.end).line}`
    }
    default:
      return undefined
  }
}

function suggestionFor(first: NodePath, last: NodePath, source: Source): string {
  const expecting = last.node.type === 'ThrowStatement' ? ', and expect the error' : ''
  for (let path = first; path.parent; path = path.parent) {
    const condition = conditionOf(path, source)
    if (condition) return condition + expecting
    if (!isFunction(path.parent.node)) continue
    if (path.parent.key !== 'arguments') return `call ${enclosingFunction(path)}()`
    return `have the callback on line ${source.positionOf(path.parent.node.start).line} run`
  }
  return 'import the module in a test'
}

const holds = (outer: NodePath, inner: NodePath): boolean =>
  outer.node.start <= inner.node.start && inner.node.end <= outer.node.end

/** The outermost statement that starts on each of some lines, or else the outermost expression. */
function startsOf(lines: ReadonlySet<number>, source: Source): Map<number, NodePath> {
  const starts = new Map<number, NodePath>()
  if (!source.program) return starts
  walk(source.program, {
    enter(path): undefined {
      const { line } = source.positionOf(path.node.start)
      const isBody = path.key === 'body' && path.parent?.node.type === 'ArrowFunctionExpression'
      const isRun = isBody || path.key === 'value' || /(Statement|VariableDeclaration)$/.test(path.node.type)
      const isHolder = path.node.type === 'BlockStatement' || isFunction(path.node)
      if (lines.has(line) && !starts.has(line) && isRun && !isHolder) starts.set(line, path)
    },
  })
  return starts
}

/** Each stretch of lines that no test runs, with a suggestion. One stretch is what one missing case would reach. */
export function uncoveredLines(source: Source, data: FileCoverage): UncoveredLines[] {
  const hits = [...lineHits(data)].sort(([a], [b]) => a - b)
  const starts = startsOf(new Set(hits.flatMap(([line, count]) => (count === 0 ? line : []))), source)
  const stretches: { lines: number[]; first: NodePath | undefined; last: NodePath | undefined }[] = []
  let open: (typeof stretches)[0] | undefined
  for (const [line, count] of hits) {
    const path = starts.get(line)
    const block = open?.first?.parent
    if (count > 0) open = undefined
    else if (open && (!path || (block && holds(block, path)))) {
      open.lines.push(line)
      if (path?.parent === block) open.last = path
    } else {
      open = { lines: [line], first: path, last: path }
      stretches.push(open)
    }
  }
  return stretches.map(({ lines, first, last }) => ({
    lines,
    function: first ? enclosingFunction(first) : '',
    suggestion: first && last ? suggestionFor(first, last, source) : 'write a test that gets here',
  }))
}
