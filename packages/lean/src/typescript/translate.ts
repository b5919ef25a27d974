import { emitModel } from '../emit/model.ts'
import type { Translation, TranslationRequest } from '../translation.ts'

/** Translates an exported function of TypeScript or JavaScript, with all that it calls, to Lean. */
export async function translateTypeScript({
  file,
  name,
  namespace,
}: TranslationRequest): Promise<Translation> {
  // The compiler takes a second to load.
  const { readProgram } = await import('./read-program.ts')
  const program = readProgram(file, name)
  return Array.isArray(program) ? { kind: 'holes', holes: program } : emitModel(program, namespace)
}
