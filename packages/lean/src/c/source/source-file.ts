import { readFileSync } from 'node:fs'
import { decodeText } from '@ordeal/files'

/** The text of a C file. Unlike other files, it may be in a legacy code page, as compilers read bytes. */
export function readCFile(file: string): { text: string; isUtf16: boolean } {
  const bytes = readFileSync(file)
  const isUtf16 = bytes.subarray(0, 4).includes(0)
  return { isUtf16, text: isUtf16 ? decodeText(bytes, file).text : bytes.toString().replace(/^\uFEFF/, '') }
}
