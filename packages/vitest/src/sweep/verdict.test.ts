import { expect, test } from 'vitest'
import { followUps, singleFaults } from './plans.ts'
import { judgeTry } from './verdict.ts'

const CLEAN = {
  fired: [],
  sites: [],
  lanes: [],
  crashes: [],
  violations: [],
  kept: [],
  effects: [],
  damaged: [],
  hosts: [],
  highestStatus: 200,
}
const site = 'http: POST /a'
const fired = (fault = 'close', isAccepted = false) => [{ site, call: 1, place: 'a.ts:1', fault, isAccepted }]
const assertion = (message = "expected '' to be 'a'") => ({
  kind: 'assertion',
  message,
  place: 'a.test.ts:2',
})
const [thrown, timeout] = [
  { kind: 'thrown', message: 'lost' },
  { kind: 'timeout', message: 'Test timed out' },
]
const kept = (isOfFaultedCall) => [{ kind: 'file descriptor', name: 'a', place: 'a.ts:1', isOfFaultedCall }]
const effects = (count) => [{ site, place: 'a.ts:1', count, repeats: count - 1 }]
const ended = (isService, isExcused = false) => ({
  childCrashes: [
    { kind: 'uncaught exception', child: 'a.js', place: 'a.js:1', stack: [], isService, isExcused },
  ],
})
const idle = { stall: { kind: 'idle' }, failure: timeout }
const seen = (name, last, afterFault?) => {
  const target = (call) => ({ call, faults: ['close', 'reset', 'split:middle'] })
  return {
    site: name,
    place: 'a.ts:1',
    first: target(1),
    last: target(last),
    afterFault: afterFault && target(afterFault),
  }
}

test.for([
  ['no fault reached', { fired: [] }, 'not fired'],
  ['a pass', {}, 'survived'],
  ['a thrown error', { failure: thrown }, 'reported'],
  ["a server's crash", { ...ended(true), kept: kept(true) }, 'evidence crash'],
  ['the crash of a program that runs once', ended(false), 'candidate crash'],
  ['a crash that the test is about', { ...ended(true), clean: ended(true) }, 'survived'],
  ['a server that chooses to exit', { ...ended(true, true), failure: thrown }, 'reported'],
  ['a bare wrong value', { failure: assertion() }, 'candidate wrong-result'],
  ['a 5xx response', { failure: assertion(), highestStatus: 503 }, 'reported'],
  ['a test of an error response', { failure: assertion(), clean: { highestStatus: 404 } }, 'reported'],
  [
    'a refusal that a failed write has turned into a success',
    {
      fired: [{ site: 'redis: DEL a', fault: 'close' }],
      failure: assertion(),
      clean: { highestStatus: 401 },
    },
    'candidate wrong-result',
  ],
  ['a count of calls', { failure: assertion('expected "spy" to be called 1 times') }, 'reported'],
  [
    'a test that looks at the error',
    { failure: assertion(), text: 'expect(result.error).toBe(null)' },
    'reported',
  ],
  ['a test that catches', { failure: assertion(), text: 'f().catch((e) => e)' }, 'reported'],
  [
    'a test that passes errors on',
    { failure: assertion(), text: 'f().catch(reject)' },
    'candidate wrong-result',
  ],
  ['any failure under a split', { fired: fired('split:middle'), failure: thrown }, 'evidence wrong-result'],
  [
    'a split that the test reads',
    { fired: fired('split:middle'), failure: thrown, text: 'body.getReader()' },
    'candidate wrong-result',
  ],
  ['a crash', { crashes: [{ message: 'x' }] }, 'evidence crash'],
  ["a crash that is the test's", { crashes: [{ isTests: true }], ...idle }, 'reported'],
  [
    'a promise that the test was given',
    { crashes: [{ mayBeReturned: true }], failure: thrown, text: 'async function f() {' },
    'reported',
  ],
  [
    'a promise that was dropped',
    { crashes: [{ mayBeReturned: true }], failure: thrown, text: 'void save()' },
    'evidence crash',
  ],
  ['what the failed call took', { kept: kept(true), failure: thrown }, 'evidence leak'],
  [
    'a file that a failed clean-up hook might have closed',
    { kept: [{ ...kept(true)[0], kind: 'file descriptor' }], hasFailedTeardown: true },
    'candidate leak',
  ],
  [
    'a transaction that makes a clean-up hook fail',
    { kept: [{ ...kept(true)[0], kind: 'open transaction' }], hasFailedTeardown: true },
    'evidence leak',
  ],
  ['what the failed test would have closed', { kept: kept(false), failure: thrown }, 'reported'],
  ['what a clean run keeps too', { kept: kept(true), clean: { kept: kept(true) } }, 'survived'],
  ['one more effect', { effects: effects(2), clean: { effects: effects(1) } }, 'evidence repeated-effect'],
  ['an effect of the error path alone', { effects: effects(2) }, 'survived'],
  ['an idle wait', idle, 'evidence hang'],
  ['endless retries', { stall: { kind: 'restless' }, failure: timeout }, 'timed out'],
  ['a wait for success alone', { ...idle, ownPromise: 'a.test.ts:1' }, 'timed out'],
  [
    'a wait for either',
    { ...idle, ownPromise: 'a.test.ts:1', text: "on('error', reject)" },
    'candidate hang',
  ],
  [
    'a clean-up after a failed body',
    { stall: { kind: 'idle', isInTeardown: true }, failure: thrown },
    'timed out',
  ],
  ["the loss of the test's own client", { fired: fired('reset', true), ...idle }, 'reported'],
  ['a host that we kept it from', { hosts: ['spare'], failure: assertion() }, 'reported'],
] as const)('%s', ([, { clean, text = '', ...tried }, expected]) => {
  const source = { statement: () => text, test: () => text }
  const { strength, outcome } = judgeTry(
    { ...CLEAN, fired: fired(), ...tried },
    { ...CLEAN, ...clean },
    source,
  )
  expect([strength, outcome].filter(Boolean).join(' ')).toBe(expected)
})

const written = (plans) =>
  plans.map(({ firings }) =>
    firings.map((each) => `${each.site} ${each.call}${each.onward ? '+' : ''} ${each.fault}`).join(', '),
  )

test('single faults go to the first and the last operation of a site', () => {
  expect(written(singleFaults([seen('a', 9)], false))).toEqual(
    ['a 1', 'a 9'].flatMap((call) => [`${call} close`, `${call} reset`, `${call} split:middle`]),
  )
})

test('follow-ups go only to operations that the first fault caused', () => {
  const clean = { ...CLEAN, sites: [seen('a', 1), seen('b', 1)] }
  const [first] = singleFaults(clean.sites, false)
  const tried = { ...CLEAN, sites: [seen('a', 2, 2), seen('b', 1, 1), seen('undo', 1, 1)] }
  const plans = followUps(first, tried, clean)
  expect(written(plans)).toEqual(['a 1+ close', 'a 1 close, a 2 close', 'a 1 close, undo 1 close'])
  expect(plans.flatMap((plan) => followUps(plan, tried, clean))).toEqual([])
})
