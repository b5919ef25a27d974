import { expect, test } from 'vitest'
import { carriedOver } from './launch.ts'

test.for([
  ['run a.test.ts -c int.ts --project a --project=b -t name', '-c int.ts --project a --project=b'],
  ['--root app --mode=staging --reporter json --shard 1/2', '--root app --mode=staging'],
  ['--no-isolate a.test.ts --globals --test-timeout 5 --coverage', '--no-isolate --globals --test-timeout 5'],
])('a replay of "%s" repeats "%s"', ([line = '', repeated]) => {
  expect(carriedOver(line.split(' ')).join(' ')).toBe(repeated)
})
