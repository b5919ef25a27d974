import MagicString from 'magic-string'
import type { BinaryExpression, Node, SwitchStatement } from 'oxc-parser'
import { parse } from './parse.ts'
import { isFunction } from './scope.ts'
import { sourceConstant } from './source-constants.ts'
import { SourceLiterals } from './source-literals.ts'
import { type NodePath, unwrap, walk } from './walk.ts'

// Each probe is whole in itself and does nothing outside a search. So ordinary tests can share the
// module, and a function that is sent elsewhere as text still works there.

/**
 * `edges` guides a search. `literals` also tells a scan which literals each function has. `loops` only
 * lets a search stop an endless loop, and changes no coverage figure.
 */
export type ProbeLevel = 'edges' | 'literals' | 'loops'

const TURN = 'globalThis.__ordealTurn?.()'
const COMPARISONS = new Set(['===', '!==', '==', '!=', '<', '<=', '>', '>='])
const HAS_BODY =
  /^((For|ForIn|ForOf|While|DoWhile)Statement|Function(Declaration|Expression)|ArrowFunctionExpression|CatchClause)$/
/** Their expressions are evaluated by the compiler, or never. */
const NOT_RUN =
  /^(TSEnumDeclaration|TSTypeAnnotation|TSTypeAliasDeclaration|TSInterfaceDeclaration|ImportDeclaration)$/
const MAX_CONSTANTS = 200
const MAX_CASES = 64

/** Has `probe` run first in a block, a statement or an expression. */
export function probeBody(text: MagicString, body: Node, probe: string): void {
  if (body.type === 'BlockStatement') {
    const directive = body.body.findLast((statement) => 'directive' in statement && statement.directive)
    text.prependLeft(directive ? directive.end : body.start + 1, `;${probe};`)
  } else {
    const isStatement = /(Statement|Declaration)$/.test(body.type)
    text.prependRight(body.start, isStatement ? `{${probe};` : `(${probe},`)
    text.appendLeft(body.end, isStatement ? '}' : ')')
  }
}

/** The blocks and expressions of a node that run only sometimes. */
export function branchesOf(node: Node): (Node | null | undefined)[] {
  if (HAS_BODY.test(node.type)) return [(node as { body?: Node | null }).body]
  if (node.type === 'ConditionalExpression') return [node.consequent, node.alternate]
  if (node.type === 'IfStatement')
    return [node.consequent, node.alternate?.type === 'IfStatement' ? undefined : node.alternate]
  return node.type === 'LogicalExpression' ? [node.right] : []
}

/** Whether no input could be steered by knowing this operand. */
function isDull(operand: Node): boolean {
  const node = unwrap(operand)
  if (node.type === 'Literal') return typeof node.value !== 'number' && typeof node.value !== 'string'
  return node.type === 'UnaryExpression'
    ? node.operator === 'typeof' || node.operator === 'void'
    : node.type === 'Identifier' && node.name === 'undefined'
}

function isTelling({ node, parent }: NodePath): boolean {
  return (
    node.type === 'BinaryExpression' &&
    COMPARISONS.has(node.operator) &&
    parent?.node.type !== 'ForStatement' &&
    !isDull(node.left) &&
    !isDull(node.right)
  )
}

/** Between two operands stand only the operator, spaces and comments. */
const BEFORE_OPERATOR = /(?:\s|\/\/.*|\/\*[\s\S]*?\*\/)*/y

function probeComparison(text: MagicString, node: BinaryExpression, id: number): void {
  BEFORE_OPERATOR.lastIndex = node.left.end
  BEFORE_OPERATOR.test(text.original)
  const at = BEFORE_OPERATOR.lastIndex
  if (!text.original.startsWith(node.operator, at)) return
  // `!!` changes nothing, but a bare parenthesis could continue the line before.
  text.prependRight(node.start, `!!((l,r)=>(globalThis.__ordealCompare?.(${id},l,r),l${node.operator}r))(`)
  text.update(at, at + node.operator.length, ',')
  text.appendLeft(node.end, ')')
}

