import type { Exchange, Listener } from './protocol.ts'
import { begins, commits, isControl, type SqlStatement, writesRows } from './statement.ts'

const MAX_KEPT = 1000

/** The transaction of one SQL connection, as far as the server's replies show it. */
export class SqlSession {
  /** The exchange that began the transaction which is open. */
  transaction: Exchange | undefined
  /** The open transaction has been sent a write that the server did not refuse. */
  hasWritten = false
  private texts: string[] = []
  private uncommitted: Exchange[] = []
  private readonly listener: Listener

  constructor(listener: Listener) {
    this.listener = listener
  }

  /** Notes a statement that is sent. Gives true if its success makes a write permanent. */
  asks(exchange: Exchange, statement: SqlStatement): boolean {
    exchange.text = statement.text
    exchange.beginsTransaction = begins(statement)
    exchange.isInTransaction = this.transaction !== undefined
    if (commits(statement)) {
      exchange.committed = this.texts
      return this.transaction !== undefined
    }
    if (this.transaction && !isControl(statement) && this.texts.length < MAX_KEPT)
      this.texts.push(statement.text)
    return !this.transaction && writesRows(statement)
  }

  /** The server has confirmed a write. */
  wrote(exchange: Exchange, rows: number): void {
    this.hasWritten = true
    if (exchange.effect && rows > 0 && this.uncommitted.length < MAX_KEPT) this.uncommitted.push(exchange)
  }

  /** Some or all of the transaction's writes are undone. Forgetting too many can only hide a finding. */
  forget(): void {
    this.uncommitted = []
  }

  /** The server has answered, and says whether a transaction is open. */
  settle(exchange: Exchange, isOpen: boolean): void {
    this.transaction = isOpen ? (this.transaction ?? exchange) : undefined
    if (isOpen) return
    this.hasWritten = false
    this.texts = []
    for (const each of this.uncommitted.splice(0)) this.listener.applied(each)
  }
}
