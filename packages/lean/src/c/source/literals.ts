import { type CNode, Untranslatable } from './syntax.ts'
import { boundsOf, type CInteger, integerType, isWithin } from './types.ts'

const INTEGER = /^(0x[\da-f]+|0b[01]+|\d+)(u?)(l{0,2})(u?)$/i
const ESCAPE = /\\(?:([0-7]{1,3})|x([\da-fA-F]+)|u([\da-fA-F]{4})|U([\da-fA-F]{8})|(.))/gs
const NAMED: Record<string, string> = {
  a: '\x07',
  b: '\b',
  e: '\x1b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
}

/** An integer constant without a sign. Its type is the first that holds it, of those that its form allows. */
export function integerLiteral(
  text: string,
  longBits: 32 | 64,
): { value: bigint; type: CInteger } | undefined {
  const [, digits, before, longs, after] = INTEGER.exec(text) ?? []
  if (!digits || /^0\d*[89]/.test(digits)) return undefined
  const value = BigInt(digits.replace(/^0(?=\d)/, '0o'))
  const signs = before || after ? [false] : /^0./.test(digits) ? [true, false] : [true]
  const widths = [longs?.length === 2 ? 64 : longs ? longBits : 32, 64] as const
  const types = widths.flatMap((bits) => signs.map((signed) => integerType(bits, signed)))
  const type = types.find((one) => isWithin(value, boundsOf(one)))
  return type && { value, type }
}

/** The bytes between the quotes of a literal. Undefined for a wide one. */
export function quotedBytes(text: string): number[] | undefined {
  if (!/^(u8)?["']/.test(text)) return undefined
  const plain = text
    .replace(/^u8/, '')
    .slice(1, -1)
    .replace(ESCAPE, (_, octal, hex, short, long, letter) => {
      if (letter) return NAMED[letter] ?? letter
      if (octal || hex) return String.fromCharCode(Number.parseInt(octal ?? hex, octal ? 8 : 16) & 255)
      return Buffer.from(String.fromCodePoint(Number.parseInt(short ?? long, 16))).toString('latin1')
    })
  return [...Buffer.from(plain, 'latin1')]
}

/** The bytes of a character or string literal, or of adjacent strings, without a terminator. */
export function bytesOf(node: CNode): number[] {
  if (node.type === 'concatenated_string') return node.children.flatMap(bytesOf)
  const bytes = quotedBytes(node.text)
  if (!bytes) throw new Untranslatable(node, 'wide character', 'Wide characters have no translation.')
  return bytes
}
