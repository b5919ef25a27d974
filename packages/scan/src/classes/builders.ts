import { isFunction, keyName, type NodePath, parse, unwrap, walk } from '@ordeal/instrument'
import type { Node } from 'oxc-parser'

/** One way in which a project's tests get an object of a class, or act on one. */
export interface Builder {
  /** The key of `[[objects]]` that it could serve for. */
  role: 'factory' | 'setup' | 'teardown'
  /** The name of a helper function, or else the text of a `new` expression. */
  code: string
  /** `file:name`, if `ordeal.toml` can name it as it is: exported, outside a test file, and in need of no more arguments. */
  hook: string | undefined
  /** `file:line` of the helper, or of the first such expression. */
  place: string
  /** How many places in the tests use it. */
  uses: number
}

/** A test file or a file of test helpers. */
export interface TestSource {
  /** From the project's root. */
  file: string
  code: string
}

const IS_TEST = /\.(test|spec)\.[cm]?[jt]sx?$/
const TEARS_DOWN = /^(close|dispose|destroy|stop|teardown|tearDown|cleanup|cleanUp|shutdown|release)/
const SETS_UP = /^(setup|setUp|prepare|init|seed|open|connect|start|configure|populate)/
const MAX_CODE_LENGTH = 200

type BuilderNode = Extract<Node, { params: unknown; async: boolean }>

/** A function that a file declares at its top. */
interface Helper {
  name: string
  node: BuilderNode
  isExported: boolean
}

function helperAt({ node, parent }: NodePath): Helper | undefined {
  if (!isFunction(node)) return undefined
  const isAssigned = parent?.node.type === 'VariableDeclarator'
  const id = parent?.node.type === 'VariableDeclarator' ? parent.node.id : (node as BuilderNode).id
  const holder = (isAssigned ? parent?.parent?.parent : parent)?.node.type
  if (id?.type !== 'Identifier' || (holder !== 'Program' && holder !== 'ExportNamedDeclaration'))
    return undefined
  return { name: id.name, node: node as BuilderNode, isExported: holder !== 'Program' }
}

/** The class that an expression makes an object of, by `new` or by a static method. */
function classMadeBy(expression: Node, classes: ReadonlySet<string>): string | undefined {
  const node = unwrap(expression.type === 'AwaitExpression' ? expression.argument : expression)
  const callee = node.type === 'NewExpression' ? node.callee : undefined
  if (callee?.type === 'Identifier' && classes.has(callee.name)) return callee.name
  if (node.type !== 'CallExpression' || node.callee.type !== 'MemberExpression') return undefined
  const { object, property, computed } = node.callee
  const isMaker = /^(create|from|of|open|make|build|load|connect)/.test(keyName(property, computed) ?? '')
  return isMaker && object.type === 'Identifier' && classes.has(object.name) ? object.name : undefined
}

/** The class of the object that a helper returns, directly or through a variable. */
function classReturnedBy({ body }: BuilderNode, classes: ReadonlySet<string>): string | undefined {
  if (body?.type !== 'BlockStatement') return body ? classMadeBy(body as Node, classes) : undefined
  const result = body.body.findLast((statement) => statement.type === 'ReturnStatement')?.argument
  if (result?.type !== 'Identifier') return result ? classMadeBy(result, classes) : undefined
  const value = body.body
    .flatMap((statement) => (statement.type === 'VariableDeclaration' ? statement.declarations : []))
    .find(({ id }) => id.type === 'Identifier' && id.name === result.name)?.init
  return value ? classMadeBy(value, classes) : undefined
}

/** What a helper does for a class, and how many arguments `[[objects]]` would give it. */
function roleOf(
  { name, node }: Helper,
  code: string,
  classes: ReadonlySet<string>,
): [owner: string, Builder['role'], given: number] | undefined {
  const made = classReturnedBy(node, classes)
  if (made) return [made, 'factory', 0]
  const [first] = node.params
  const owner = first && /:\s*([\w$]+)/.exec(code.slice(first.start, first.end))?.[1]
  if (!owner || !classes.has(owner)) return undefined
  return TEARS_DOWN.test(name) ? [owner, 'teardown', 1] : SETS_UP.test(name) ? [owner, 'setup', 1] : undefined
}

const isRequired = (parameter: BuilderNode['params'][number]): boolean =>
  !/^(AssignmentPattern|RestElement)$/.test(parameter.type) &&
  !('optional' in parameter && parameter.optional)

/** For each of some classes, how the tests build it: the most used way first. No code is run. */
export function readBuilders(
  sources: readonly TestSource[],
  classes: ReadonlySet<string>,
): Map<string, Builder[]> {
  const found = new Map<string, Builder[]>([...classes].map((name) => [name, []]))
  const callsIn = (texts: readonly TestSource[], name: string): number => {
    const call = new RegExp(`(?<![\\w$.]|function )${name.replaceAll('$', '\\$')}\\(`, 'g')
    return texts.reduce((sum, { code }) => sum + (code.match(call)?.length ?? 0), 0)
  }
  for (const source of sources) {
    const { file, code } = source
    const program = [...classes].some((name) => code.includes(name)) && parse(code, file)
    if (!program) continue
    const placeOf = ({ start }: Node): string => `${file}:${code.slice(0, start).split('\n').length}`
    walk(program, {
      enter(path) {
        const helper = helperAt(path)
        const [owner, role, given] = (helper && roleOf(helper, code, classes)) ?? []
        if (helper && owner && role) {
          const { name, node, isExported } = helper
          const isUsable = isExported && !IS_TEST.test(file) && !node.params.slice(given).some(isRequired)
          const uses = callsIn(isExported ? sources : [source], name)
          const hook = isUsable ? `${file}:${name}` : undefined
          found.get(owner)?.push({ role, code: name, hook, place: placeOf(node), uses })
          return 'skip'
        }
        const { node } = path
        const list = /^(New|Call)Expression$/.test(node.type) && found.get(classMadeBy(node, classes) ?? '')
        const text = list ? code.slice(node.start, node.end).replace(/\s+/g, ' ') : ''
        if (!list || text.length > MAX_CODE_LENGTH) return undefined
        const known = list.find((one) => one.code === text)
        if (known) known.uses++
        else list.push({ role: 'factory', code: text, hook: undefined, place: placeOf(node), uses: 1 })
        return undefined
      },
    })
  }
  for (const list of found.values())
    list.sort((a, b) => b.uses - a.uses || Number(b.hook !== undefined) - Number(a.hook !== undefined))
  return found
}
