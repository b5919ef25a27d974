import { allTypes, type FixedType, type IrType, innerTypes, type RecordType, typeKey } from '../ir/types.ts'
import { Names } from './names.ts'
import { application, atom, type Term, within } from './term.ts'

const LETTERS = 'αβγδεζηθ'

/** A record or a union, for which a model declares a type of its own. */
export type DeclaredType = Extract<IrType, { kind: 'record' | 'union' }>

/** How to write a type. */
export interface TypeStyle {
  /** The type variables that are in scope. Any other is written as `Int`. */
  bound: ReadonlySet<string>
  /** Functions return in the monad that checks the domain. */
  checked?: boolean
  /** What stands before the name of a declared type. */
  prefix?: string
}

export const fixedName = ({ signed, bits }: FixedType): string => `${signed ? '' : 'U'}Int${bits}`

/** The type variables within some types, in the order of their first use. */
export const variablesIn = (types: IrType[]): Set<string> =>
  new Set(types.flatMap(allTypes).flatMap((type) => (type.kind === 'variable' ? type.name : [])))

const capitalized = (word: string): string => word.replace(/^./, (first) => first.toUpperCase())

/** A record that the source does not name is named after its first fields. */
const recordName = ({ fields }: RecordType): string =>
  ['With', ...fields.slice(0, 2).map(({ name }) => capitalized(name))].join('')

/** The word for a member of a union: its discriminant if it has one, and otherwise its kind. */
function memberWord(member: IrType): string {
  if (member.kind !== 'record') return member.kind
  const tags = member.fields.flatMap(({ type }) =>
    type.kind === 'string' && type.values?.length === 1 ? type.values : [],
  )
  return tags[0] ?? member.name?.replace(/^./, (first) => first.toLowerCase()) ?? 'record'
}

/** Writes types, and keeps the declarations that they need. */
export class TypeNames {
  /** The declarations so far, each after those that it uses. */
  readonly declarations: string[] = []
  readonly #globals: Names<unknown>
  readonly #declared = new Map<string, { name: string; parts: string[] }>()
  readonly #letters = new Map<string, string>()

  constructor(globals: Names<unknown>) {
    this.#globals = globals
  }

  /** The Greek letter of a type variable. */
  letter(name: string): string {
    const count = this.#letters.size
    const letter = this.#letters.get(name) ?? LETTERS[count] ?? `α${count}`
    this.#letters.set(name, letter)
    return letter
  }

  /** The binders of a definition that is generic in these variables. */
  binders(variables: ReadonlySet<string>): string {
    const letters = [...variables].map((name) => this.letter(name))
    if (letters.length === 0) return ''
    return `{${letters.join(' ')} : Type} ${letters.map((one) => `[DecidableEq ${one}] [Inhabited ${one}]`).join(' ')}`
  }

  /** The Lean names of a record's fields or of a union's constructors. */
  parts(type: DeclaredType): string[] {
    return this.#declare(type).parts
  }

  term(type: IrType, style: TypeStyle): Term {
    const inner = (one: IrType, level?: number): string => within(this.term(one, style), level)
    switch (type.kind) {
      case 'int':
      case 'bigint':
        return atom('Int')
      case 'fraction':
        return atom('Rat')
      case 'extended':
        return atom('Js.Extended')
      case 'fixed':
        return atom(fixedName(type))
      case 'bool':
        return atom('Bool')
      case 'string':
        return atom('Js.Str')
      case 'unit':
      case 'never':
        return atom('Unit')
      case 'variable':
        return atom(style.bound.has(type.name) ? this.letter(type.name) : 'Int')
      case 'option':
        return application(`Option ${inner(type.item)}`)
      case 'list':
      case 'set':
        return application(`List ${inner(type.item)}`)
      case 'map':
      case 'dictionary':
        return application(`List (${inner(type.key, 36)} × ${inner(type.value, 36)})`)
      case 'tuple':
        if (type.items.length < 2) return this.term(type.items[0] ?? { kind: 'never' }, style)
        return { text: type.items.map((item) => inner(item, 36)).join(' × '), level: 35 }
      case 'function': {
        const from = type.parameters.map((one) => inner(one, 26)).join(' → ') || 'Unit'
        const to = style.checked ? `Js.Check ${inner(type.result)}` : inner(type.result, 26)
        return { text: `${from} → ${to}`, level: 25 }
      }
      default: {
        const name = (style.prefix ?? '') + this.#declare(type).name
        const args = [...variablesIn([type])].map((one) => inner({ kind: 'variable', name: one }))
        return args.length > 0 ? application([name, ...args].join(' ')) : atom(name)
      }
    }
  }

  #declare(type: DeclaredType): { name: string; parts: string[] } {
    const known = this.#declared.get(typeKey(type))
    if (known) return known
    const bound = variablesIn([type])
    const named = (one: IrType): IrType =>
      type.kind === 'union' && one.kind === 'record'
        ? { ...one, name: one.name ?? capitalized(memberWord(one)) }
        : one
    const types = innerTypes(type).map((one) => this.term(named(one), { bound }).text)
    const own = new Names<number>()
    const words = type.kind === 'record' ? type.fields.map(({ name }) => name) : type.members.map(memberWord)
    const parts = words.map((word) => own.fresh(word))
    const name = this.#globals.fresh(type.name ?? (type.kind === 'record' ? recordName(type) : 'Union'))
    const head = [name, ...[...bound].map((one) => `(${this.letter(one)} : Type)`)].join(' ')
    const lines = parts.map((part, index) =>
      type.kind === 'record' ? `  ${part} : ${types[index]}` : `  | ${part} (value : ${types[index]})`,
    )
    const keyword = type.kind === 'record' ? 'structure' : 'inductive'
    this.declarations.push(
      [`${keyword} ${head} where`, ...lines, '  deriving DecidableEq, Repr, Inhabited'].join('\n'),
    )
    this.#declared.set(typeKey(type), { name, parts })
    return { name, parts }
  }
}
