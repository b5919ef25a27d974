import { statSync } from 'node:fs'

/** The file and the function of `file.c:name` or `manifest.json:name`. Undefined if the operand is not about C. */
export function splitCOperand(operand: string): { file: string; name?: string | undefined } | undefined {
  const [, file, name] = /^(?!run:)(.+\.(?:c|json))(?::([^:\\/]+))?$/.exec(operand) ?? []
  return file === undefined || statSync(file, { throwIfNoEntry: false })?.isDirectory()
    ? undefined
    : { file, name }
}
