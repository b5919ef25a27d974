import { type Node, visitorKeys } from 'oxc-parser'

/** A node, and the way up from it to the program. */
export interface NodePath<N extends Node = Node> {
  node: N
  parent: NodePath | undefined
  /** The property of the parent that holds the node. */
  key: string
}

/** What `walk` calls. Returning `'skip'` from `enter` leaves out the node's children, and its `leave`. */
export interface Visitor {
  enter?(path: NodePath): 'skip' | undefined
  leave?(path: NodePath): void
}

/** Visits every node in source order. It keeps its own stack, as generated code can nest deeper than ours may. */
export function walk(root: Node, visitor: Visitor): void {
  const pending: NodePath[] = [{ node: root, parent: undefined, key: '' }]
  /** The innermost node that has been entered and not yet left. */
  let open: NodePath | undefined
  const leaveUpTo = (ancestor: NodePath | undefined): void => {
    for (; open && open !== ancestor; open = open.parent) visitor.leave?.(open)
  }
  for (let path = pending.pop(); path; path = pending.pop()) {
    leaveUpTo(path.parent)
    if (visitor.enter?.(path) === 'skip') continue
    open = path
    pushChildren(path, pending)
  }
  leaveUpTo(undefined)
}

/** The last child goes first, so that the first is on top. */
function pushChildren(parent: NodePath, pending: NodePath[]): void {
  const fields = parent.node as unknown as Record<string, Node | (Node | null)[] | null | undefined>
  const keys = visitorKeys[parent.node.type] ?? []
  for (let at = keys.length - 1; at >= 0; at--) {
    const key = keys[at] as string
    const value = fields[key]
    if (!Array.isArray(value)) {
      if (value) pending.push({ node: value, parent, key })
      continue
    }
    for (let index = value.length - 1; index >= 0; index--) {
      const node = value[index]
      if (node) pending.push({ node, parent, key })
    }
  }
}

const WRAPPERS = new Set([
  'ParenthesizedExpression',
  'ChainExpression',
  'TSAsExpression',
  'TSSatisfiesExpression',
  'TSNonNullExpression',
  'TSTypeAssertion',
  'TSInstantiationExpression',
])

/** The expression inside any parentheses and type syntax. */
export function unwrap(node: Node): Node {
  let inner = node
  while (WRAPPERS.has(inner.type) && 'expression' in inner) inner = inner.expression as Node
  return inner
}

/** The expression together with any parentheses and type syntax around it. */
export function wrapped(path: NodePath): NodePath {
  let outer = path
  while (outer.parent && outer.key === 'expression' && WRAPPERS.has(outer.parent.node.type))
    outer = outer.parent
  return outer
}

/** The name of a property or member, unless it is computed at run time. */
export function keyName(key: Node, computed: boolean): string | undefined {
  if (key.type === 'Literal') return String(key.value)
  if (key.type === 'PrivateIdentifier') return `#${key.name}`
  return key.type === 'Identifier' && !computed ? key.name : undefined
}
