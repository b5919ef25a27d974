import { expect, onTestFinished, test, vi } from 'vitest'
import { hopelessRetry, readEvent } from './agent-events.ts'
import { agentHunter } from './agent-hunter.ts'
import { agentOutcome } from './coding-agent.ts'

const result = (more) =>
  `{"type":"system"}\n${JSON.stringify({ type: 'result', total_cost_usd: 3, ...more })}\n`

test.for([
  [result({ subtype: 'error_max_budget_usd', is_error: true }), 1, { status: 'done', costUsd: 3 }],
  [
    result({ subtype: 'success', is_error: true, result: 'Not logged in' }),
    1,
    { note: 'The agent failed: Not logged in' },
  ],
  ['prose', 0, { status: 'done', costUsd: undefined }],
  ['{"type":"result"', 'SIGSEGV', { status: 'failed', note: 'The agent ended with SIGSEGV: last words' }],
])('it reads how an agent ended (%#)', ([stdout, code, outcome]) => {
  expect(agentOutcome({ ending: { kind: 'exited', code }, stdout, stderr: 'last words\n' })).toMatchObject(
    outcome,
  )
})

test("a module is not done if only the hunt's last cents were spent on it", () => {
  const stdout = result({ subtype: 'error_max_budget_usd', is_error: true })
  expect(agentOutcome({ ending: { kind: 'exited', code: 1 }, stdout }, true).status).toBe('failed')
})

test('a flag that would do nothing is refused, and so is any agent under the off switch', () => {
  onTestFinished(vi.unstubAllEnvs)
  vi.stubEnv('ORDEAL_LLM_OFF', '')
  expect(() => agentHunter({ agent: 'my-agent --go' })).toThrow('must be a JSON list')
  expect(() => agentHunter({ agent: '["a"]', model: 'm' })).toThrow('no {model}')
  expect(() => agentHunter({ agent: '["a"]', maxCostUsd: 1 })).toThrow('no {max_cost}')
  vi.stubEnv('ORDEAL_LLM_OFF', '1')
  expect(() => agentHunter({})).toThrow('ORDEAL_LLM_OFF is set')
})

const INIT = { type: 'system', subtype: 'init' }
const TURN = { type: 'assistant', message: {} }
const ending = (more) => ({ type: 'result', subtype: 'success', is_error: true, total_cost_usd: 0, ...more })
const outcomeOf = (kind, events) =>
  agentOutcome({
    ending: { kind, code: 1 },
    stdout: events.map((one) => JSON.stringify(one)).join('\n'),
    stderr: '',
  })

test.for([
  ['before any turn', [INIT], 0],
  ['after a turn', [INIT, TURN], undefined],
  ['with a result', [INIT, TURN, ending({ is_error: false, total_cost_usd: 0.4 })], 0.4],
  ['with a zeroed result', [INIT, TURN, ending({ subtype: 'error_during_execution' })], undefined],
  ['that prints no events', [], undefined],
])('the cost of an agent that ran out of time %s', ([, events, costUsd]) => {
  expect(outcomeOf('timed out', events)).toMatchObject({ status: 'timed_out', costUsd })
})

test.for([
  ['billing_error', 400, 'Credit balance is too low', 'too low. Add credit'],
  ['', 400, 'Credit balance is too low', 'Add credit'],
  ['authentication_failed', null, 'Not logged in', 'sign in'],
  ['rate_limit', 429, 'You have hit your limit', 'Try again later'],
  ['invalid_request', 400, 'Prompt is too long', undefined],
])('the error %j with status %s is told from one of the module', ([error, api_error_status, text, fix]) => {
  const { obstacle } = outcomeOf('exited', [
    INIT,
    { ...TURN, error },
    ending({ api_error_status, result: text }),
  ])
  expect(obstacle).toEqual(fix && expect.stringContaining(fix))
})

test.for([
  [1, 401, 'authentication_failed', 500, undefined],
  [2, 401, 'authentication_failed', 500, '401 authentication_failed'],
  [9, 529, 'overloaded', 30_000, undefined],
  [1, 429, 'rate_limit', 30_000, undefined],
  [1, 429, 'rate_limit', 3_600_000, 'a wait of 3600 s'],
])('retry %s after a %s is waited for, or not', ([attempt, error_status, error, retry_delay_ms, reason]) => {
  const line = JSON.stringify({
    type: 'system',
    subtype: 'api_retry',
    attempt,
    error_status,
    error,
    retry_delay_ms,
  })
  expect(hopelessRetry(readEvent(line), 900_000)).toEqual(reason && expect.stringContaining(reason))
})
