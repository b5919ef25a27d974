import type ts from 'typescript-6'
import type { IrType } from '../ir/types.ts'
import type { Hole } from '../translation.ts'

/** Thrown for what has no translation. The innermost expression or statement around it gives it its place. */
export class Unsupported extends Error {
  readonly topic: string
  node: ts.Node | undefined

  constructor(topic: string, reason: string, node?: ts.Node) {
    super(reason)
    this.topic = topic
    this.node = node
  }
}

export function unsupported(topic: string, reason: string, node?: ts.Node): never {
  throw new Unsupported(topic, reason, node)
}

export function placeIn(node: ts.Node): { file: string; line: number } {
  const source = node.getSourceFile()
  return { file: source.fileName, line: source.getLineAndCharacterOfPosition(node.getStart()).line + 1 }
}

export const holeOf = ({ topic, message, node }: Unsupported, around: ts.Node): Hole => ({
  ...placeIn(node ?? around),
  topic,
  reason: message,
})

/** Thrown when code needs more of a generic value than to pass it on. The translation starts again with this type. */
export class SettledTranslation extends Error {
  readonly variable: string
  readonly type: IrType

  constructor(variable: string, type: IrType) {
    super(`The type ${variable} is settled.`)
    this.variable = variable
    this.type = type
  }
}

/** Gives a type variable a type. Any other type is left as it is. */
export function settle(type: IrType, to: IrType): void {
  if (type.kind === 'variable') throw new SettledTranslation(type.name, to)
}

const WORDS: Partial<Record<IrType['kind'], string>> = {
  int: 'a number',
  fraction: 'a number',
  extended: 'a number that may be infinite',
  bool: 'a boolean',
  list: 'an array',
  record: 'an object',
  dictionary: 'an object',
  set: 'a Set',
  map: 'a Map',
  unit: 'undefined or null',
  option: 'an optional value',
  variable: 'a value of unknown type',
  never: 'a value of unknown type',
}

/** A type in words, for a message. */
export const described = ({ kind }: IrType): string => WORDS[kind] ?? `a ${kind}`
