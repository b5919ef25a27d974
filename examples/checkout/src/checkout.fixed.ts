import { randomUUID } from 'node:crypto'
import { open } from 'node:fs/promises'

async function charge(payments: string, cents: number): Promise<string> {
  const headers = { 'idempotency-key': randomUUID() }
  for (let attempt = 1; ; attempt++) {
    try {
      const response = await fetch(`${payments}/charges`, { method: 'POST', headers, body: String(cents) })
      if (!response.ok) throw new Error(`The payment provider answered ${response.status}.`)
      return await response.text()
    } catch (error) {
      if (attempt === 3) throw error
    }
  }
}

/** Charges a customer, and adds a line to the receipts. */
export async function checkout(payments: string, receipts: string, cents: number): Promise<string> {
  const id = await charge(payments, cents)
  const file = await open(receipts, 'a')
  await file.appendFile(`${id} ${cents}\n`).finally(() => file.close())
  return id
}
