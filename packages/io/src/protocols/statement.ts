/** One SQL statement, as a client sent it. */
export interface SqlStatement {
  /** With its values. It must never be shown. */
  readonly text: string
  /** Without comments and values. */
  readonly masked: string
}

const CONTROL = /^(begin|start|commit|end|rollback|abort|release|savepoint|xa)\b/i
const WRITES =
  /^(insert|update|delete|merge|replace|truncate)\b|^with\b.*\b(insert into|update \S+ set|delete from)\b/i
const CHANGES_SCHEMA = /^(create|alter|drop)\b(?! temp)/i
const LOCKS_ROWS = /\bfor (no key update|update|(key )?share)\b|\block in share mode\b/i
const NEVER_WAITS = /\b(nowait|skip locked)\b/i
const UPSERT = /\bon (conflict|duplicate key)\b|^insert (\w+ )?ignore\b/i
const ADDS = /^update\b.*?["`]?(\w+)["`]? ?= ?(?:["`]?\w+["`]?\.)?["`]?\1["`]? ?[-+]/i

/** Whether it begins or ends a transaction, or a part of one. */
export const isControl = ({ masked }: SqlStatement): boolean => CONTROL.test(masked)

export const begins = ({ masked }: SqlStatement): boolean =>
  /^(begin\b(?! not atomic)|start transaction\b)/i.test(masked)

export const commits = ({ masked }: SqlStatement): boolean => /^(commit|end)\b(?! prepared)/i.test(masked)

export const writesRows = ({ masked }: SqlStatement): boolean => WRITES.test(masked)

/** Whether a read-only server refuses it. */
export const writes = (statement: SqlStatement): boolean =>
  writesRows(statement) || CHANGES_SCHEMA.test(statement.masked)

/** Whether it can wait for a lock that another transaction holds. */
export function waitsForLocks(statement: SqlStatement): boolean {
  const { masked } = statement
  const locks = LOCKS_ROWS.test(masked) || /^lock\b|\bpg_advisory_(xact_)?lock/i.test(masked)
  return !NEVER_WAITS.test(masked) && (locks || writesRows(statement))
}

/** Whether it changes or locks a row that is there already, which another transaction may have changed. */
export function claimsRows(statement: SqlStatement): boolean {
  const { masked } = statement
  return /^insert\b/i.test(masked) ? UPSERT.test(masked) : writesRows(statement) || LOCKS_ROWS.test(masked)
}

/** Whether it is an insert that nothing guards, or an update that adds to what is there. */
export const isRepeatable = ({ masked }: SqlStatement): boolean =>
  /^insert\b/i.test(masked) ? !UPSERT.test(masked) : ADDS.test(masked)
