// A record may come from a stranger, so its statements are used only if they are of the kind that a scan writes.
import type { WrittenCase } from './failure.ts'
import { localName } from './local-name.ts'

/** A node of the syntax tree, or a list of them. */
type Tree = { readonly type?: string; readonly [field: string]: unknown }

const SYNTAX =
  /^((Array|ArrowFunction|Await|Call|Chain|Function|Member|New|Object|Parenthesized|Unary|Yield)Expression|(Block|Expression|If|Return)Statement|VariableDeclarat(ion|or)|Identifier|Literal|Property|ObjectPattern|(Spread|Rest)Element)$/
const VALUES =
  /^(undefined|NaN|Infinity|expect|outcomeOf|behaviourOf|inTime|oneOf|inTurn|streamOf|nodeStreamOf|nodeSink|formOf|onTestFinished|explore|machine|Map|Set|Date|RegExp|Error|URL|URLSearchParams|Buffer|Symbol|Promise|AbortSignal|AbortController|DataView|Headers|Request|Response|Blob|File|WritableStream|TransformStream|TypeError|\w*Array|String|Number|Boolean|Math)$/
/** These reach any member by its name, so they may only be called, and with plain names. */
const REFLECTIVE =
  /^(partOf|vi\.spyOn|Object\.getOwnPropertyDescriptor|Reflect\.(defineProperty|deleteProperty))$/
const OTHER_CALLS = /^Object(\.setPrototypeOf)?$/
/** The ways from a value to the functions that turn text into code. */
const WAYS_TO_CODE = /^(constructor|__\w+__)$/

function dotted(node: Tree): string {
  if (node.type !== 'MemberExpression') return String(node.name)
  return node.computed ? '' : `${dotted(node.object as Tree)}.${dotted(node.property as Tree)}`
}

function boundBy(pattern: Tree): string[] {
  if (pattern.type === 'Identifier') return [String(pattern.name)]
  const inner = (pattern.properties ?? [pattern.value ?? pattern.argument ?? []].flat()) as Tree[]
  return inner.flatMap(boundBy)
}

function isPlainKey(key: Tree, isComputed: unknown): boolean {
  if (isComputed && key.type !== 'Literal') return false
  return !WAYS_TO_CODE.test(String(key.name ?? key.value))
}

const hasPlainKeys = (node: Tree | undefined): boolean =>
  node?.type === 'ObjectExpression' &&
  (node.properties as Tree[]).every(({ key, computed }) => key && isPlainKey(key as Tree, computed))

function isPlain(node: Tree | Tree[] | null | undefined, locals: readonly string[]): boolean {
  if (Array.isArray(node)) return node.every((each) => isPlain(each, locals))
  if (typeof node !== 'object' || node === null) return true
  const inner = (...fields: string[]): boolean =>
    fields.every((field) => isPlain(node[field] as Tree, locals))
  if (!SYNTAX.test(node.type ?? '')) return false
  switch (node.type) {
    case 'Literal':
      return true
    case 'Identifier':
      return locals.includes(String(node.name)) || VALUES.test(String(node.name))
    case 'MemberExpression':
      return (
        /^(Object|Function)\.prototype$/.test(dotted(node)) ||
        (isPlainKey(node.property as Tree, node.computed) && inner('object'))
      )
    case 'Property':
      return (!node.computed || (node.key as Tree).type === 'Literal') && inner('value')
    case 'ObjectPattern':
      return (
        (node.properties as Tree[]).every(({ key, computed }) => key && isPlainKey(key as Tree, computed)) &&
        inner('properties')
      )
    case 'CallExpression': {
      const callee = dotted(node.callee as Tree)
      const args = node.arguments as Tree[]
      // Only a value that was just made may be given more properties.
      if (callee === 'Object.assign')
        return (
          /^(Array|New)Expression$/.test(args[0]?.type ?? '') &&
          hasPlainKeys(args[1]) &&
          args.length === 2 &&
          inner('arguments')
        )
      if (!REFLECTIVE.test(callee)) return (OTHER_CALLS.test(callee) || inner('callee')) && inner('arguments')
      const keys = args.slice(1, callee === 'Reflect.defineProperty' ? 2 : undefined)
      const isOwner = dotted(args[0] ?? {}) === 'Object' || isPlain(args[0], locals)
      return (
        keys.length > 0 &&
        keys.every((key) => isPlainKey(key, true)) &&
        isOwner &&
        isPlain(args.slice(1), locals)
      )
    }
    case 'ArrowFunctionExpression':
    case 'FunctionExpression':
      return isPlain(
        [...(node.params as Tree[]), node.body as Tree],
        [...locals, ...(node.params as Tree[]).flatMap(boundBy)],
      )
    case 'BlockStatement': {
      const declared = (node.body as Tree[]).flatMap(({ declarations = [] }) => declarations as Tree[])
      return isPlain(node.body as Tree[], [...locals, ...declared.flatMap(({ id }) => boundBy(id as Tree))])
    }
    default:
      return inner(...Object.keys(node).filter((field) => field !== 'typeArguments'))
  }
}

/** Whether statements do no more than make values, call the module's exports and check what comes back. */
export async function isPlainCase({ imports, statements }: WrittenCase): Promise<boolean> {
  const { parseSync } = await import('oxc-parser')
  const { program, errors } = parseSync('case.ts', `async function written() {\n${statements.join('\n')}\n}`)
  const [only, second] = program.body
  if (errors.length > 0 || second || only?.type !== 'FunctionDeclaration') return false
  const names = imports.map(localName)
  return names.every((name) => /^[\w$]+$/.test(name)) && isPlain(only.body as unknown as Tree, names)
}
