import { keyName, type NodePath, parse, walk } from '@ordeal/instrument'
import { stringify } from 'devalue'
import type { Node } from 'oxc-parser'

/** What some source shows of how a function is called. */
export interface Usage {
  /** Lists of arguments that are written out in full, through devalue. */
  calls: string[]
  /** Strings near a call whose arguments are not, such as those of a table of cases. */
  texts: string[]
}

const MAX_DEPTH = 8
const MAX_TEXT_LENGTH = 200
const NAMED: Record<string, unknown> = { undefined, NaN: Number.NaN, Infinity: Number.POSITIVE_INFINITY }

class NotLiteral extends Error {}

/** The value of an expression that is plain data. Nothing is run, and a cast is not seen through. */
function literal(node: Node | null, depth = 0): unknown {
  const inner = (child: Node | null): unknown => literal(child, depth + 1)
  if (!node || depth > MAX_DEPTH) throw new NotLiteral()
  if (node.type === 'Literal') return node.value
  if (node.type === 'TemplateLiteral' && node.expressions.length === 0) return node.quasis[0]?.value.cooked
  if (node.type === 'Identifier' && Object.hasOwn(NAMED, node.name)) return NAMED[node.name]
  if (node.type === 'UnaryExpression' && node.operator === '-') return -(inner(node.argument) as number)
  if (node.type === 'ArrayExpression') return node.elements.map(inner)
  if (
    node.type === 'NewExpression' &&
    node.callee.type === 'Identifier' &&
    node.callee.name === 'Date' &&
    node.arguments.length > 0
  )
    return Reflect.construct(Date, node.arguments.map(inner))
  if (node.type !== 'ObjectExpression') throw new NotLiteral()
  return Object.fromEntries(
    node.properties.map((property) => {
      const name = property.type === 'Property' ? keyName(property.key, property.computed) : undefined
      if (property.type !== 'Property' || name === undefined) throw new NotLiteral()
      return [name, inner(property.value)]
    }),
  )
}

function calleeName(node: Node, isModule = (_name: string) => false): string | undefined {
  if (node.type !== 'CallExpression' && node.type !== 'NewExpression') return undefined
  const { callee } = node
  if (callee.type === 'Identifier') return callee.name
  const isOfModule =
    callee.type === 'MemberExpression' && callee.object.type === 'Identifier' && isModule(callee.object.name)
  return isOfModule ? keyName(callee.property, callee.computed) : undefined
}

/** The suite around a call, or else the whole program. */
function suiteOf(path: NodePath): Node {
  let outer = path
  while (outer.parent && calleeName(outer.node) !== 'describe') outer = outer.parent
  return outer.node
}

/** Whether a test passes these arguments to show that they are wrong. */
function isMisuse(path: NodePath, code: string): boolean {
  let statement = path
  while (statement.parent && !/Statement$|Declaration$/.test(statement.node.type))
    statement = statement.parent
  const { start, end } = statement.node
  return /@ts-(expect-error|ignore)|\.toThrow|\.rejects|\.throws?\(/.test(
    code.slice(Math.max(0, start - 120), end + 60),
  )
}

/** The variables that some code gives to whole modules, as `qs` in `import qs from 'qs'`. */
export function moduleNames(code: string): Set<string> {
  const binding = /\bimport (?:\* as )?([\w$]+)\b.* from ['"](?!node:)|\b([\w$]+) = require\(['"](?!node:)/g
  return new Set(Array.from(code.matchAll(binding), ([, imported, required]) => imported ?? required ?? ''))
}

/** Finds the calls of some functions in a test file or an example, and adds them to `usages`. */
export function readUsages(
  code: string,
  file: string,
  usages: ReadonlyMap<string, Usage>,
  modules = moduleNames(code),
): void {
  const program = parse(code, file)
  if (!program) return
  const strings: { start: number; text: string }[] = []
  const suites = new Map<Usage, Set<Node>>()
  walk(program, {
    leave(path) {
      const { node } = path
      const isData = /^(ArrayExpression|Property)$/.test(path.parent?.node.type ?? '') && path.key !== 'key'
      if (
        node.type === 'Literal' &&
        typeof node.value === 'string' &&
        isData &&
        node.value.length <= MAX_TEXT_LENGTH
      )
        strings.push({ start: node.start, text: node.value })
      const usage = usages.get(calleeName(node, (name) => modules.has(name)) ?? '')
      if (!usage || !('arguments' in node) || isMisuse(path, code)) return
      try {
        usage.calls.push(stringify(node.arguments.map((argument) => literal(argument))))
      } catch {
        suites.set(usage, (suites.get(usage) ?? new Set<Node>()).add(suiteOf(path)))
      }
    },
  })
  for (const [usage, nodes] of suites) {
    for (const { start, end } of nodes)
      for (const string of strings)
        if (string.start >= start && string.start < end) usage.texts.push(string.text)
  }
}
