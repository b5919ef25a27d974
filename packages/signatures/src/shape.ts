import type { Arbitrary } from 'fast-check'

/** Built-in classes that have a generator of their own. */
export const BUILTINS = [
  'Date',
  'RegExp',
  'URL',
  'URLSearchParams',
  'Error',
  'AbortSignal',
  'ArrayBuffer',
  'DataView',
  'Buffer',
  'Int8Array',
  'Uint8Array',
  'Uint8ClampedArray',
  'Int16Array',
  'Uint16Array',
  'Int32Array',
  'Uint32Array',
  'Float32Array',
  'Float64Array',
  'BigInt64Array',
  'BigUint64Array',
  'Headers',
  'Request',
  'Response',
  'FormData',
  'Blob',
  'File',
  'AbortController',
  'WritableStream',
  'TransformStream',
  'Writable',
] as const

/** The name of one of {@link BUILTINS}. */
export type Builtin = (typeof BUILTINS)[number]

/** A property, a tuple's element or a parameter. */
export interface Slot {
  name: string
  shape: Shape
  optional: boolean
}

/** A type as JSON, so that it can be cached and sent to a worker that has no compiler. */
export type Shape =
  | { kind: 'symbol' | 'null' | 'undefined' | 'void' | 'never' }
  /** With `within`, the least and greatest value as digits, only whole numbers are generated. */
  | { kind: 'number' | 'bigint'; within?: [string, string] }
  /** `casing` is the name of `Uppercase` or one of its kin. */
  | { kind: 'string'; casing?: string }
  /** `variable` names a type parameter of the signature, which stands for one type throughout a call. */
  | { kind: 'unknown'; variable?: string }
  | { kind: 'literal'; value: string | number | boolean }
  | { kind: 'bigintLiteral'; digits: string }
  | { kind: 'template'; texts: string[]; holes: Shape[] }
  | { kind: 'union'; members: Shape[]; variable?: string }
  | { kind: 'array' | 'set' | 'iterable' | 'asyncIterable' | 'promise'; item: Shape }
  /** A web `ReadableStream`, and Node's `Readable`. */
  | { kind: 'stream' | 'nodeStream'; item: Shape }
  /** An array or a built-in with the properties of `extras` added to it. */
  | { kind: 'extended'; base: Shape; extras: Shape }
  | { kind: 'tuple'; head: Slot[]; rest?: Shape; tail: Shape[] }
  | { kind: 'object'; properties: Slot[]; index?: { key: Shape; value: Shape } }
  | { kind: 'map'; key: Shape; value: Shape }
  | { kind: 'builtin'; name: Builtin }
  /** The class itself, as in `typeof Headers`. */
  | { kind: 'builtinClass'; name: Builtin }
  | { kind: 'function'; returns: Shape }
  /** A function that returns a promise of a `Response`. */
  | { kind: 'fetch' }
  /** Every type that holds others is an entry of a table, which is how a type can hold itself. */
  | { kind: 'ref'; id: number }
  | { kind: 'opaque'; why: string; instanceOf?: { name: string; file: string } }
  /** Stands only inside a worker, for a type that has got a generator there. */
  | { kind: 'given'; arbitrary: Arbitrary<unknown> }

/** A parameter. The shape of a rest parameter is that of its whole array. */
export interface Parameter extends Slot {
  rest: boolean
  /** Its type as written, or ''. */
  typeText: string
  /** Its `@param` text. */
  doc: string
  /** The type admits more than the author can have meant (`any`, a brand), or was only approximated. */
  loose: boolean
}

/** One way to call a function; an overloaded one has several. */
export interface Signature {
  parameters: Parameter[]
  /** The declared return type; `unknown` where none is written. */
  returns: Shape
  returnsText: string
  /** It has type parameters, so the text of a type does not say which type it is. */
  isGeneric: boolean

  /** The doc comment with its tags, less the examples. */
  doc: string
  /** What the `ref` shapes of this signature point into. */
  table: Shape[]
}

/** What a method or getter has that a function has not. */
export interface Member {
  /** The name under which its class is exported. */
  owner: string
  name: string
  isStatic: boolean
  isGetter: boolean
  /** Empty if the class cannot be constructed from outside. */
  constructors: Signature[]
}

/** A parameter whose text reaches a shell, as the source shows. */
export interface ShellFlow {
  parameter: string
  api: string
  line: number
}

/** An exported function or class, or a method of one as `Class.method`. */
export interface Target {
  name: string
  /** The file that declares it, which is not the module if that only exports it again. */
  file: string
  /** The name under which it is declared. */
  declaredAs: string
  isClass: boolean
  /** It is the whole of a CommonJS module. */
  isModule: boolean
  signatures: Signature[]
  /** The code of its `@example` blocks. */
  examples: string[]
  /** How its examples and the project's tests call it: lists of arguments through devalue, and strings near them. */
  usage?: { calls: string[]; texts: string[] }

  /** Without `strictNullChecks`, `null` and `undefined` are within every declared type. */
  strictNulls: boolean
  member?: Member | undefined
  /** Undefined unless its source has been read for these. */
  shellFlows?: ShellFlow[] | undefined
}

/** What a scan knows of a module before it runs any of it. */
export interface ModuleSignatures {
  targets: Target[]
  /** The files that declare the targets and their types. */
  sources: string[]
  /** The installed packages whose code the module may run, by the names of their folders. */
  packages: string[]
}

/** Follows a `ref`. */
export function resolve(shape: Shape, table: readonly Shape[]): Shape {
  return shape.kind === 'ref' ? resolve(table[shape.id] as Shape, table) : shape
}
