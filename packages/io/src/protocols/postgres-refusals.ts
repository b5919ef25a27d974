import { maskSql } from './mask.ts'
import type { Exchange, ProtocolRefusal, RefusingFault } from './protocol.ts'

/** The server is asked for something of this name, so that it fails the statement and its transaction. */
const MISSING = 'refused_by_ordeal'
const DEPENDENCIES = 'could not serialize access due to read/write dependencies among transactions'

function message(type: string, body: string): Buffer {
  const bytes = Buffer.from(`${type}\0\0\0\0${body}`)
  bytes.writeInt32BE(bytes.length - 1, 1)
  return bytes
}

function messagesIn(bytes: Buffer): { type: string; bytes: Buffer }[] {
  const messages = []
  for (let at = 0, end = 0; at + 5 <= bytes.length; at = end) {
    end = at + 1 + bytes.readUInt32BE(at + 1)
    messages.push({ type: bytes.toString('latin1', at, at + 1), bytes: bytes.subarray(at, end) })
  }
  return messages
}

function error(severity: string, ...fields: string[]): Buffer {
  return message('E', `${[`S${severity}`, `V${severity}`, ...fields].join('\0')}\0\0`)
}

/** The name that PostgreSQL has for a statement. That of a `WITH` is the name of its main statement. */
function commandOf(text: string): string {
  let depth = 0
  const outside = [...maskSql(text, () => undefined)]
    .filter((letter) => (letter === '(' ? ++depth : letter === ')' ? depth-- : depth) === 0)
    .join('')
    .toUpperCase()
    .replace(/^(CREATE) (?:UNIQUE|OR REPLACE|UNLOGGED) /, '$1 ')
  if (outside.startsWith('TRUNCATE')) return 'TRUNCATE TABLE'
  return /^(CREATE|ALTER|DROP) \w+|\b(SELECT|INSERT|UPDATE|DELETE|MERGE)\b/.exec(outside)?.[0] ?? 'SELECT'
}

function serializationFields({ committed }: Exchange, isSerializable: boolean): string[] {
  if (!isSerializable)
    return [
      'Mcould not serialize access due to concurrent update',
      'FnodeModifyTable.c',
      'L2399',
      'RExecUpdate',
    ]
  const during = committed ? 'commit attempt' : 'write'
  return [
    `M${DEPENDENCIES}`,
    `DReason code: Canceled on identification as a pivot, during ${during}.`,
    'HThe transaction might succeed if retried.',
    'Fpredicate.c',
    committed ? 'L4879' : 'L4820',
    `R${committed ? 'PreCommit' : 'OnConflict'}_CheckForSerializationFailure`,
  ]
}

/** Each field begins with its letter: code, message, detail, hint, and the server's file, line and routine. */
function fieldsOf(fault: RefusingFault, exchange: Exchange, isSerializable: boolean): string[] {
  if (fault === 'deadlock') {
    const detail =
      'Process 4101 waits for ShareLock on transaction 752; blocked by process 4102.\n' +
      'Process 4102 waits for ShareLock on transaction 751; blocked by process 4101.'
    return [
      'C40P01',
      'Mdeadlock detected',
      `D${detail}`,
      'HSee server log for query details.',
      'Fdeadlock.c',
      'L1147',
      'RDeadLockReport',
    ]
  }
  if (fault === 'read-only') {
    const refusal = `Mcannot execute ${commandOf(exchange.text ?? '')} in a read-only transaction`
    return ['C25006', refusal, 'Futility.c', 'L414', 'RPreventCommandIfReadOnly']
  }
  if (fault === 'serialization-failure') return ['C40001', ...serializationFields(exchange, isSerializable)]
  return [
    'C57014',
    'Mcanceling statement due to statement timeout',
    'Fpostgres.c',
    'L3319',
    'RProcessInterrupts',
  ]
}

/** A statement is still parsed and bound, as it would be: only running it fails. */
function failing(request: Buffer): Buffer {
  return Buffer.concat(
    messagesIn(request).map(({ type, bytes }) => {
      if (type === 'Q') return message('Q', `select ${MISSING}\0`)
      return type === 'E' ? message('E', `${MISSING}\0\0\0\0\0`) : bytes
    }),
  )
}

/** How PostgreSQL refuses a request. An error that the server has of its own goes first. */
export function postgresRefusal(
  fault: RefusingFault,
  exchange: Exchange,
  isSerializable: boolean,
): ProtocolRefusal {
  if (fault === 'too-many-connections')
    return {
      reply: () =>
        error('FATAL', 'C53300', 'Msorry, too many clients already', 'Fproc.c', 'L357', 'RInitProcess'),
    }
  const refusal = error('ERROR', ...fieldsOf(fault, exchange, isSerializable))
  return {
    // A COMMIT that fails ends its transaction.
    request: exchange.committed ? () => message('Q', `rollback; select ${MISSING}\0`) : failing,
    reply: (real) =>
      Buffer.concat(
        messagesIn(real)
          .filter(({ type }) => type !== 'C')
          .map(({ type, bytes }) => (type === 'E' && bytes.includes(MISSING) ? refusal : bytes)),
      ),
  }
}
