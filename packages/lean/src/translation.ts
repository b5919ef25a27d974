// What translating one function gives. All of it is plain data, so it can be stored or sent to a worker.

/** Something in the source that has no translation. */
export interface Hole {
  /** An absolute path. It is another file than the function's own if the hole is in a callee. */
  file: string
  line: number
  /** A few fixed words for the kind of hole, by which holes can be counted, such as "regular expression". */
  topic: string
  /** A whole sentence. */
  reason: string
}

/** One of the functions that can be passed for a callback parameter. */
export interface CallbackChoice {
  /** An arrow function, written by the translator and never taken from the user's source. */
  javascript: string
  lean: string
}

/** The values of a parameter or result, and their form as JSON. `fromWire` and `toWire` convert them. */
export type WireShape =
  /** A JSON number, or its digits in a string if it is not a safe integer. */
  | { kind: 'integer'; min: number; max: number; values?: number[] }
  /** Digits in a string. A fixed-width integer of 64 bits has bounds. */
  | { kind: 'bigint'; min?: string; max?: string }
  /** Any finite number. */
  | { kind: 'fraction' }
  | { kind: 'boolean'; values?: boolean[] }
  /** With `ascii`, text that has other characters may be outside the domain. */
  | { kind: 'string'; ascii: boolean; values?: string[] }
  /** JSON's `null`. */
  | { kind: 'nothing'; absent: 'undefined' | 'null' }
  /** JSON's `null`, a missing key or a missing last argument stands for the absent value. */
  | { kind: 'optional'; item: WireShape; absent: 'undefined' | 'null' }
  /** A set is an array without repeats, in the order of insertion. */
  | { kind: 'array' | 'set'; item: WireShape }
  | { kind: 'tuple'; items: WireShape[] }
  | { kind: 'record'; fields: { name: string; shape: WireShape }[] }
  /** An object with any keys. */
  | { kind: 'dictionary'; value: WireShape }
  /** An array of `[key, value]` pairs. */
  | { kind: 'map'; key: WireShape; value: WireShape }
  | { kind: 'union'; members: WireShape[] }
  /** An index into `choices`. */
  | { kind: 'callback'; choices: CallbackChoice[] }

/** A parameter or a result. */
export interface ModelValue {
  /** Its Lean type, which may name the model's type parameters. Structures are named in full. */
  leanType: string
  /** The same with `Int` for every type parameter, as the runner uses it. */
  concreteType: string
  shape: WireShape
  /** A Lean term of type `Js.Codec concreteType`, with `.decode` and `.encode`. It needs `runnerSource`. */
  codec: string
}

/** A parameter of a model. The model takes them in the order of the original. */
export interface ModelParameter extends ModelValue {
  name: string
  /** An identifier that is safe in Lean. */
  leanName: string
  /** It collects the remaining arguments. On the wire they are spread, as in a call. */
  rest: boolean
  /** The original changes this argument. */
  mutated: boolean
  /** What a theorem may assume of it, in Lean. `$0` stands for the argument, and `$item` for a bound variable. */
  premises?: string[] | undefined
}

/** A Lean definition that a proof may unfold. */
export interface ModelDefinition {
  /** Its name in full. */
  name: string
  role: 'main' | 'callee' | 'loop' | 'constant'
  /** How it ends. Unless this is `none`, `fun_induction` applies to it. */
  recursion: 'none' | 'structural' | 'measure' | 'fuel'
}

/** The inputs on which a model stands for the original. */
export interface ModelDomain {
  /** In whole sentences. The parameters' shapes say the same of the arguments, as data. */
  text: string
  /** What must hold on the way. The runner answers `{"outside": condition}` with the first that fails. */
  conditions: string[]
  /** A Lean function from the model's arguments to `Bool`, in `runnerSource`. It never sees the original. */
  predicate: string
}

/** A function as Lean definitions. */
export interface LeanModel {
  kind: 'model'
  /** The namespace that holds all of its definitions. */
  namespace: string
  /** The full name of the main definition. */
  leanName: string
  /** The definitions, within their namespace, without imports. It needs `import Js`. */
  source: string
  /** The binders that stand before the parameters, such as `{α : Type} [DecidableEq α]`, or ''. */
  typeBinders: string
  /** The names that `typeBinders` binds. */
  typeParameters: string[]
  parameters: ModelParameter[]
  result: ModelValue
  /** If so, the definition returns `Except Js.Error result`. Otherwise it returns the plain result. */
  canThrow: boolean
  /** Callees and loops come before their callers. */
  definitions: ModelDefinition[]
  domain: ModelDomain
  /** The domain's predicate, the codecs and the handler. It needs `source` and `import Js.Wire`. */
  runnerSource: string
  /**
   * The full name of a `Js.Handler`. `Js.respond [("name", handler)] line` is the answer to one line of
   * the protocol of `ordeal diff`. An input outside the domain gets `{"outside":"why"}`, to which undefined
   * behaviour adds `"undefined":true`. If arguments are mutated, `"after"` lists their final values.
   */
  handler: string
  /** The original's text and place. */
  origin: { file: string; line: number; text: string }
}

/** A function as Lean, or the reasons why it has no translation. */
export type Translation = LeanModel | { kind: 'holes'; holes: Hole[] }

/** A function to translate. */
export interface TranslationRequest {
  /** The absolute path of a module. */
  file: string
  /** The name under which the module exports it. */
  name: string
  /** The Lean namespace for its definitions, which no other translation may share. */
  namespace: string
}
