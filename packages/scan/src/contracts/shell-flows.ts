import {
  isFunction,
  keyName,
  locator,
  type NodePath,
  parse,
  type Resolver,
  resolver,
  unwrap,
  walk,
} from '@ordeal/instrument'
import type { ShellFlow } from '@ordeal/signatures'
import type { Function as FunctionNode, Node } from 'oxc-parser'

/** The parameter that some text comes from, and whether other text has been put around it. */
type Taint = { parameter: string; isEmbedded: boolean }

/** Methods and functions whose result holds the text that they were given. Any other is taken to make it safe. */
const KEEPS =
  /^(trim\w*|to(Lower|Upper)Case|toString|String|join|resolve|normalize|concat|slice|substring|filter|stringify)$/
const VALIDATES = /^(assert|validate|check|ensure|verify|is[A-Z]|test$|match$|includes$|has$)/
const SHELL = /(^|\/)(ba|da|z|k)?sh$/
const MAX_DEPTH = 4

const calleeName = (node: Node): string | undefined =>
  node.type === 'MemberExpression'
    ? keyName(node.property, node.computed)
    : node.type === 'Identifier'
      ? node.name
      : undefined

/** Follows the parameters of a file's functions to `node:child_process`, through that file alone. */
export class ShellFlows {
  private readonly paths = new Map<Node, NodePath>()
  private readonly functions = new Map<string, Node>()
  private readonly declarationOf: Resolver
  private readonly lineOf: (offset: number) => number
  private readonly code: string

  /** Undefined if the file does not parse. */
  static read(code: string, file: string): ShellFlows | undefined {
    const program = parse(code, file)
    return program && new ShellFlows(program, code)
  }

  private constructor(program: NonNullable<ReturnType<typeof parse>>, code: string) {
    const locate = locator(code)
    this.code = code
    this.lineOf = (offset) => locate(offset).line
    this.declarationOf = resolver(program)
    walk(program, {
      enter: (path) => {
        this.paths.set(path.node, path)
        const name = isFunction(path.node) && nameOf(path)
        if (name && !this.functions.has(name)) this.functions.set(name, path.node)
        return undefined
      },
    })
  }

  /** @param parameters For each parameter that may hold any text, its name. */
  of(name: string, parameters: readonly (string | undefined)[]): ShellFlow[] | undefined {
    const fn = this.functions.get(name)
    const taints = parameters.map((parameter) => (parameter ? { parameter, isEmbedded: false } : undefined))
    return fn && this.follow(fn, name, taints, 0)
  }

  private follow(fn: Node, name: string, given: readonly (Taint | undefined)[], depth: number): ShellFlow[] {
    const tainted = new Map<Node, Taint>()
    const declared = (node: Node): Node | undefined =>
      node.type === 'Identifier'
        ? this.declarationOf(node.name, this.paths.get(node) as NodePath)?.node
        : undefined
    const bind = (pattern: Node, taint: Taint | undefined): void =>
      walk(pattern, {
        enter: ({ node }) => void (taint && declared(node) && tainted.set(declared(node) as Node, taint)),
      })
    const taintOf = (written: Node | null | undefined): Taint | undefined => {
      const node = written && unwrap(written)
      if (!node) return undefined
      if (node.type === 'Identifier') return tainted.get(declared(node) as Node)
      const [parts, embeds] = partsOf(node)
      const taint = parts.map(taintOf).find(Boolean)
      return taint && { ...taint, isEmbedded: taint.isEmbedded || embeds }
    }
    ;(fn as FunctionNode).params.forEach((pattern, index) => void bind(pattern, given[index]))
    const flows: ShellFlow[] = []
    const visitCall = (node: Extract<Node, { type: 'CallExpression' }>): void => {
      const callee = unwrap(node.callee)
      const called = calleeName(callee) ?? ''
      const api = this.processApi(callee)
      const taint = api && commandOf(api, node.arguments).map(taintOf).find(Boolean)
      const isAfterProgram =
        api &&
        !/^exec(Sync)?$/.test(api) &&
        !taintOf(node.arguments[0]) &&
        !SHELL.test(String(Object(node.arguments[0]).value))
      if (taint && (taint.isEmbedded || isAfterProgram))
        flows.push({ parameter: taint.parameter, api: api as string, line: this.lineOf(node.start) })
      if (api) return
      if (called === 'push' && callee.type === 'MemberExpression')
        bind(callee.object, node.arguments.map(taintOf).find(Boolean))
      if (VALIDATES.test(called)) {
        const checked = [...node.arguments, ...(called === 'match' ? [Object(callee).object] : [])].map(
          taintOf,
        )
        for (const [key, one] of tainted)
          if (checked.some((each) => each?.parameter === one.parameter)) tainted.delete(key)
      }
      const isOwn = callee.type === 'MemberExpression' && callee.object.type === 'ThisExpression'
      const local = isOwn ? `${name.split('.')[0]}.${called}` : callee.type === 'Identifier' ? called : ''
      const [next, taints] = [this.functions.get(local), node.arguments.map(taintOf)]
      if (next && depth < MAX_DEPTH && taints.some(Boolean))
        flows.push(...this.follow(next, local, taints, depth + 1))
    }
    walk(fn, {
      enter({ node }) {
        if (node.type === 'ForOfStatement') bind(node.left, taintOf(node.right))
        return undefined
      },
      leave({ node }) {
        if (node.type === 'VariableDeclarator') bind(node.id, taintOf(node.init))
        if (node.type === 'CallExpression') visitCall(node)
        if (node.type !== 'AssignmentExpression' || node.left.type !== 'Identifier') return
        const taint = taintOf(node.right)
        if (taint) bind(node.left, { ...taint, isEmbedded: taint.isEmbedded || node.operator === '+=' })
        else if (node.operator === '=') tainted.delete(declared(node.left) as Node)
      },
    })
    return flows
  }

