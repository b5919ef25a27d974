// Users' names and strings as Lean's, in forms that cannot be read as anything else.

const KEYWORDS = `Prop Sort Type abbrev at attribute axiom bif break by calc catch class coinductive continue def
  deriving do dsimproc elab else end example exists export extends finally for forall from fun generalizing
  have haveI hiding idbg if import in include inductive inferInstanceAs infix infixl infixr initialize instance
  js let letI local macro match matches meta mut mutual namespace nofun nomatch noncomputable nonrec notation
  omit opaque open partial postfix prefix private protected public renaming repeat reprove return scoped seal
  section show simproc sorry structure suffices syntax then theorem try universe unless unsafe unseal until
  using variable where while with StateRefT this assert admit extern lemma`

/** What generated code refers to, and what Lean declares within a structure or a definition. */
const TAKEN = `Js List Option Int Nat Rat Bool Unit Except String Empty DecidableEq Inhabited Repr Checked Wire some none
  true false min max pure throw decide default id fuel recur go inDomain mk rec recOn casesOn noConfusion
  noConfusionType ctorIdx toCtorIdx ctorElim ctorElimType induct`

const RESERVED = new Set(`${KEYWORDS} ${TAKEN}`.split(/\s+/))

/** Lean's other keywords are words joined by underscores, or begin in one of these ways. */
const MAY_BE_KEYWORD = /^[a-z]+(_[a-z]+)+$|^(throw(Named)?Error|logNamed)|^(loop|U?Int)\d*$/

function identifier(name: string): string {
  if (/^[A-Za-z]\w*$/.test(name)) return RESERVED.has(name) || MAY_BE_KEYWORD.test(name) ? `${name}_` : name
  if (/^_[A-Za-z]\w*$/.test(name)) return `${name.slice(1)}_`
  const kept = name.replace(/[^\p{L}\p{N}_$]/gu, '_')
  return /\p{L}/u.test(kept) && !/^[αβγδεζηθ]\d*$/.test(kept) ? `«${kept}»` : `x${kept.replace(/\D/g, '')}`
}

/** Gives each thing one identifier, which nothing else here or in an outer scope has. */
export class Names<Key> {
  readonly #given = new Map<Key, string>()
  readonly #taken = new Set<string>()
  readonly #outer: Pick<Names<never>, 'has'> | undefined

  constructor(outer?: Pick<Names<never>, 'has'>) {
    this.#outer = outer
  }

  has(name: string): boolean {
    return this.#taken.has(name) || (this.#outer?.has(name) ?? false)
  }

  /** An identifier like this name, for one use. */
  fresh(name: string): string {
    const base = identifier(name)
    const variant = (count: number): string => {
      const mark = count < 3 ? "'".repeat(count) : `_${count}`
      return base.endsWith('»') ? `${base.slice(0, -1)}${mark}»` : base + mark
    }
    let count = 0
    while (this.has(variant(count))) count++
    this.#taken.add(variant(count))
    return variant(count)
  }

  /** Things in the order in which they got their names. */
  ordered(keys: Key[]): Key[] {
    const all = [...new Set([...this.#given.keys(), ...keys])]
    return keys.toSorted((a, b) => all.indexOf(a) - all.indexOf(b))
  }

  of(key: Key, name: string): string {
    const given = this.#given.get(key) ?? this.fresh(name)
    this.#given.set(key, given)
    return given
  }
}

const hex = (unit: string): string => unit.charCodeAt(0).toString(16).padStart(4, '0')

/** A Lean `String`. A lone surrogate becomes U+FFFD. Comment marks are escaped, for tools that read the text. */
export function leanString(value: string): string {
  const escaped = value.replace(/["\\]|[^ -~]|(?<=[-/])-|(?<=-)\//gu, (char) => {
    if (char === '"' || char === '\\') return `\\${char}`
    if (char.length > 1 || /[\p{L}\p{N}]/u.test(char)) return char
    return /\p{Surrogate}/u.test(char) ? '\\ufffd' : `\\u${hex(char)}`
  })
  return `"${escaped}"`
}

/** A long list literal would pass the depth to which Lean elaborates terms. */
const MAX_LITERAL_UNITS = 200

/** A `Js.Str`. */
export function jsString(value: string): string {
  if (/\p{Surrogate}/u.test(value))
    return `([${value
      .split('')
      .map((unit) => `0x${hex(unit)}`)
      .join(', ')}] : Js.Str)`
  return value.length > MAX_LITERAL_UNITS ? `(Js.Str.of ${leanString(value)})` : `js${leanString(value)}`
}
