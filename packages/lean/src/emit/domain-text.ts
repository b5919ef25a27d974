import type { IrProgram } from '../ir/program.ts'
import { allTypes } from '../ir/types.ts'

const ARGUMENTS = {
  int: 'Each number among the arguments is a safe integer.',
  variable: 'A value of a generic or unknown type is a safe integer.',
  record: 'An object has no other properties than those of its type.',
  list: 'Arrays have no gaps.',
  function: 'A callback is a pure function that always returns.',
}

/** The domain of a model in words. */
export function domainText({ main, mutated = [], notes = [] }: IrProgram, conditions: string[]): string {
  const kinds = new Set<string>(main.parameters.flatMap(({ type }) => allTypes(type)).map(({ kind }) => kind))
  const sentences = [
    ...Object.entries(ARGUMENTS).flatMap(([kind, sentence]) => (kinds.has(kind) ? sentence : [])),
    ...(mutated.length > 0 ? ['The arguments share no array or object.'] : []),
    ...notes,
    ...(conditions.length > 0 ? [`While the function runs, ${conditions.join('; ')}.`] : []),
  ]
  return sentences.join(' ') || 'The model stands for the original on all arguments of its types.'
}