/** A switch compares its value with each of its cases. */
function probeSwitch(text: MagicString, { discriminant, cases }: SwitchStatement, id: number): void {
  const values = cases.flatMap(({ test }) => (test?.type === 'Literal' && !isDull(test) ? [test.value] : []))
  if (values.length === 0 || isDull(discriminant) || discriminant.type === 'SequenceExpression') return
  const list = JSON.stringify(values.slice(0, MAX_CASES)).replace(/[\u2028\u2029]/g, '')
  text.prependRight(discriminant.start, `((v)=>(globalThis.__ordealSwitch?.(${id},v,${list}),v))(`)
  text.appendLeft(discriminant.end, ')')
}

function probeLoopTest(text: MagicString, node: Node): void {
  if (node.type !== 'WhileStatement' && node.type !== 'DoWhileStatement' && node.type !== 'ForStatement')
    return
  if (node.test) text.prependRight(node.test.start, `${TURN},`)
  else probeBody(text, node.body, TURN)
}

/**
 * Adds the probes that `@ordeal/core` listens to. No line moves.
 *
 * @param name Stands for the module in probe ids, so it should be the same on every machine.
 * @param file Stands for the module among the literals.
 */
export function addCoverageProbes(
  code: string,
  name: string,
  level: ProbeLevel,
  file = name,
): { code: string; map(): string } | undefined {
  const program = parse(code, name)
  if (!program) return undefined
  const text = new MagicString(code)
  const constants = new Set<number | string>()
  let state = [...name].reduce((hash, character) => Math.imul(hash, 31) + character.charCodeAt(0), 7)
  const nextId = (): number => {
    state = Math.imul(state, 1664525) + 1013904223
    return state >>> 16
  }
  const literals = level === 'literals' ? new SourceLiterals(code) : undefined
  // Ids are few and collide, so the probe at the start of a function also gives a longer key.
  const edge = (isEntry = false): string =>
    `globalThis.__ordealEdge?.(${nextId()}${isEntry ? `,${state >>> 2}` : ''})`
  walk(program, {
    enter(path) {
      if (NOT_RUN.test(path.node.type)) return 'skip'
      literals?.enter(path)
      return undefined
    },
    // Inner nodes come first, so an outer wrapper goes around what they have added.
    leave(path) {
      const { node } = path
      if (level === 'loops') return probeLoopTest(text, node)
      const isEntry = literals !== undefined && isFunction(node) && Boolean(branchesOf(node)[0])
      for (const branch of branchesOf(node)) if (branch) probeBody(text, branch, edge(isEntry))
      literals?.leave(path, isEntry ? state >>> 2 : undefined)
      if (literals && node.type === 'SwitchStatement') probeSwitch(text, node, nextId())
      if (node.type === 'SwitchCase' && node.consequent[0])
        text.prependRight(node.consequent[0].start, `${edge()};`)
      if (isTelling(path)) probeComparison(text, node as BinaryExpression, nextId())
      const constant = constants.size < MAX_CONSTANTS ? sourceConstant(path) : undefined
      if (constant !== undefined) constants.add(constant)
    },
  })
  if (literals)
    text.append(
      `\n;(globalThis.__ordealLiterals ??= {})[${JSON.stringify(file)}] = ${JSON.stringify(JSON.stringify(literals.byFunction()))};\n`,
    )
  // A package stays loaded from one scanned module to the next, and must not steer the searches of those that do not use it.
  if (level === 'edges' || (literals && !name.startsWith('node_modules/')))
    text.append(
      `\n;(globalThis.__ordealModules ??= {})[${JSON.stringify(name)}] = ${JSON.stringify([...constants])};\n`,
    )
  return text.hasChanged()
    ? { code: text.toString(), map: () => text.generateMap({ hires: 'boundary' }).toString() }
    : undefined
}
