import type { Node, Program } from 'oxc-parser'
import { locator, parse } from './parse.ts'
import { keyName, unwrap, walk } from './walk.ts'

const MAKES_MODEL = ['machine', 'simulation']
const NAMES_MODEL = [...MAKES_MODEL, 'property', 'simulate']

/** A module's top-level declarations by their names, and the local name behind each export. */
function bindingsOf(program: Program): { locals: Map<string, Node>; exports: Map<string, string> } {
  const locals = new Map<string, Node>()
  const exports = new Map<string, string>()
  for (const statement of program.body) {
    const isNamed = statement.type === 'ExportNamedDeclaration'
    const isDefault = statement.type === 'ExportDefaultDeclaration'
    const node = isNamed || isDefault ? statement.declaration : statement
    for (const { exported, local } of isNamed && !statement.source ? statement.specifiers : [])
      exports.set(keyName(exported, false) as string, keyName(local, false) as string)
    if (!node || /^TS(Interface|TypeAlias|Module)Declaration$/.test(node.type)) continue
    if (isDefault) {
      locals.set('default', node)
      exports.set('default', node.type === 'Identifier' ? node.name : 'default')
    }
    for (const each of node.type === 'VariableDeclaration' ? node.declarations : [node]) {
      if (!('id' in each) || each.id?.type !== 'Identifier') continue
      // Of a function's overloads, the last is the one with its body.
      locals.set(each.id.name, each)
      if (isNamed) exports.set(each.id.name, each.id.name)
    }
  }
  return { locals, exports }
}

const initialValue = (node: Node): Node =>
  unwrap(node.type === 'VariableDeclarator' && node.init ? node.init : node)

function memberOf(owner: Node, name: string): Node | undefined {
  const value = initialValue(owner)
  const isClass = value.type === 'ClassDeclaration' || value.type === 'ClassExpression'
  const members = isClass ? value.body.body : value.type === 'ObjectExpression' ? value.properties : []
  return members
    .flatMap((each) => ('key' in each && keyName(each.key, each.computed) === name ? each.key : []))
    .at(-1)
}

/**
 * The line on which a module declares an export, or else a top-level name. `name` may be
 * `Class.method`. An inherited method has its class's line.
 */
export function declarationLine(code: string, file: string, name: string): number | undefined {
  const program = parse(code, file)
  if (!program) return undefined
  const [owner = '', member] = name.split('.')
  const { locals, exports } = bindingsOf(program)
  const node = locals.get(exports.get(owner) ?? owner)
  const found = (node && member !== undefined && memberOf(node, member)) || node
  return found && locator(code)(found.start).line
}

function calledName(node: Node): string | undefined {
  const callee = node.type === 'CallExpression' ? unwrap(node.callee) : undefined
  if (callee?.type === 'MemberExpression') return keyName(callee.property, callee.computed)
  return callee?.type === 'Identifier' ? callee.name : undefined
}

function stringOf(node: Node | undefined): unknown {
  if (node?.type === 'TemplateLiteral' && node.expressions.length === 0) return node.quasis[0]?.value.cooked
  return node?.type === 'Literal' ? node.value : undefined
}

/** The line on which a module names a machine, property or simulation, or gives a suite's property this id. */
export function modelLine(code: string, file: string, name: string): number | undefined {
  const program = parse(code, file)
  let found: Node | undefined
  if (program)
    walk(program, {
      enter({ node }) {
        const isModel = node.type === 'CallExpression' && NAMES_MODEL.includes(calledName(node) ?? '')
        const isId = node.type === 'Property' && keyName(node.key, node.computed) === 'id'
        if (stringOf(isModel ? node.arguments[0] : isId ? node.value : undefined) === name) found ??= node
        return found && 'skip'
      },
    })
  return found && locator(code)(found.start).line
}

/** Whether a module exports a value that a chain of calls builds from `machine` or `simulation`. */
export function exportsModel(code: string, file: string): boolean {
  const program = parse(code, file)
  if (!program) return false
  const { locals, exports } = bindingsOf(program)
  return [...exports.values()].some((name) => {
    // A name can stand for itself in code that would not run, so each is followed once.
    const followed = new Set<string>()
    for (let node = locals.get(name); node; ) {
      const value = initialValue(node)
      if (MAKES_MODEL.includes(calledName(value) ?? '')) return true
      if (value.type === 'CallExpression') node = value.callee
      else if (value.type === 'MemberExpression') node = value.object
      else if (value.type !== 'Identifier' || followed.has(value.name)) return false
      else {
        followed.add(value.name)
        node = locals.get(value.name)
      }
    }
    return false
  })
}
