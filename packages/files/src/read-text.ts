import { isUtf8 } from 'node:buffer'
import { readFileSync } from 'node:fs'
import { ConfigError } from '@ordeal/errors'

/** How a text file was saved, so that an edit can save it the same way. */
export interface TextEncoding {
  charset: 'utf-8' | 'utf-16le' | 'utf-16be'
  bom: boolean
}

function detect(bytes: Buffer): TextEncoding {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return { charset: 'utf-16le', bom: true }
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return { charset: 'utf-16be', bom: true }
  // Source and config files start with ASCII, which UTF-16 pairs with a zero byte.
  if (bytes[0] && bytes[1] === 0) return { charset: 'utf-16le', bom: false }
  if (bytes[0] === 0 && bytes[1]) return { charset: 'utf-16be', bom: false }
  return { charset: 'utf-8', bom: bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf }
}

/** Decodes a file's bytes without their byte-order mark. `name` is how errors call the file. */
export function decodeText(bytes: Buffer, name: string): { text: string; encoding: TextEncoding } {
  const encoding = detect(bytes)
  const refuse = (place: string, cause: string): never => {
    throw new ConfigError(`${place}: ${cause}. Save the file as UTF-8.`)
  }
  let text: string
  if (encoding.charset === 'utf-8') {
    if (!isUtf8(bytes)) {
      const lines = bytes.toString('latin1').split('\n')
      const line = lines.findIndex((each) => !isUtf8(Buffer.from(each, 'latin1'))) + 1
      refuse(
        `${name}:${line}`,
        'this line is not UTF-8, but perhaps in a legacy code page such as Windows-1252',
      )
    }
    text = bytes.toString('utf8')
  } else {
    if (bytes.length % 2 !== 0) refuse(name, 'this starts as UTF-16 but has an odd number of bytes')
    text = (encoding.charset === 'utf-16le' ? bytes : Buffer.from(bytes).swap16()).toString('utf16le')
    if (text.includes('\0')) refuse(name, 'this is neither UTF-8 nor UTF-16')
  }
  return { text: text.replace(/^\uFEFF+/, ''), encoding }
}

/** The inverse of `decodeText`. */
export function encodeText(text: string, { charset, bom }: TextEncoding): Buffer {
  const bytes = Buffer.from(bom ? `\uFEFF${text}` : text, charset === 'utf-8' ? 'utf8' : 'utf16le')
  return charset === 'utf-16be' ? bytes.swap16() : bytes
}

/** Reads UTF-8 or UTF-16, with or without a byte-order mark. Any other encoding is a `ConfigError`. */
export function readText(path: string): string {
  return decodeText(readFileSync(path), path).text
}
