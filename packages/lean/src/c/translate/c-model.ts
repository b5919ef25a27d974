import { emitModel } from '../../emit/model.ts'
import { CONDITIONS } from '../../emit/rule.ts'
import type { LeanModel, Translation } from '../../translation.ts'
import { isText } from '../arguments.ts'
import { buffersOf, type CInput, type CSignature, inputsOf, MAX_LENGTH } from '../signature.ts'
import { readCFile } from '../source/source-file.ts'
import { Untranslatable } from '../source/syntax.ts'
import { type Bounds, boundsOf } from '../source/types.ts'
import type { CDeclaration, CUnit } from '../source/unit.ts'
import { type CEntry, STATED, translateEntry } from './entry.ts'
import { CTranslator } from './translator.ts'

/** The emitter's conditions, as they are said of C. An empty one is said elsewhere. */
const IN_C: Record<string, string> = {
  [STATED]: '',
  [CONDITIONS.safe]: 'no index or length is beyond 2^53',
  [CONDITIONS.size]: '',
  [CONDITIONS.index]: 'no access is outside its array',
  [CONDITIONS.defined]: 'no null pointer is followed or moved',
}

function sourceText({ tokens }: CDeclaration): LeanModel['origin'] {
  const { file, line } = tokens[0]?.at ?? { file: '', line: 1 }
  const last = tokens.findLast(({ at }) => at.file === file)?.at.line ?? line
  try {
    const lines = readCFile(file).text.split(/\r?\n/)
    return { file, line, text: lines.slice(line - 1, last).join('\n') }
  } catch {
    // A `#line` may name a file that is not there.
    return { file, line, text: tokens.map(({ text }) => text).join(' ') }
  }
}

const span = ([min, max]: Bounds): string => (min === max ? `${min}` : `from ${min} to ${max}`)

function inputNotes(input: CInput): string[] {
  const { name, range, type } = input
  const isWhole = `${range}` === `${boundsOf(type)}`
  if (input.role === 'integer' || input.form === 'single')
    return isWhole ? [] : [`${name} is ${span(range)}.`]
  const length = `The length of ${name} is ${input.sizedBy ? `${input.sizedBy}, which is ` : ''}${span(input.lengths)}.`
  if (isText(input)) return [length, `Each code unit of ${name} stands for one byte, ${span(range)}.`]
  return isWhole ? [length] : [length, `Each item of ${name} is ${span(range)}.`]
}

function domainText(
  signature: CSignature,
  { target }: CUnit,
  { written }: CEntry,
  conditions: string[],
): string {
  const buffers = buffersOf(signature)
  const parts = [
    ...(signature.result.kind === 'void' ? [] : ['the result']),
    ...written.map((at) => `the final ${buffers[at]?.name}`),
  ]
  const clauses = [...new Set(conditions.map((one) => IN_C[one] ?? one))].filter(Boolean)
  return [
    ...inputsOf(signature).flatMap(inputNotes),
    ...(signature.requires ? [`The arguments satisfy ${signature.requires}.`] : []),
    ...buffers.flatMap((one) =>
      one.role === 'output' ? `${one.name} starts as ${one.length} zeros, at most ${MAX_LENGTH}.` : [],
    ),
    ...(buffers.length > 1 ? ['No two arguments overlap.'] : []),
    ...(written.length > 0 ? [`The model gives ${parts.join(', then ')}.`] : []),
    `A long has ${target.longBits} bits, and a char is ${target.isCharSigned ? 'signed' : 'unsigned'}.`,
    `While the function runs, ${['no local is read before it has a value', ...clauses].join('; ')}.`,
  ].join(' ')
}

/** What a theorem may assume of one argument, which stands as `$0`. */
function premisesOf(input: CInput): string[] {
  const bounded = (term: string, [min, max]: Bounds, [least, most]: Bounds): string[] => [
    ...(min > least ? [`${min} ≤ ${term}`] : []),
    ...(max < most ? [`${term} ≤ ${max}`] : []),
  ]
  const whole: Bounds = isText(input) ? [0n, 65_535n] : boundsOf(input.type)
  const range = input.type.flavour === 'bool' ? whole : input.range
  if (input.role === 'integer' || input.form === 'single') return bounded('$0', range, whole)
  const items = bounded('$item', range, whole)
  return [
    ...bounded('$0.length', input.lengths, [0n, MAX_LENGTH]),
    ...(items.length > 0 ? [`∀ $item ∈ $0, ${items.join(' ∧ ')}`] : []),
  ]
}

/** A C function as Lean. With a model comes what the check needs to know of its result. */
export function translateC(
  declaration: CDeclaration,
  { signature, units }: { signature: CSignature; units: readonly CUnit[] },
  namespace: string,
): { translation: Translation; entry?: CEntry } {
  const translator = new CTranslator(units)
  try {
    const entry = translator.settle(() => translateEntry(translator, declaration, signature))
    const { returned } = translator.facts
    if (typeof returned === 'object' && returned.item.flavour !== 'char')
      throw new Untranslatable(
        declaration.node,
        'pointer to a constant',
        `It returns a pointer into ${returned.name}, which cannot be compared.`,
      )
    const model = emitModel({ main: entry.main, origin: sourceText(declaration) }, namespace)
    if (model.kind === 'holes') return { translation: model }
    const domain = {
      ...model.domain,
      text: domainText(signature, declaration.unit, entry, model.domain.conditions),
    }
    const premises = inputsOf(signature).map(premisesOf)
    const parameters = model.parameters.map((one, at) => ({ ...one, premises: premises[at] }))
    return { translation: { ...model, domain, parameters }, entry }
  } catch (error) {
    if (!(error instanceof Untranslatable || error instanceof RangeError)) throw error
    const hole =
      error instanceof Untranslatable
        ? error.hole
        : { ...declaration.node.at, topic: 'too deep', reason: 'It is nested too deeply to be translated.' }
    return { translation: { kind: 'holes', holes: [hole] } }
  }
}
