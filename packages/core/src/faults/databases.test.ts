import { expect, test } from 'vitest'
import { faults } from '../index.ts'

test.for([
  [() => faults.deadlock({ statement: ' ' }), 'for statement. Give a string that is not empty'],
  [() => faults.deadlock({ server: 'redis' }), 'Give one of postgres, mysql.'],
  [() => faults.deadlock({ command: 'SET' }), 'has no option command'],
  [() => faults.lostCommit({ server: 'redis', statement: 'a' }), 'which redis never gets. Give a command.'],
  [
    () => faults.readOnlyServer({ server: 'mysql', command: 'SET' }),
    'which mysql never gets. Give a statement.',
  ],
])('a fault that could never fire is refused: %#', ([make, message]) => {
  expect(make).toThrow(message)
})
