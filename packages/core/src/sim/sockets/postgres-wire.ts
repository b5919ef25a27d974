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

/** A start-up and its reply, for a reader that joins a connection which is open already. */
export const GREETING: { readonly request: Buffer; readonly reply: Buffer } = {
  request: Buffer.from([0, 0, 0, 9, 0, 3, 0, 0, 0]),
  reply: message('Z', 'I'),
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

/** Whether a chunk is nothing but the messages of a client that has started up. */
export function isMidConversation(chunk: Buffer): boolean {
  const messages = messagesOf(chunk)
  const length = messages.reduce((sum, { bytes }) => sum + bytes.length, 0)
  return length > 0 && length === chunk.length && messages.every(({ type }) => 'QPBDESHCX'.includes(type))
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
