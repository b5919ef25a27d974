import type { IrOperation } from '../ir/operations.ts'
import type { Expression } from '../ir/program.ts'
import { NUMBER_RULES } from './number-rules.ts'
import { CONDITIONS, type DomainNeed, type EmitRule, type OperationNode, type Rules } from './rule.ts'

const IN_RANGE: DomainNeed[] = [['Js.inRange $0 $1', CONDITIONS.index]]
const ASCII: DomainNeed[] = [['Js.isAscii $0', CONDITIONS.ascii]]
const NOT_EMPTY: DomainNeed[] = [['$0 ≠ []', CONDITIONS.finite]]
const PLAIN_REPLACEMENT: DomainNeed[] = [['!List.contains $2 36', 'a replacement text has no $']]
const RADIX: DomainNeed = ['2 ≤ $1 ∧ $1 ≤ (36 : Int)', 'a radix is from 2 to 36']
const NUMERIC = 'text that is read as a number is an integer'

const count = (operand: string): DomainNeed[] => [
  [`(0 : Int) ≤ ${operand}`, CONDITIONS.length],
  [`${operand} ≤ (Js.maxLength : Int)`, CONDITIONS.size],
]

const order =
  (operator: string, extended: string) =>
  ({ args: [left] }: OperationNode): EmitRule | string =>
    left?.type.kind === 'extended' ? extended : { lean: [operator, 50], isProp: true }

const growing = (lean: EmitRule['lean'], needs: DomainNeed[] = []): EmitRule => ({ lean, needs, grows: true })

const naturalIn = (node: Expression | undefined): boolean =>
  node?.kind === 'literal' && Number(node.value) >= 0

