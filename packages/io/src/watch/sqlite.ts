import { patchMethods } from '../intercept/node-binding.ts'
import type { Call } from '../intercept/patch.ts'
import { type Undo, undoAll } from '../intercept/replace.ts'
import { maskSql, shorten } from '../protocols/mask.ts'
import { commits, type SqlStatement, writes } from '../protocols/statement.ts'
import type { Context } from './context.ts'
import type { SqliteDatabase, SqliteDriver, SqliteFault } from './sqlite-drivers.ts'

/** A transaction that is open. */
interface SqliteTransaction {
  /** It holds the lock for writing, so only its COMMIT can still find the database busy. */
  hasLock: boolean
  hasWritten: boolean
}

/** Longer statements are named by their start. */
const MAX_SQL_LENGTH = 16_384
const TAKES_LOCK = /^begin (immediate|exclusive)\b/i

/** The calls of one SQLite driver on databases in files. One in memory is never busy, and fills no disk. */
export class Sqlite {
  private readonly prepared = new WeakMap<object, { database: SqliteDatabase; sql: string }>()
  private readonly inFiles = new WeakMap<object, boolean>()
  private readonly transactions = new WeakMap<object, SqliteTransaction>()
  private readonly context: Context
  private readonly driver: SqliteDriver

  constructor(context: Context, driver: SqliteDriver) {
    this.context = context
    this.driver = driver
  }

  install(): Undo {
    const { context, driver } = this
    return undoAll([
      patchMethods(driver.databases, ['prepare'], context, (call) => {
        const statement = call.proceed()
        this.prepared.set(Object(statement), {
          database: call.self as SqliteDatabase,
          sql: String(call.args[0]),
        })
        return statement
      }),
      patchMethods(driver.databases, ['exec'], context, (call) =>
        this.run(call, call.self as SqliteDatabase, String(call.args[0])),
      ),
      patchMethods(driver.statements, ['run', 'get', 'all'], context, (call) => {
        const prepared = this.prepared.get(Object(call.self))
        return prepared ? this.run(call, prepared.database, prepared.sql) : call.proceed()
      }),
    ])
  }

  private run(call: Call, database: SqliteDatabase, text: string): unknown {
    const { context, driver } = this
    if (!this.isInFile(database)) return call.proceed()
    const secret = (value: unknown): void => void (typeof value === 'string' && context.secrets.add(value))
    const statement = { text, masked: maskSql(text.slice(0, MAX_SQL_LENGTH), secret) }
    if (!driver.isInTransaction(database)) this.transactions.delete(database)
    const faults = this.faultsOf(database, statement)
    if (faults.length === 0) return this.proceed(call, database, statement)
    for (const given of call.args.flat()) {
      const isNamed = typeof given === 'object' && !ArrayBuffer.isView(given)
      for (const value of isNamed ? Object.values(given ?? {}) : [given]) secret(value)
    }
    const operation = context.recording.begin({
      boundary: 'fs',
      site: `sqlite: ${shorten(statement.masked)}`,
      faults,
    })
    const fault = faults.find((each) => each === operation.fault)
    if (!fault) return this.proceed(call, database, statement)
    operation.fire()
    // A COMMIT that is busy can be tried again, and one that fails on the disk is rolled back.
    if (fault === 'SQLITE_FULL' && commits(statement)) context.unseen(() => database.exec('rollback'))
    throw driver.error(fault)
  }

  private proceed(call: Call, database: SqliteDatabase, statement: SqlStatement): unknown {
    const { context, driver, transactions } = this
    const result = call.proceed()
    if (!driver.isInTransaction(database)) return result
    const transaction = transactions.get(database) ?? { hasLock: false, hasWritten: false }
    transaction.hasWritten ||= writes(statement)
    transaction.hasLock ||= transaction.hasWritten || TAKES_LOCK.test(statement.masked)
    if (transactions.has(database)) return result
    transactions.set(database, transaction)
    context.hold({
      kind: 'open transaction',
      name: 'sqlite',
      trace: context.origins.capture(),
      isHeld: () => transactions.get(database) === transaction && driver.isInTransaction(database),
    })
    return result
  }

  private faultsOf(database: SqliteDatabase, statement: SqlStatement): SqliteFault[] {
    const transaction = this.transactions.get(database)
    if (writes(statement)) return transaction?.hasLock ? ['SQLITE_FULL'] : ['SQLITE_BUSY', 'SQLITE_FULL']
    if (TAKES_LOCK.test(statement.masked)) return transaction ? [] : ['SQLITE_BUSY']
    if (!commits(statement) || !transaction?.hasWritten) return []
    // With a write-ahead log, a COMMIT does not wait for readers.
    const isLogged = this.ask(database, 'pragma journal_mode')?.journal_mode === 'wal'
    return isLogged ? ['SQLITE_FULL'] : ['SQLITE_BUSY', 'SQLITE_FULL']
  }

  private isInFile(database: SqliteDatabase): boolean {
    if (!this.inFiles.has(database)) {
      const main = this.ask(database, 'pragma database_list')
      if (main) this.inFiles.set(database, Boolean(main.file))
    }
    return this.inFiles.get(database) === true
  }

  private ask(database: SqliteDatabase, sql: string): Record<string, unknown> | undefined {
    try {
      return this.context.unseen(() => this.driver.ask(database, sql))
    } catch {
      // It is closed or in use, and the code's own call will say so.
      return undefined
    }
  }
}
