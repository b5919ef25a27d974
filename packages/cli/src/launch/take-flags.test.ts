import { expect, test } from 'vitest'
import { takeFlags } from './take-flags.ts'

test.for([
  ['run --chaos a.test.ts', { ORDEAL_CHAOS: '1' }, 'run a.test.ts'],
  ['--chaos-seed 7 -t x --chaos-runs=3', { ORDEAL_SEED: '7', ORDEAL_RUNS: '3' }, '-t x'],
  ['run --buggifyProb .5 --chaos-plan=a=b', { ORDEAL_BUGGIFY_PROB: '.5', ORDEAL_PLAN: 'a=b' }, 'run'],
  ['run --chaos --no-chaos', { ORDEAL_CHAOS: '0' }, 'run'],
  ['run --chaos-io a.test.ts', { ORDEAL_CHAOS: '1', ORDEAL_IO: '1' }, 'run a.test.ts'],
  ['run --chaos --no-chaos-io', { ORDEAL_CHAOS: '1', ORDEAL_IO: '0' }, 'run'],
  ['run -- --chaos=true', { ORDEAL_CHAOS: '1' }, 'run --'],
])('splits %s', ([line, env, rest]) => {
  expect(takeFlags(line.split(' '))).toEqual({ env, rest: rest.split(' ') })
})

test.for([
  ['--buggify-prob 2', '--buggify-prob must be a number from 0 to 1, not 2.'],
  ['--chaos-seed abc', '--chaos-seed must be a whole number from 0 to 9007199254740991, not "abc".'],
  ['--chaos-seed -1', 'not -1.'],
  ['--chaos-seed=', 'not "".'],
  ['--chaos-runs --chaos', '--chaos-runs needs a value'],
  ['--chaos-sed 1', 'Did you mean --chaos-seed?'],
])('refuses %s', ([line, message]) => {
  expect(() => takeFlags(line.split(' '))).toThrow(message)
})