const RULES: Rules<Exclude<IrOperation, 'and' | 'or' | 'not'>> = {
  ...NUMBER_RULES,
  equal: { lean: ['=', 50], isProp: true },
  less: order('<', '$0.less $1'),
  lessOrEqual: order('≤', '(!Js.Extended.less $1 $0)'),
  greater: order('>', 'Js.Extended.less $1 $0'),
  greaterOrEqual: order('≥', '(!$0.less $1)'),
  some: 'some $0',
  isNone: '$0.isNone',
  unwrap: { lean: 'Js.get $0', needs: [['$0.isSome', CONDITIONS.defined]] },
  orElse: '$0.getD $1',
  flattenOption: '$0.join',

  length: '($0.length : Int)',
  lookup: ({ args }) => (naturalIn(args[1]) ? '$0[$1]?' : 'Js.lookup $0 $1'),
  lookupFromEnd: 'Js.lookupFromEnd $0 $1',
  getAt: { lean: 'Js.getAt $0 $1', needs: IN_RANGE },
  setAt: { lean: 'Js.setAt $0 $1 $2', needs: IN_RANGE },
  store: growing('Js.store $0 $1 $2', [['Js.inRange $0 $1 ∨ $1 = ($0.length : Int)', CONDITIONS.index]]),
  push: growing('$0 ++ [$1]'),
  prepend: growing('$1 :: $0'),
  concat: growing(['++', 65]),
  reverse: '$0.reverse',
  dropFirst: '$0.tail',
  dropLast: '$0.dropLast',
  sliceFrom: ({ args }) => (naturalIn(args[1]) ? '$0.drop $1' : 'Js.sliceFrom $0 $1'),
  slice: 'Js.slice $0 $1 $2',
  splice: growing('Js.splice $0 $1 $2 $3'),
  spliced: 'Js.spliced $0 $1 $2',
  fill: 'Js.fill $0 $1 $2 $3',
  replicate: { lean: '(List.replicate $0.toNat $1 : $T)', needs: count('$0') },
  range: { lean: 'Js.range $0', needs: count('$0') },
  shorten: {
    lean: '$0.take (Int.toNat $1)',
    needs: [...count('$1'), ['$1 ≤ ($0.length : Int)', CONDITIONS.index]],
  },
  contains: '$0.contains $1',
  indexOf: 'Js.indexOf $0 $1',
  lastIndexOf: 'Js.lastIndexOf $0 $1',
  flatten: growing('$0.flatten'),
  indexed: 'Js.indexed $0',
  unwrapAll: { lean: '$0.map Js.get', needs: [['$0.all Option.isSome', CONDITIONS.defined]] },
  minimum: { lean: 'Js.get $0.min?', needs: NOT_EMPTY },
  maximum: { lean: 'Js.get $0.max?', needs: NOT_EMPTY },
  retype: '$0',

  map: { lean: '$0.map $1', monadic: '$0.mapM $1' },
  flatMap: { lean: '$0.flatMap $1', monadic: '$0.flatMapM $1', grows: true },
  filter: { lean: '$0.filter $1', monadic: '$0.filterM $1' },
  any: { lean: '$0.any $1', monadic: '$0.anyM $1' },
  all: { lean: '$0.all $1', monadic: '$0.allM $1' },
  find: { lean: '$0.find? $1', monadic: '$0.findM? $1' },
  findIndex: { lean: 'Js.findIndex $0 $1', monadic: 'Js.findIndexM $0 $1' },
  fold: { lean: '$0.foldl $2 $1', monadic: '$0.foldlM $2 $1' },
  sort: { lean: 'Js.sort $0 $1', monadic: `Js.sortChecked $0 $1 "${CONDITIONS.order}"` },

  distinct: 'Js.distinct $0',
  setAdd: growing('Js.Set.add $0 $1'),
  setDelete: 'Js.Set.delete $0 $1',
  fromPairs: 'Js.Map.ofPairs $0',
  get: 'Js.Map.get $0 $1',
  has: 'Js.Map.has $0 $1',
  put: growing('Js.Map.set $0 $1 $2'),
  delete: 'Js.Map.delete $0 $1',
  pairs: ({ args }) => (args[0]?.type.kind === 'dictionary' ? 'Js.entries $0' : '$0'),
  ownKey: {
    lean: '$0',
    needs: [['Js.isOwnKey $0', 'no key is one that every object inherits, such as constructor']],
  },

  toText: ({ args }) => (args[0]?.type.kind === 'bool' ? 'Js.boolToString $0' : 'Js.intToString $0'),
  toRadix: growing('Js.toRadix $0 $1', [RADIX]),
  textToInteger: growing('Js.parseInt $0 10', [['Js.isIntegerText $0', NUMERIC]]),
  parseInteger: growing('Js.parseInt $0 $1', [RADIX, ['Js.hasDigits $0 $1', NUMERIC]]),
  units: 'Js.units $0',
  codePoints: 'Js.codePoints $0',
  charAt: 'Js.charAt $0 $1',
  charCodeAt: { lean: 'Js.charCodeAt $0 $1', needs: IN_RANGE },
  codePointAt: { lean: 'Js.codePointAt $0 $1', needs: IN_RANGE },
  fromCharCode: 'Js.fromCharCode $0',
  substring: 'Js.substring $0 $1 $2',
  textIndexOf: 'Js.Str.indexOf $0 $1 $2',
  textLastIndexOf: 'Js.Str.lastIndexOf $0 $1',
  includes: 'Js.includes $0 $1',
  startsWith: 'List.isPrefixOf $1 $0',
  endsWith: 'List.isSuffixOf $1 $0',
  split: 'Js.split $0 $1',
  join: growing('Js.join $0 $1'),
  repeat: growing('Js.Str.repeat $0 $1', [
    ...count('$1'),
    ['$0.length * $1 ≤ (Js.maxLength : Int)', CONDITIONS.size],
  ]),
  padStart: { lean: 'Js.padStart $0 $1 $2', needs: count('$1').slice(1) },
  padEnd: { lean: 'Js.padEnd $0 $1 $2', needs: count('$1').slice(1) },
  trim: 'Js.trim $0',
  trimStart: 'Js.trimStart $0',
  trimEnd: 'Js.trimEnd $0',
  upperCase: { lean: 'Js.toUpperCase $0', needs: ASCII },
  lowerCase: { lean: 'Js.toLowerCase $0', needs: ASCII },
  ascii: { lean: '$0', needs: ASCII },
  replaceMatches: growing('Js.Regex.replace $0 $1 $2'),
  splitAtMatches: 'Js.Regex.split $0 $1',
  replaceFirst: growing('Js.replace $0 $1 $2', PLAIN_REPLACEMENT),
  replaceAll: growing('Js.replaceAll $0 $1 $2', PLAIN_REPLACEMENT),
}

/** How to write an operation other than `and`, `or` and `not`. */
export function ruleFor(node: OperationNode): EmitRule {
  const entry = RULES[node.operation as keyof typeof RULES]
  const rule = typeof entry === 'function' ? entry(node) : entry
  return typeof rule === 'string' ? { lean: rule } : rule
}

/** What must hold of a result, `$0`, that may have grown. */
export function boundOn({ type }: Expression): DomainNeed | undefined {
  if (type.kind === 'fixed') return undefined
  if (type.kind === 'int') return ['Js.isSafe $0', CONDITIONS.safe]
  if (type.kind === 'extended') return ['Js.isSafe $0.toInt', CONDITIONS.safe]
  if (type.kind === 'fraction') return ['Js.isFinite $0', CONDITIONS.safe]
  return [
    type.kind === 'bigint' ? '$0.natAbs.log2 < Js.maxBits' : '$0.length ≤ Js.maxLength',
    CONDITIONS.size,
  ]
}