  /** Which function of `node:child_process` an expression is, through imports, `require` and `promisify`. */
  private processApi(written: Node, depth = 0): string | undefined {
    const node = unwrap(written)
    if (depth > MAX_DEPTH) return undefined
    if (node.type === 'CallExpression') {
      const [first] = node.arguments
      return first && calleeName(node.callee) === 'promisify' ? this.processApi(first, depth + 1) : undefined
    }
    const root = node.type === 'MemberExpression' ? unwrap(node.object) : node
    const declaration =
      root.type === 'Identifier' ? this.declarationOf(root.name, this.paths.get(root) as NodePath) : undefined
    let statement = declaration
    while (statement && !/^(ImportDeclaration|VariableDeclarator)$|Function/.test(statement.node.type))
      statement = statement.parent
    if (!statement || isFunction(statement.node)) return undefined
    const { source, init } = Object(statement.node)
    const from: Node | undefined = source ?? init
    if (!from) return undefined
    if (
      !/^((require|await import)\()?['"](node:)?child_process['"]\)?$/.test(
        this.code.slice(from.start, from.end),
      )
    )
      return root === node ? this.processApi(from, depth + 1) : undefined
    const { imported, key } = Object(declaration?.parent?.node)
    const name = root === node ? (imported ?? key)?.name : calleeName(node)
    return /^(exec|execFile|spawn)(Sync)?$/.test(name ?? '') ? name : undefined
  }
}

/** The name by which a scan knows a function: `run`, `Git.clone`, or `default`. */
function nameOf({ node, parent }: NodePath): string | undefined {
  const holder = parent?.node
  if (node.type === 'FunctionDeclaration') return node.id?.name ?? 'default'
  if (holder?.type === 'ExportDefaultDeclaration') return 'default'
  if (holder?.type === 'VariableDeclarator') return calleeName(holder.id)
  if (holder?.type !== 'MethodDefinition' && holder?.type !== 'PropertyDefinition') return undefined
  const owner = Object(parent?.parent?.parent?.node).id?.name ?? 'default'
  const name = keyName(holder.key, holder.computed)
  return name === 'constructor' ? owner : `${owner}.${name}`
}

/** The expressions whose text an expression keeps, and whether it puts other text around them. */
function partsOf(node: Node): [parts: (Node | null)[], embeds: boolean] {
  switch (node.type) {
    case 'TemplateLiteral':
      return [node.expressions, node.quasis.some(({ value }) => value.raw.trim() !== '')]
    case 'BinaryExpression':
      return [node.operator === '+' ? [node.left, node.right] : [], true]
    case 'LogicalExpression':
      return [node.operator === '&&' ? [node.right] : [node.left, node.right], false]
    case 'ConditionalExpression':
      return [[node.consequent, node.alternate], false]
    case 'ArrayExpression':
      return [node.elements, node.elements.length > 1]
    case 'SpreadElement':
    case 'AwaitExpression':
      return [[node.argument], false]
    case 'MemberExpression':
      return [calleeName(node) === 'length' ? [] : [node.object], false]
    case 'CallExpression': {
      const callee = unwrap(node.callee)
      const receiver = callee.type === 'MemberExpression' ? [callee.object] : []
      return [KEEPS.test(calleeName(callee) ?? '') ? [...receiver, ...node.arguments] : [], false]
    }
    default:
      return [[], false]
  }
}

/** The arguments of a call that a shell will read. */
function commandOf(api: string, args: readonly Node[]): Node[] {
  if (/^exec(Sync)?$/.test(api)) return args.slice(0, 1)
  const [file, list] = args
  const options = args.find((arg) => arg.type === 'ObjectExpression')
  const isOn = (one: Node): boolean =>
    one.type === 'Property' && keyName(one.key, one.computed) === 'shell' && Object(one.value).value !== false
  if (options?.properties.some(isOn)) return args.filter((arg) => arg !== options).slice(0, 2)
  if (!SHELL.test(String(Object(file).value)) || list?.type !== 'ArrayExpression') return []
  const at = list.elements.findIndex((one) => /^-[a-z]*c$/.test(String(Object(one).value)))
  return at < 0 ? [] : list.elements.slice(at + 1, at + 2).filter((one) => one !== null)
}
