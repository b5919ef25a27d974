import { isFunction, keyName, type NodePath, type Resolver, unwrap, walk } from '@ordeal/instrument'
import type { Node, ObjectExpression, Program } from 'oxc-parser'

/** Functions known to pass the plugins of their first argument on to Vite. */
const PASSES_ON = /^(define\w*(Config|Project)|getViteConfig)$/
const MAX_DEPTH = 20

/** The expression that a config file exports, and whether it does so as CommonJS. */
export function exportedConfig(program: Program): { node: Node; commonJs: boolean } | undefined {
  for (const statement of program.body) {
    if (statement.type === 'ExportDefaultDeclaration') return { node: statement.declaration, commonJs: false }
    if (statement.type === 'ExportNamedDeclaration' && !statement.source) {
      const named = statement.specifiers.find(({ exported }) => keyName(exported, false) === 'default')
      if (named) return { node: named.local, commonJs: false }
    }
    if (statement.type !== 'ExpressionStatement' || statement.expression.type !== 'AssignmentExpression')
      continue
    const { left, right } = statement.expression
    const isModule = left.type === 'MemberExpression' && keyName(left.object, false) === 'module'
    if (isModule && keyName(left.property, left.computed) === 'exports')
      return { node: right, commonJs: true }
  }
  return undefined
}

function returned(body: Node): Node[] {
  if (body.type !== 'BlockStatement') return [body]
  const values: Node[] = []
  walk(body, {
    enter({ node }) {
      if (node.type === 'ReturnStatement') values.push(node.argument ?? node)
      return isFunction(node) ? 'skip' : undefined
    },
  })
  return values
}

/** Whether the object has the last word on `plugins`: a spread could bring in a list that ours would replace. */
function settlesPlugins({ properties }: ObjectExpression): boolean {
  const last = properties.findLast(
    (each) => each.type !== 'Property' || [undefined, 'plugins'].includes(keyName(each.key, each.computed)),
  )
  return (
    !last ||
    (last.type === 'Property' &&
      last.kind === 'init' &&
      !last.method &&
      keyName(last.key, last.computed) === 'plugins')
  )
}

/** The object literals to which a plugin must be added for `exported` to have it, or undefined if that is not sure. */
export function configObjects(
  program: Program,
  exported: Node,
  resolve: Resolver,
): ObjectExpression[] | undefined {
  const paths = new Map<Node, NodePath>()
  let assignsPlugins = false
  walk(program, {
    enter(path) {
      const { node, key } = path
      paths.set(node, path)
      assignsPlugins ||=
        key === 'left' &&
        node.type === 'MemberExpression' &&
        keyName(node.property, node.computed) === 'plugins'
    },
  })

  const follow = (expression: Node | null | undefined, depth: number): ObjectExpression[] | undefined => {
    if (!expression || depth > MAX_DEPTH) return undefined
    const next = (inner: Node | null | undefined): ObjectExpression[] | undefined => follow(inner, depth + 1)
    const each = (branches: Node[]): ObjectExpression[] | undefined => {
      const found: ObjectExpression[] = []
      for (const branch of branches) {
        const objects = next(branch)
        if (!objects) return undefined
        found.push(...objects)
      }
      return found.length > 0 ? [...new Set(found)] : undefined
    }
    const node = unwrap(expression)
    switch (node.type) {
      case 'ObjectExpression':
        return settlesPlugins(node) ? [node] : undefined
      case 'ConditionalExpression':
        return each([node.consequent, node.alternate])
      case 'AwaitExpression':
        return next(node.argument)
      case 'ArrowFunctionExpression':
      case 'FunctionExpression':
      case 'FunctionDeclaration':
        return node.body ? each(returned(node.body)) : undefined
      case 'Identifier': {
        const from = paths.get(node)
        const declared = from && resolve(node.name, from)
        const owner = declared?.key === 'id' ? declared.parent : undefined
        if (owner?.node.type !== 'VariableDeclarator') return next(owner?.node)
        const declaration = owner.parent?.node
        return declaration?.type === 'VariableDeclaration' && declaration.kind === 'const'
          ? next(owner.node.init)
          : undefined
      }
      case 'CallExpression': {
        const callee =
          keyName(node.callee.type === 'MemberExpression' ? node.callee.property : node.callee, false) ?? ''
        // mergeConfig joins the two lists of plugins, so either side will do.
        if (callee === 'mergeConfig') return next(node.arguments[1]) ?? next(node.arguments[0])
        return PASSES_ON.test(callee) ? next(node.arguments[0]) : undefined
      }
      default:
        return undefined
    }
  }
  return assignsPlugins ? undefined : follow(exported, 0)
}
