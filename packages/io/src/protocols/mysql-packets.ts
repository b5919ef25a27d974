import type { Need } from './framer.ts'

const FULL_PACKET = 0xffffff
/** The bytes that each type of a fixed size takes as a parameter. All others begin with their length. */
const SIZES: Record<number, number> = { 1: 1, 2: 2, 3: 4, 4: 4, 5: 8, 6: 0, 8: 8, 9: 4, 13: 2 }
const HAS_PARAMETER_COUNT = 0x08

/** One packet. `body` is only the start of a large one. */
export interface MysqlPacket {
  readonly sequence: number
  readonly length: number
  readonly body: Buffer
}

/** Reads a packet, and those that continue it. */
export function* readPacket(): Generator<Need, MysqlPacket, Buffer> {
  let first: MysqlPacket | undefined
  for (;;) {
    const header = yield { kind: 'bytes', count: 4 }
    const length = header.readUIntLE(0, 3)
    const body = yield { kind: 'bytes', count: length, isBody: true }
    first ??= { sequence: header.readUInt8(3), length, body }
    if (length < FULL_PACKET) return first
  }
}

export function packet(sequence: number, body: Buffer): Buffer {
  const header = Buffer.from([0, 0, 0, sequence])
  header.writeUIntLE(body.length, 0, 3)
  return Buffer.concat([header, body])
}

/** Whether a packet among a result's columns and rows is the end of either. */
export function isEnd({ body, length }: MysqlPacket): boolean {
  return body[0] === 0xfe && length < FULL_PACKET
}

/** A length-encoded number, and where it ends. */
export function numberAt(body: Buffer, at: number): [value: number, end: number] {
  const first = body.readUInt8(at)
  if (first < 0xfb) return [first, at + 1]
  const size = first === 0xfc ? 2 : first === 0xfd ? 3 : 8
  return [body.readUIntLE(at + 1, Math.min(size, 6)), at + 1 + size]
}

/** A prepared statement's parameters. Their types are sent only when they change. */
export interface StatementParameters {
  count: number
  types: number[]
}

/** The text values of COM_STMT_EXECUTE, as far as its bytes were kept. */
export function valuesOf(body: Buffer, parameters: StatementParameters, hasAttributes: boolean): string[] {
  const values: string[] = []
  try {
    const isCounted = hasAttributes || (body.readUInt8(5) & HAS_PARAMETER_COUNT) !== 0
    const [count, nulls] = isCounted ? numberAt(body, 10) : [parameters.count, 10]
    let at = nulls + ((count + 7) >> 3)
    if (body.readUInt8(at++) === 1) {
      parameters.types = []
      for (let index = 0; index < count; index++) {
        parameters.types.push(body.readUInt8(at))
        const [nameLength, nameStart] = isCounted ? numberAt(body, at + 2) : [0, at + 2]
        at = nameStart + nameLength
      }
    }
    for (const [index, type] of parameters.types.entries()) {
      if ((body.readUInt8(nulls + (index >> 3)) >> (index & 7)) & 1) continue
      const size = SIZES[type]
      const [length, start] = size === undefined ? numberAt(body, at) : [size, at]
      at = start + length
      if (size === undefined) values.push(body.toString('utf8', start, at))
    }
  } catch {
    // The packet has no parameters, or was larger than what is kept.
  }
  return values
}
