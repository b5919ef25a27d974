import { mysqlOutcome } from './mysql-wire.ts'
import { messagesOf } from './postgres-wire.ts'

/** The protocols whose operations a simulation orders. */
export type Dialect = 'postgres' | 'mysql' | 'redis'

const MAX_LENGTH = 60

function postgresOutcome(reply: Buffer): string {
  const messages = messagesOf(reply)
  const fields = (type: string): string[] =>
    messages
      .findLast((each) => each.type === type)
      ?.body.toString()
      .split('\0') ?? []
  const field = (letter: string): string | undefined =>
    fields('E')
      .find((each) => each.startsWith(letter))
      ?.slice(1)
  // The text of an error may quote a value.
  if (field('C')) return `fails with ${field('C')}: ${field('M')?.replace(/: ".*/s, '')}`
  const [tag] = fields('C')
  const rows = /^SELECT (\d+)$/.exec(tag ?? '')?.[1]
  if (rows) return `returns ${rows} ${rows === '1' ? 'row' : 'rows'}`
  return tag ? `returns ${tag}` : 'returns'
}

function redisOutcome(reply: Buffer): string {
  const [line = ''] = reply.toString('utf8', 0, 2 * MAX_LENGTH).split('\r\n')
  if (/^(_|[$*]-1)/.test(line)) return 'returns nil'
  if (line.startsWith('-')) return `fails with ${line.slice(1)}`
  if (/^[+:,]/.test(line)) return `returns ${line.slice(1)}`
  if (line.startsWith('$')) return 'returns a string'
  return /^[*~]/.test(line) ? `returns a list of ${line.slice(1)}` : 'returns'
}

/** What a reply says, for a trace. It leaves out stored values, as traces are committed. */
export function outcomeOf(dialect: Dialect, reply: Buffer): string {
  const text = { postgres: postgresOutcome, mysql: mysqlOutcome, redis: redisOutcome }[dialect](reply)
  return text.length > MAX_LENGTH ? `${text.slice(0, MAX_LENGTH)}…` : text
}
