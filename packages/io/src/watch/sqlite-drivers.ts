import { createRequire, syncBuiltinESMExports } from 'node:module'
import { patchMethods } from '../intercept/node-binding.ts'
import { putInPlace, type Undo } from '../intercept/replace.ts'

/** The faults of SQLite, by the names of their result codes. */
export type SqliteFault = 'SQLITE_BUSY' | 'SQLITE_FULL'

/** An open database of either driver. */
export interface SqliteDatabase {
  exec(sql: string): unknown
  prepare(sql: string, ...rest: unknown[]): { get(): unknown }
}

/** What differs between better-sqlite3 and `node:sqlite`. */
export interface SqliteDriver {
  /** The prototypes of its native classes. */
  readonly databases: object
  readonly statements: object
  /** Puts a stand-in in the place of the class of databases, whose first argument is the file. */
  replaceClass(make: (real: NativeClass) => NativeClass): Undo
  /** Whether these arguments of that class open a database only for reading. */
  isReadOnly(args: readonly unknown[]): boolean
  isOpen(database: SqliteDatabase): boolean
  isInTransaction(database: SqliteDatabase): boolean
  /** The first row of a query. */
  ask(database: SqliteDatabase, sql: string): Record<string, unknown> | undefined
  error(fault: SqliteFault): Error
}

type NativeClass = (new (...args: unknown[]) => object) & { readonly prototype: object }
type ErrorClass = new (message: string, code: string) => Error

/** What the addon of better-sqlite3 exports. */
interface Addon {
  readonly Database?: NativeClass
  readonly Statement?: NativeClass
  setErrorConstructor?: (made: ErrorClass) => unknown
}

const ERRORS = {
  SQLITE_BUSY: { errcode: 5, errstr: 'database is locked' },
  SQLITE_FULL: { errcode: 13, errstr: 'database or disk is full' },
}
const ALWAYS = { isOn: () => true }

/** The driver in an addon that has just been loaded, if it is that of better-sqlite3. */
export function betterSqlite(exports: unknown): SqliteDriver | undefined {
  const addon: Addon = Object(exports)
  const { Database, Statement, setErrorConstructor } = addon
  if (!Database || !Statement || !setErrorConstructor) return undefined
  let SqliteError: ErrorClass | undefined
  addon.setErrorConstructor = (made): unknown => {
    SqliteError = made
    return setErrorConstructor.call(addon, made)
  }
  return {
    databases: Database.prototype,
    statements: Statement.prototype,
    replaceClass: (make) => putInPlace(addon, 'Database', make(Database)),
    isReadOnly: (args) => args[3] === true,
    isOpen: (database) => Reflect.get(database, 'open') === true,
    isInTransaction: (database) => Reflect.get(database, 'inTransaction') === true,
    ask: (database, sql) => Object(database.prepare(sql, {}, true).get()),
    error: (code) =>
      SqliteError
        ? new SqliteError(ERRORS[code].errstr, code)
        : Object.assign(new Error(ERRORS[code].errstr), { code }),
  }
}

/** Node's own driver, if this Node has one that can say whether a transaction is open. */
export function nodeSqlite(): SqliteDriver | undefined {
  const [major = 0, minor = 0] = process.versions.node.split('.').map(Number)
  if (major < 24 && !(major === 22 && minor >= 16)) return undefined
  // Loading it warns that it is experimental, which is no news for a project that does not use it.
  const undo = patchMethods(process, ['emitWarning'], ALWAYS, () => undefined)
  try {
    const sqlite = createRequire(import.meta.url)('node:sqlite')
    const { DatabaseSync, StatementSync } = sqlite
    return {
      databases: DatabaseSync.prototype,
      statements: StatementSync.prototype,
      replaceClass(make): Undo {
        const restore = putInPlace(sqlite, 'DatabaseSync', make(DatabaseSync))
        syncBuiltinESMExports()
        return () => {
          restore()
          syncBuiltinESMExports()
        }
      },
      isReadOnly: (args) => Object(args[1]).readOnly === true,
      isOpen: (database) => Reflect.get(database, 'isOpen') === true,
      isInTransaction: (database) =>
        Reflect.get(database, 'isOpen') && Reflect.get(database, 'isTransaction'),
      ask: (database, sql) => Object(database.prepare(sql).get()),
      error: (fault) =>
        Object.assign(new Error(ERRORS[fault].errstr), { code: 'ERR_SQLITE_ERROR' }, ERRORS[fault]),
    }
  } catch {
    // Node was built or started without it.
    return undefined
  } finally {
    undo()
  }
}
