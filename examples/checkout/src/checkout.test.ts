import { once } from 'node:events'
import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { checkout } from './checkout.ts'

test('a checkout is charged and gets a receipt', async () => {
  const provider = createServer((_request, response) => response.end('ch_1')).listen(0, '127.0.0.1')
  await once(provider, 'listening')
  const folder = mkdtempSync(join(tmpdir(), 'receipts-'))
  onTestFinished(() => {
    provider.close().closeAllConnections()
    rmSync(folder, { recursive: true })
  })
  const { port } = provider.address() as AddressInfo
  const receipts = join(folder, 'receipts.txt')

  expect(await checkout(`http://127.0.0.1:${port}`, receipts, 500)).toBe('ch_1')
  expect(readFileSync(receipts, 'utf8')).toBe('ch_1 500\n')
})
