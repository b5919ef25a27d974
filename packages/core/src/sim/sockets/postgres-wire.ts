/** One message of PostgreSQL's protocol, after start-up. */
export interface Message {
  readonly type: string
  readonly body: Buffer
  /** All of it, with its header. */
  readonly bytes: Buffer
}

function message(type: string, body: string): Buffer {
  const bytes = Buffer.from(`${type}\0\0\0\0${body}`)
  bytes.writeInt32BE(bytes.length - 1, 1)
  return bytes
}

/** The whole messages that these bytes begin with. */
export function messagesOf(bytes: Buffer): Message[] {
  const messages: Message[] = []
  for (let start = 0; start + 5 <= bytes.length; ) {
    const end = start + 1 + bytes.readUInt32BE(start + 1)
    if (end < start + 5 || end > bytes.length) break
    const whole = bytes.subarray(start, end)
    messages.push({ type: whole.toString('latin1', 0, 1), body: whole.subarray(5), bytes: whole })
    start = end
  }
  return messages
}

/** A statement under a name of our own, since a simple query would drop the client's unnamed statement. */
export function ownStatement(sql: string): Buffer {
  return Buffer.concat([
    message('P', `ordeal\0${sql}\0\0\0`),
    message('B', 'ordeal\0ordeal\0\0\0\0\0\0\0'),
    message('E', 'ordeal\0\0\0\0\0'),
    message('C', 'Pordeal\0'),
    message('C', 'Sordeal\0'),
    message('S', ''),
  ])
}

/** The values of a reply whose rows have one column of text. */
export function columnOf(messages: readonly Message[]): string[] {
  return messages.flatMap(({ type, body }) => (type === 'D' ? body.toString('utf8', 6) : []))
}
