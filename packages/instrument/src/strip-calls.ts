import MagicString, { type SourceMap } from 'magic-string'
import type { CallExpression, ImportDeclaration, Node } from 'oxc-parser'
import { deadBranchFiller } from './dead-branches.ts'
import { locator, parse } from './parse.ts'
import {
  calledFunction,
  isRuntimeModule,
  mentionsRuntime,
  NAME_POSITION,
  type RuntimeFunction,
  runtimeExport,
} from './runtime-calls.ts'
import { type Resolver, resolver } from './scope.ts'
import { sideEffects } from './side-effects.ts'
import { type NodePath, unwrap, walk } from './walk.ts'

/** A module without its calls of the runtime. */
export interface StrippedModule {
  code: string
  map: SourceMap
  /** Lines that use the runtime in a way that cannot be removed, such as passing `buggify` on as a value. */
  remaining: number[]
}

/** What takes an expression's place: the parts that stay, with commas between them, inside `open` and `close`. */
interface KeptParts {
  open: string
  kept: Node[]
  close: string
}

const isSpread = (node: Node): boolean => node.type === 'SpreadElement'

function constant(value: string, kept: Node[]): KeptParts {
  if (kept.some(isSpread)) return { open: '([', kept, close: `], ${value})` }
  return { open: '(', kept, close: kept.length > 0 ? `, ${value})` : `${value})` }
}

/** `SITES.write`: keeping such a name would keep the whole table of names. */
function isLookup(expression: Node): boolean {
  const node = unwrap(expression)
  return node.type === 'MemberExpression' && !node.computed
    ? isLookup(node.object)
    : node.type === 'Identifier'
}

function replaceCall(callee: RuntimeFunction, { arguments: args }: CallExpression): KeptParts {
  const effects = args.map((arg, index) =>
    index === NAME_POSITION[callee] && isLookup(arg) ? [] : sideEffects(arg),
  )
  const [normal] = args
  if (callee !== 'buggifyValue' || !normal)
    return constant(callee === 'buggify' ? 'false' : 'void 0', effects.flat())
  const kept = isSpread(normal) ? args : [normal, ...effects.slice(1).flat()]
  // Without the comma, calling a method that was the normal value would give it a `this`.
  const alone = kept.length === 1 && !isSpread(normal)
  return alone ? { open: '(0, ', kept, close: ')' } : { open: '(0, [', kept, close: '][0])' }
}

function replacementOf(path: NodePath, resolve: Resolver): KeptParts | undefined {
  const { node } = path
  const callee = calledFunction(node, path, resolve)
  if (callee && node.type === 'CallExpression') return replaceCall(callee, node)
  if (node.type !== 'BinaryExpression' || node.operator !== 'instanceof') return undefined
  // Only the tracker throws one, and there is none in production.
  const isViolation = runtimeExport(node.right, path, resolve) === 'PropertyViolation'
  return isViolation ? constant('false', sideEffects(node.left)) : undefined
}

function startsStatement(path: NodePath): boolean {
  for (let outer = path.parent; outer?.node.start === path.node.start; outer = outer.parent) {
    if (outer.node.type === 'ExpressionStatement') return true
  }
  return false
}

function apply(source: MagicString, path: NodePath, { open, kept, close }: KeptParts): void {
  // Where semicolons are left out, a leading parenthesis would call the line above.
  let text = startsStatement(path) ? `0, ${open}` : open
  let from = path.node.start
  for (const part of kept) {
    // The left side of `instanceof` has no text before it to replace.
    if (part.start > from) source.update(from, part.start, text)
    else source.appendLeft(from, text)
    from = part.end
    text = ', '
  }
  source.update(from, path.node.end, kept.length > 0 ? close : text + close)
}

/** Whether an identifier reads a variable when the code runs. */
function isRead({ parent, key }: NodePath): boolean {
  const owner = parent?.node
  if (!owner || /^(Import|TSType(Reference|Query)|TSQualifiedName)/.test(owner.type)) return false
  if (key === 'key' || key === 'property') return 'computed' in owner && owner.computed
  return key !== 'label' && key !== 'exported'
}

/**
 * Replaces each call of the runtime by what it gives outside chaos, and drops the import. Side effects
 * of the arguments stay, and branches that only a firing could reach go.
 *
 * @returns undefined when the module does not use the runtime, or does not parse.
 */
export function stripCalls(code: string, file: string): StrippedModule | undefined {
  const program = mentionsRuntime(code) ? parse(code, file) : undefined
  if (!program) return undefined
  const resolve = resolver(program)
  const source = new MagicString(code)
  const imports = new Set<ImportDeclaration>()
  const needed = new Set<Node | undefined>()
  const remaining: number[] = []
  const replaced: { node: Node; kept: Node[] }[] = []
  const overlaps = (a: Node, b: Node): boolean => a.start < b.end && b.start < a.end
  const contains = (outer: Node, inner: Node): boolean => outer.start <= inner.start && inner.end <= outer.end

  walk(program, {
    enter(path) {
      const { node } = path
      const around = replaced.at(-1)
      if (around && !around.kept.some((part) => overlaps(part, node))) return 'skip'
      if (around && !around.kept.some((part) => contains(part, node))) return undefined
      const filler = deadBranchFiller(path, resolve)
      if (filler) {
        source.update(node.start, node.end, filler)
        return 'skip'
      }
      const replacement = replacementOf(path, resolve)
      if (replacement) {
        apply(source, path, replacement)
        replaced.push({ node, kept: replacement.kept })
      } else if ('source' in node && node.source && isRuntimeModule(node.source)) {
        if (node.type === 'ImportDeclaration') imports.add(node)
        else if (!('exportKind' in node && node.exportKind === 'type')) remaining.push(node.start)
        return 'skip'
      } else if (node.type === 'Identifier' && isRead(path)) {
        const declaration = resolve(node.name, path)?.parent?.parent?.node
        if (declaration?.type === 'ImportDeclaration' && isRuntimeModule(declaration.source)) {
          needed.add(declaration)
          remaining.push(node.start)
        }
      }
      return undefined
    },
    leave({ node }) {
      if (replaced.at(-1)?.node === node) replaced.pop()
    },
  })
  // With no import left, a bundler could take the file for CommonJS.
  for (const node of imports) if (!needed.has(node)) source.update(node.start, node.end, 'export {};')
  if (!source.hasChanged() && remaining.length === 0) return undefined
  const locate = locator(code)
  const lines = new Set(remaining.map((offset) => locate(offset).line))
  return { code: source.toString(), map: source.generateMap({ hires: 'boundary' }), remaining: [...lines] }
}
