/**
 * The built-in operations. An operation whose comment says "needs" puts the input outside the domain where
 * that does not hold. Positions and lengths are of the type `int`.
 */
export type IrOperation =
  NumberOperation | LogicOperation | ListOperation | CallbackOperation | TableOperation | TextOperation

/** The operands have one type, which is that of the result. On a `fixed` type they wrap. */
export type NumberOperation =
  | 'add'
  | 'subtract'
  | 'multiply'
  | 'negate'
  | 'abs'
  | 'sign'
  | 'min'
  | 'max'
  /** It needs an exponent that is not negative. */
  | 'power'
  /** These need a divisor other than 0. `quotient` and `remainder` truncate, and `divide` is for fractions. */
  | 'quotient'
  | 'remainder'
  | 'floorQuotient'
  | 'ceilQuotient'
  | 'divide'
  /** From a fraction to an `int`. */
  | 'floor'
  | 'ceil'
  | 'round'
  | 'truncate'
  | 'isWhole'
  /** The square root of an `int`, rounded down, and as a fraction. They need an operand that is not negative. */
  | 'floorRoot'
  | 'root'
  /** An `int` is cut to 32 bits first. For `int` and `fixed`, a shift is taken modulo the width. */
  | 'bitAnd'
  | 'bitOr'
  | 'bitXor'
  | 'bitNot'
  | 'shiftLeft'
  | 'shiftRight'
  /** Only for `int`. */
  | 'shiftRightUnsigned'
  | 'multiply32'
  | 'leadingZeros32'
  /** From any number type or `bool` to the expression's type. To `fixed` it wraps; to `int` it needs to fit. */
  | 'convert'

type LogicOperation =
  | 'equal'
  /** For numbers, and for strings by their code units. */
  | 'less'
  | 'lessOrEqual'
  | 'greater'
  | 'greaterOrEqual'
  | 'not'
  /** The second operand is evaluated only if it matters. */
  | 'and'
  | 'or'
  | 'some'
  | 'isNone'
  /** It needs a value. */
  | 'unwrap'
  /** `(option, fallback)`. Both are evaluated. */
  | 'orElse'
  /** From an option of an option to an option. */
  | 'flattenOption'

/** The first operand is a list. Those that only read or cut also take a string or a set. */
type ListOperation =
  | 'length'
  /** `(list, index)` gives an option. */
  | 'lookup'
  /** The same, where a negative index counts from the end. */
  | 'lookupFromEnd'
  /** `(list, index)` and `(list, index, item)`. They need an index within the list. */
  | 'getAt'
  | 'setAt'
  /** As `setAt`, but the index may also be the length, which appends. */
  | 'store'
  | 'push'
  | 'prepend'
  | 'concat'
  | 'reverse'
  | 'dropFirst'
  | 'dropLast'
  /** `(list, start)` and `(list, start, end)`, where a negative position counts from the end. */
  | 'sliceFrom'
  | 'slice'
  /** `(list, start, count, inserted)` gives the changed list, and `spliced` without the last what is removed. */
  | 'splice'
  | 'spliced'
  /** `(list, item, start, end)` */
  | 'fill'
  /** `(length, item)` and `(length)`. They need a length that is not negative. */
  | 'replicate'
  | 'range'
  /** `(list, length)`. It needs a length that is no greater than the list's. */
  | 'shorten'
  | 'contains'
  | 'indexOf'
  | 'lastIndexOf'
  | 'flatten'
  /** The pairs of an item and its index. */
  | 'indexed'
  /** The items of a list of options. It needs them all. */
  | 'unwrapAll'
  /** Of a list of `int`. They need an item. */
  | 'minimum'
  | 'maximum'
  /** The same list as a value of another type with the same Lean form, such as a set as a list. */
  | 'retype'

/** The first operand is a list, and the last a function. */
type CallbackOperation =
  | 'map'
  | 'flatMap'
  | 'filter'
  | 'any'
  | 'all'
  | 'find'
  | 'findIndex'
  /** `(list, initial, (total, item) => total)` */
  | 'fold'
  /** A stable sort. It needs a function, to `int`, that is a consistent order of the items. */
  | 'sort'

/** For sets, maps and dictionaries. */
type TableOperation =
  | 'distinct'
  | 'setAdd'
  | 'setDelete'
  | 'fromPairs'
  | 'get'
  | 'has'
  | 'put'
  | 'delete'
  /** The pairs of a map, or of a dictionary in JavaScript's order of keys. */
  | 'pairs'
  /** A string, unchanged. It needs one that names no property of `Object.prototype`. */
  | 'ownKey'

type TextOperation =
  /** The decimal digits of an integer, or `true` or `false`. */
  | 'toText'
  /** `(integer, radix)` */
  | 'toRadix'
  /** They need text that is plainly an integer. `parseInteger` takes a radix, and allows text after it. */
  | 'textToInteger'
  | 'parseInteger'
  /** A string's code units, or its code points, each as a string. */
  | 'units'
  | 'codePoints'
  | 'charAt'
  /** They need an index within the string. */
  | 'charCodeAt'
  | 'codePointAt'
  | 'fromCharCode'
  | 'substring'
  /** `(text, part, from)` */
  | 'textIndexOf'
  | 'textLastIndexOf'
  | 'includes'
  | 'startsWith'
  | 'endsWith'
  | 'split'
  | 'join'
  | 'repeat'
  | 'padStart'
  | 'padEnd'
  | 'trim'
  | 'trimStart'
  | 'trimEnd'
  /** They need ASCII. `ascii` gives its operand unchanged. */
  | 'upperCase'
  | 'lowerCase'
  | 'ascii'
  /** `(text, part, replacement)`. They need a replacement without `$`. */
  | 'replaceFirst'
  | 'replaceAll'
  /** `(text, matches, replacements)` and `(text, matches)`, with what a `search` gives. */
  | 'replaceMatches'
  | 'splitAtMatches'
