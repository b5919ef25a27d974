import type { Node } from 'oxc-parser'
import { deadBranchFiller } from './dead-branches.ts'
import { enclosingFunction } from './function-name.ts'
import { parse } from './parse.ts'
import { calledFunction, mentionsRuntime } from './runtime-calls.ts'
import { isFunction, type Resolver, resolver } from './scope.ts'
import { type NodePath, unwrap, walk } from './walk.ts'

/** A stretch of source text, as offsets in UTF-16 units. */
export interface TextSpan {
  readonly start: number
  readonly end: number
}

/** A function, under the dotted name that `enclosingFunction` gives to what is in it. */
export interface FunctionSpan extends TextSpan {
  readonly name: string
}

/** Every function of a module, outer ones first. */
export function functionSpans(code: string, file: string): FunctionSpan[] {
  const spans: FunctionSpan[] = []
  const program = parse(code, file)
  if (!program) return spans
  walk(program, {
    enter(path) {
      const { node } = path
      if (!isFunction(node)) return
      const name = enclosingFunction({ node, parent: path, key: 'body' })
      spans.push({ name, start: node.start, end: node.end })
    },
  })
  return spans
}

/** Whether all that a node does is to call the runtime, or to act on a firing. */
function isOnlyChaos(path: NodePath, resolve: Resolver): boolean {
  const child = (node: Node, key: string): NodePath => ({ node, parent: path, key })
  const { node } = path
  if (deadBranchFiller(path, resolve) !== undefined) return true
  if (node.type === 'BlockStatement')
    return node.body.length > 0 && node.body.every((each) => isOnlyChaos(child(each, 'body'), resolve))
  if (node.type === 'IfStatement')
    return !node.alternate && isOnlyChaos(child(node.consequent, 'consequent'), resolve) && isSite(node.test)
  const callee = calledFunction(
    unwrap(node.type === 'ExpressionStatement' ? node.expression : node),
    path,
    resolve,
  )
  return callee !== undefined && callee !== 'buggifyValue'

  function isSite(test: Node): boolean {
    const inner = unwrap(test)
    return inner.type === 'LogicalExpression' && inner.operator === '&&'
      ? isSite(inner.left) || isSite(inner.right)
      : calledFunction(inner, path, resolve) === 'buggify'
  }
}

/** The parts of a module that do nothing in production: calls of the runtime, and what only a firing reaches. */
export function chaosSpans(code: string, file: string): TextSpan[] {
  const spans: TextSpan[] = []
  const program = mentionsRuntime(code) ? parse(code, file) : undefined
  if (!program) return spans
  const resolve = resolver(program)
  walk(program, {
    enter(path) {
      const { node } = path
      if (isOnlyChaos(path, resolve)) {
        spans.push({ start: node.start, end: node.end })
        return 'skip'
      }
      // Its first argument is the value that production uses.
      if (node.type === 'CallExpression' && calledFunction(node, path, resolve) === 'buggifyValue')
        spans.push(...node.arguments.slice(1).map(({ start, end }) => ({ start, end })))
    },
  })
  return spans
}
