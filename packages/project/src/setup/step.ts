import { readFileSync } from 'node:fs'
import { decodeText, encodeText, writeFileAtomic } from '@ordeal/files'

/** One thing that `init` sees to. Every step is planned before any is applied, so a refusal changes nothing. */
export type SetupStep =
  | { kind: 'change'; file: string; what: string; apply(): void }
  | { kind: 'done'; file: string; what: string }
  | { kind: 'by hand'; file: string; what: string }

/** A user's file, and a way to save it again in the encoding that it had. */
export function openFile(file: string): { text: string; save(text: string): void } {
  const { text, encoding } = decodeText(readFileSync(file), file)
  return { text, save: (edited) => writeFileAtomic(file, encodeText(edited, encoding)) }
}

/** The line end that a text uses. */
export const lineEnd = (text: string): string => /\r?\n/.exec(text)?.[0] ?? '\n'
