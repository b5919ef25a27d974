import { types } from 'node:util'
import { aimAtDatabases, type ServerFault } from '@ordeal/io'
import * as v from 'valibot'
import { type Allowed, oneOf } from '../options/allowed.ts'
import { defineFault, type Fault } from './fault.ts'
import { checkAndName } from './options.ts'
import type { FaultOptions } from './schedule.ts'

/** Options of `faults.tooManyConnections`. */
export interface ServerOptions extends FaultOptions {
  /** Limits it to one kind of server. MariaDB counts as `mysql`. */
  readonly server?: 'postgres' | 'mysql' | 'redis'
}

/** Options of `faults.deadlock` and `faults.serializationFailure`. */
export interface StatementOptions extends FaultOptions {
  /** Limits it to one kind of server. MariaDB counts as `mysql`. */
  readonly server?: 'postgres' | 'mysql'
  /** Limits it to the SQL that holds this text, whatever its case, spacing and quoted names, or that matches. */
  readonly statement?: string | RegExp
}

/** Options of `faults.lostCommit` and `faults.readOnlyServer`. */
export interface WriteOptions extends ServerOptions, Pick<StatementOptions, 'statement'> {
  /** Limits it to the Redis commands that start with this text, such as `SET lock:`, or that match. */
  readonly command?: string | RegExp
}

const FILTER: Allowed = {
  wanted: 'a string that is not empty, or a regular expression',
  schema: v.union([v.pipe(v.string(), v.regex(/\S/)), v.custom(types.isRegExp)]),
}

const ON_SERVERS = { server: oneOf(['postgres', 'mysql', 'redis']) }
const ON_STATEMENTS = { server: oneOf(['postgres', 'mysql']), statement: FILTER }
const ON_WRITES = { ...ON_SERVERS, statement: FILTER, command: FILTER }

function plain(sql: string): string {
  return sql.replace(/["`]/g, '').replace(/\s+/g, ' ').trim().toLowerCase()
}

function startsCommand(text: string, start: string): boolean {
  const [name = '', ...rest] = start.trim().split(/\s+/)
  return `${text.replace(/^\S+/, (word) => word.toUpperCase())} `.startsWith(
    `${name.toUpperCase()} ${rest.join(' ')}`,
  )
}

function matches({ server, statement, command }: WriteOptions, protocol: string, text: string): boolean {
  if (server !== undefined && server !== protocol) return false
  const filter = protocol === 'redis' ? command : statement
  if (filter === undefined) return statement === undefined && command === undefined
  if (typeof filter !== 'string') return text.search(filter) >= 0
  return protocol === 'redis' ? startsCommand(text, filter) : plain(text).includes(plain(filter))
}

function serverFault(name: string, fault: ServerFault, options: WriteOptions): Fault {
  const { server, statement, command } = options
  if (server !== undefined && (server === 'redis' ? statement : command) !== undefined) {
    const [wrong, right] = server === 'redis' ? ['statement', 'command'] : ['command', 'statement']
    throw new TypeError(`The fault ${name} has a ${wrong}, which ${server} never gets. Give a ${right}.`)
  }
  return defineFault({
    name,
    options,
    install: (host) =>
      aimAtDatabases({
        fault,
        take(protocol, texts) {
          const isAimedAt = host.isOn() && texts.some((text) => matches(options, protocol, text))
          const acting = isAimedAt ? host.admit() : undefined
          return acting && (() => acting.fired())
        },
      }),
  })
}

/** A statement that takes locks loses a deadlock. PostgreSQL fails its transaction, and MySQL rolls it back. */
export function deadlock(options: StatementOptions = {}): Fault {
  return serverFault(checkAndName('deadlock', undefined, options, ON_STATEMENTS), 'deadlock', options)
}

/** A statement or a COMMIT fails with SQLSTATE 40001, where the transaction's isolation level allows that. */
export function serializationFailure(options: StatementOptions = {}): Fault {
  const name = checkAndName('serializationFailure', undefined, options, ON_STATEMENTS)
  return serverFault(name, 'serialization-failure', options)
}

/** A COMMIT, an EXEC or a write outside a transaction takes effect, and the connection closes before its reply. */
export function lostCommit(options: WriteOptions = {}): Fault {
  return serverFault(checkAndName('lostCommit', undefined, options, ON_WRITES), 'lost-commit', options)
}

/** The database server refuses writes and still answers reads, like a primary that has become a replica. */
export function readOnlyServer(options: WriteOptions = {}): Fault {
  return serverFault(checkAndName('readOnlyServer', undefined, options, ON_WRITES), 'read-only', options)
}

/** The database server refuses new connections. Those that are open go on working. */
export function tooManyConnections(options: ServerOptions = {}): Fault {
  const name = checkAndName('tooManyConnections', undefined, options, ON_SERVERS)
  return serverFault(name, 'too-many-connections', options)
}
