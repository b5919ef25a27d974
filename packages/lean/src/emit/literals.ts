import type { Expression } from '../ir/program.ts'
import { jsString } from './names.ts'
import { type EmitScope, typeTerm } from './scope.ts'
import { ATOM, application, asValue, atom, type Term } from './term.ts'

/** A double as the quotient that it equals. */
function exactly(value: number): string {
  let [scaled, power] = [value, 0]
  for (; !Number.isInteger(scaled); power++) scaled *= 2
  if (power === 0) return `${BigInt(scaled)}`
  return /^-?\d+\.\d+$/.test(`${value}`) ? `Js.nearest (${value})` : `${BigInt(scaled)} / 2 ^ ${power}`
}

export function literalTerm(
  scope: EmitScope,
  { value, type }: Extract<Expression, { kind: 'literal' }>,
): Term {
  if (typeof value === 'string') return atom(jsString(value))
  if (typeof value === 'boolean') return atom(`${value}`)
  const needsType = typeTerm(scope, type).text
  if (value === null) return type.kind === 'option' ? { ...atom('none'), needsType } : atom('()')
  if (type.kind === 'extended') {
    if (typeof value === 'bigint') return application(`Js.Extended.finite (${value})`)
    return atom(value > 0 ? 'Js.Extended.infinity' : 'Js.Extended.negInfinity')
  }
  const text = typeof value === 'number' ? exactly(value) : `${value}`
  return { text, level: /^\d+$/.test(text) ? ATOM : 64, needsType }
}

/** A list, a tuple or a record of these terms. */
export function constructed(scope: EmitScope, { type }: Expression, parts: Term[]): Term {
  const texts = parts.map((part) => asValue(part).text)
  const needsType = typeTerm(scope, type).text
  if (type.kind === 'record') {
    const fields = scope.copy.types.parts(type).map((name, index) => `${name} := ${texts[index]}`)
    return { ...atom(`{ ${fields.join(', ')} }`), needsType }
  }
  if (type.kind !== 'tuple') {
    const isPlain = parts[0] !== undefined && !parts[0].needsType
    return { ...atom(`[${texts.join(', ')}]`), needsType: isPlain ? undefined : needsType }
  }
  if (parts.length === 1) return asValue(parts[0] as Term)
  return {
    ...atom(`(${texts.join(', ')})`),
    needsType: parts.some((part) => part.needsType) ? needsType : undefined,
  }
}
