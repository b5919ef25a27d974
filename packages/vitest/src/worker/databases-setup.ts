// A fault on a database must know what a connection prepared before the fault was made, as in `beforeAll`.
// Following sockets patches them for good, so only a test file that names such a fault gets it this early.
import { readFileSync } from 'node:fs'
import { followDatabases, unpatched } from '@ordeal/io'
import { workerState } from '../internals/worker.ts'

const NAMES_FAULT = /\.(deadlock|serializationFailure|lostCommit|readOnlyServer|tooManyConnections)\b/

function testSource(): string {
  try {
    return unpatched(() => readFileSync(workerState().filepath ?? '', 'utf8'))
  } catch {
    // A test file may be a virtual module.
    return ''
  }
}

if (NAMES_FAULT.test(testSource())) followDatabases()
