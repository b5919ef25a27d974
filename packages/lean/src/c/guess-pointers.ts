// A pointer's type does not say how much it points to. Where no manifest says it, the usual conventions are
// followed, and a pointer that fits none is refused: a wrong guess would show as a read past the end.
import type { ParameterOrder } from './manifest.ts'
import type { DeclaredParameter } from './source/declarators.ts'
import { type CNode, fieldOf, nodesIn, operatorOf, withoutParentheses } from './source/syntax.ts'
import type { CType } from './source/types.ts'

const SIZE = /len|size|bytes|^sz$/i
const COUNT = /^(n|num|count|cnt|nmemb|nelem\w*|n_\w+|num_\w+|\w+_(n|count|cnt))$/i
/** A length of this name is not that of one array alone. */
const GENERAL = /^(n|len|length|size|count)$/i

/** With a pointer of this name, two pointers may be the ends of one array. */
const END = /(^|_)(end|last|limit|stop)(_?p(tr)?)?$|End$/

export const pointeeOf = ({ type }: DeclaredParameter): CType | undefined =>
  type.kind === 'pointer' ? type.to : type.kind === 'array' ? type.item : undefined

const isText = (type: CType | undefined): boolean => type?.kind === 'integer' && type.flavour === 'char'

function isLengthOf(one: DeclaredParameter | undefined, item: CType): boolean {
  if (one?.type.kind !== 'integer' || one.type.flavour || one.type.named) return false
  // In `f(const char *s, int n)`, the text is more often a string than an array of `n` characters.
  return SIZE.test(one.name) || (COUNT.test(one.name) && (!isText(item) || !one.type.signed))
}

/** Whether a length such as `key_len` is named after some other array. */
function isAnothers(length: DeclaredParameter, { name }: DeclaredParameter): boolean {
  const stem = /^(\w{2,}?)_?(len|length|size)_?$/i.exec(length.name)?.[1]?.toLowerCase()
  const own = name.toLowerCase().replace(/^_+|_+$/g, '')
  return stem !== undefined && stem !== 'max' && !stem.includes(own) && !own.includes(stem)
}

/** How a body uses a pointer, if it is only ever followed where it stands or tested for null. */
function singleUse(name: string, body: CNode): 'assigned' | 'read' | undefined {
  const isName = (node: CNode | undefined): boolean =>
    node !== undefined && withoutParentheses(node).text === name
  const isFollowed = (node: CNode | undefined): boolean =>
    node?.type === 'pointer_expression' && operatorOf(node) === '*' && isName(fieldOf(node, 'argument'))
  const nodes = nodesIn(body)
  const count = (is: (node: CNode) => boolean): number => nodes.filter(is).length
  const tested = nodes.flatMap((node) =>
    /^(!|[=!]=|&&|\|\|)$/.test(operatorOf(node)) ? node.children : (fieldOf(node, 'condition') ?? []),
  )
  const followed = count(isFollowed)
  const uses = count(({ type, text }) => type === 'identifier' && text === name)
  if (followed === 0 || uses !== followed + tested.filter(isName).length) return undefined
  const assigned = count((node) => operatorOf(node) === '=' && isFollowed(fieldOf(node, 'left')))
  return assigned === followed ? 'assigned' : 'read'
}

/** What a manifest would say of a pointer parameter, if a convention tells. */
export function guessPointer(
  all: readonly DeclaredParameter[],
  at: number,
  body: CNode,
): ParameterOrder | undefined {
  const own = all[at] as DeclaredParameter
  const item = pointeeOf(own) as CType
  if (own.type.kind === 'array' && own.type.length !== undefined) return { length: own.type.length }
  if (all.some(({ name }) => name === own.size?.text)) return { length: own.size?.text }
  const pointers = all.filter(pointeeOf)
  if (pointers.length > 1 && pointers.some(({ name }) => END.test(name))) return undefined
  const place = all.findIndex((one, index) => index > at && isLengthOf(one, item))
  const length = all[place]
  const between = all.slice(at + 1, Math.max(place, 0)).flatMap((one) => pointeeOf(one) ?? [])
  const use = item.kind === 'void' || isText(item) ? undefined : singleUse(own.name, body)
  if (use && place !== at + 1) return { length: 1, output: use === 'assigned' }
  if (length && between.length === 0 && pointers.length > 1 && isAnothers(length, own)) return undefined
  const isShared = GENERAL.test(length?.name ?? '') && [item, ...between].every(({ isConst }) => isConst)
  if (length && (between.length === 0 || isShared)) return { length: length.name }
  const before = all[at - 1]
  if (pointers.length === 1 && isLengthOf(before, item)) return { length: before?.name }
  const isOnlyText = at === 0 && pointers.length === 1 && /^(s|str|string|text|line|word)$/.test(own.name)
  return isText(item) && (item.isConst || isOnlyText) ? { string: true } : undefined
}
