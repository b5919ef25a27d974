import { allTypes, type IrType, innerTypes, tagOf } from '../ir/types.ts'
import type { WireShape } from '../translation.ts'
import { callbackChoices } from './callbacks.ts'
import { jsString } from './names.ts'
import { fixedName, type TypeNames } from './type-names.ts'

const SAFE = { kind: 'integer', min: -Number.MAX_SAFE_INTEGER, max: Number.MAX_SAFE_INTEGER } as const

/** Why the values of a type cannot be written as JSON and read back, if they cannot. */
export function whyNotJson(whole: IrType, isParameter: boolean): string | undefined {
  if (whole.kind === 'option' && isParameter) return whyNotJson(whole.item, true)
  if (whole.kind === 'function' && isParameter)
    return callbackChoices(whole).length > 0
      ? undefined
      : 'is a function of a type that the runner has no samples of'
  for (const type of allTypes(whole)) {
    if (type.kind === 'function') return 'is or holds a function'
    if (type.kind !== 'union') continue
    const forms = type.members.map(({ kind }) =>
      kind === 'bigint' ? 'string' : kind === 'set' || kind === 'map' ? 'list' : '',
    )
    const tags = type.members.map((member, index) => forms[index] || tagOf(member))
    const mixesObjects = tags.includes('dictionary') && tags.some((tag) => tag.startsWith('record'))
    if (new Set(tags).size < tags.length || mixesObjects) return 'is a union whose members look alike in JSON'
  }
  return undefined
}

/** The shape of a type on the wire. A type variable stands for an integer. */
export function shapeOf(type: IrType, ascii: boolean): WireShape {
  const inner = (one: IrType): WireShape => shapeOf(one, ascii)
  const values = <Value>(list: Value[] | undefined): { values?: Value[] } => (list ? { values: list } : {})
  switch (type.kind) {
    case 'int':
      return { ...SAFE, ...values(type.values) }
    case 'variable':
    case 'extended':
      return SAFE
    case 'fixed': {
      const min = type.signed ? -(2n ** BigInt(type.bits - 1)) : 0n
      const max = min + 2n ** BigInt(type.bits) - 1n
      return type.bits === 64
        ? { kind: 'bigint', min: `${min}`, max: `${max}` }
        : { ...SAFE, min: Number(min), max: Number(max) }
    }
    case 'bigint':
    case 'fraction':
      return { kind: type.kind }
    case 'bool':
      return { kind: 'boolean', ...values(type.values) }
    case 'string':
      return { kind: 'string', ascii, ...values(type.values) }
    case 'unit':
    case 'never':
      return {
        kind: 'nothing',
        absent: type.kind === 'unit' && type.absent === 'null' ? 'null' : 'undefined',
      }
    case 'option':
      return {
        kind: 'optional',
        item: inner(type.item),
        absent: type.absent === 'null' ? 'null' : 'undefined',
      }
    case 'list':
    case 'set':
      return { kind: type.kind === 'list' ? 'array' : 'set', item: inner(type.item) }
    case 'map':
      return { kind: 'map', key: inner(type.key), value: inner(type.value) }
    case 'dictionary':
      return { kind: 'dictionary', value: inner(type.value) }
    case 'tuple':
      return { kind: 'tuple', items: type.items.map(inner) }
    case 'record':
      return {
        kind: 'record',
        fields: type.fields.map((field) => ({ name: field.name, shape: inner(field.type) })),
      }
    case 'union':
      return { kind: 'union', members: type.members.map(inner) }
    case 'function':
      return { kind: 'callback', choices: callbackChoices(type) }
  }
}

/** Writes the codecs of types, and keeps the definitions that they need. */
export class Codecs {
  readonly definitions: string[] = []
  readonly #known = new Map<string, string>()
  readonly #types: TypeNames
  readonly #prefix: string

  constructor(types: TypeNames, namespace: string) {
    this.#types = types
    this.#prefix = `${namespace}.`
  }

  /** A type as the runner uses it. */
  typeOf(type: IrType): string {
    return this.#types.term(type, { bound: new Set(), prefix: this.#prefix }).text
  }

  /** A term that needs no parentheses around it. */
  of(type: IrType): string {
    const inner = innerTypes(type.kind === 'function' ? { kind: 'never' } : type).map((one) => this.of(one))
    switch (type.kind) {
      case 'int':
      case 'bool':
      case 'string': {
        const values = type.values?.map((value) => (typeof value === 'string' ? jsString(value) : `${value}`))
        return values ? `(Js.Codec.${type.kind}.among [${values.join(', ')}])` : `Js.Codec.${type.kind}`
      }
      case 'variable':
        return 'Js.Codec.int'
      case 'never':
        return 'Js.Codec.unit'
      case 'fixed': {
        const toInt = type.signed ? `${fixedName(type)}.toInt` : '(·.toNat)'
        return `(Js.Codec.${type.bits === 64 ? 'bigint' : 'int'}.fixed ${fixedName(type)}.ofInt ${toInt})`
      }
      case 'function': {
        const choices = callbackChoices(type).map(({ lean }) => lean)
        return this.#define(type, [`  Js.Codec.choice [${choices.join(', ')}]`], ':=')
      }
      case 'dictionary':
        return `(Js.Codec.dictionary ${inner[1]})`
      case 'tuple':
      case 'record':
      case 'union':
        return this.#define(type, this.#fields(type, inner), 'where')
      default:
        return `(${[`Js.Codec.${type.kind}`, ...inner].join(' ')})`
    }
  }

  #fields(type: Extract<IrType, { kind: 'tuple' | 'record' | 'union' }>, codecs: string[]): string[] {
    if (type.kind === 'union') {
      const names = this.#types.parts(type)
      return [
        `  decode json := ${codecs.map((codec, index) => `(${codec}.decode json).map .${names[index]}`).join(' <|> ')}`,
        `  encode ${codecs.map((codec, index) => `| .${names[index]} value => ${codec}.encode value`).join(' ')}`,
      ]
    }
    const keys = type.kind === 'record' ? type.fields.map(({ name }) => jsString(name)) : undefined
    const names = codecs.map((_, index) => `x${index}`)
    const value = keys ? `⟨${names.join(', ')}⟩` : `(${names.join(', ')})`
    const written = codecs.map((codec, index) => `${codec}.encode x${index}`)
    // A field that is undefined is left out, as `JSON.stringify` leaves it out.
    const entries = innerTypes(type).map((field, index) => {
      const entry = `[(${keys?.[index]}, ${written[index]})]`
      if (!('absent' in field) || field.absent === 'null') return entry
      return field.kind === 'unit' ? '[]' : `(if x${index}.isSome then ${entry} else [])`
    })
    return [
      '  decode json := do',
      `    guard (${keys ? `json.hasOnly [${keys.join(', ')}]` : `json.hasLength ${codecs.length}`})`,
      ...codecs.map(
        (codec, index) =>
          `    let x${index} ← ${codec}.decode (${keys ? `json.field ${keys[index]}` : `json.item ${index}`})`,
      ),
      `    some ${value}`,
      `  encode | ${value} => ${keys ? `.object (${entries.join(' ++ ') || '[]'})` : `.array [${written.join(', ')}]`}`,
    ]
  }

  #define(type: IrType, lines: string[], opening: string): string {
    const rest = [`: Js.Codec (${this.typeOf(type)}) ${opening}`, ...lines].join('\n')
    const name = this.#known.get(rest) ?? `Wire.codec${this.#known.size + 1}`
    if (!this.#known.has(rest)) this.definitions.push(`def ${name} ${rest}`)
    this.#known.set(rest, name)
    return this.#prefix + name
  }
}
