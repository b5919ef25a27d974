const COM_QUERY = 0x03
const HAS_PARAMETER_COUNT = 0x08
const [OK, ERROR] = [0x00, 0xff]

/** A `ROLLBACK` in the form of a client's own statement. Some clients must begin each with a count of attributes. */
export function rollbackLike(statement: Buffer): Buffer {
  const isCounted =
    statement[4] === COM_QUERY ? statement[5] === 0 : ((statement[9] ?? 0) & HAS_PARAMETER_COUNT) !== 0
  const body = Buffer.from([COM_QUERY, ...(isCounted ? [0, 1] : []), ...Buffer.from('rollback')])
  return Buffer.concat([Buffer.from([body.length, 0, 0, 0]), body])
}

/** What a reply says. The text of an error is left out, as it may quote a value. */
export function mysqlOutcome(reply: Buffer): string {
  if (reply.length < 7) return 'returns'
  if (reply[4] === ERROR) return `fails with ${reply.readUInt16LE(5)}`
  if (reply[4] !== OK) return 'returns rows'
  const rows = reply.readUInt8(5)
  return rows === 0 ? 'returns OK' : `changes ${rows > 250 ? 'many' : rows} ${rows === 1 ? 'row' : 'rows'}`
}
