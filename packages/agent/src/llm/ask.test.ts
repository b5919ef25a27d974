import { expect, test, vi } from 'vitest'
import { ask } from './ask.ts'
import { apiError, MADE_UP_KEY, message, useMockApi } from './fixtures/mock-api.ts'
import { llmRequest } from './request.ts'
import { llmSettings } from './settings.ts'

const PROMPT = { instructions: 'Explain.', background: 'source', question: 'Why?' }
const SOON = { 'retry-after': '0.01' }
const asked = (more = {}) =>
  ask(llmRequest(PROMPT, llmSettings({})), { root: '.', timeoutMs: 50_000, ...more })

test('an answer is its text without the thinking, and all but the question is cached', async () => {
  const { requests } = await useMockApi(() => message('Because.'))
  expect(await asked()).toEqual({
    status: 'ok',
    text: 'Because.',
    model: 'claude-opus-4-7',
    tokens: { input: 15, cached: 90, output: 7 },
  })
  const cache_control = { type: 'ephemeral' }
  expect(requests).toMatchObject([
    { path: '/v1/messages', headers: { authorization: `Bearer ${MADE_UP_KEY}` } },
  ])
  expect(requests[0].body).toEqual({
    model: 'claude-opus-4-7',
    max_tokens: 16_000,
    stream: true,
    thinking: { type: 'adaptive' },
    output_config: { effort: 'medium' },
    system: [{ type: 'text', text: 'Explain.', cache_control }],
    messages: [
      {
        role: 'user',
        content: [
          { type: 'text', text: 'source', cache_control },
          { type: 'text', text: 'Why?' },
        ],
      },
    ],
  })
})

test.for([
  [
    'a refusal',
    message('', { stop_reason: 'refusal', stop_details: { explanation: 'No' } }),
    1,
    /refused. No\./,
  ],
  ['cut-off output', message('Bec', { stop_reason: 'max_tokens' }), 1, /cut off/],
  ['an empty answer', message(' '), 1, /no whole answer/],
  ['what is no message', { body: { hello: 1 } }, 1, /request failed/],
  ['a stream that is cut', { ...message('Bec'), breaksOff: [] }, 1, /request failed/],
  [
    'an error inside a stream',
    { ...message('Bec'), breaksOff: [apiError(529, 'overloaded_error', 'Overloaded').body] },
    1,
    /failed: Overloaded\.$/,
  ],
  [
    'a long retry-after',
    apiError(429, 'rate_limit_error', 'Wait', { 'retry-after': '3000' }),
    1,
    /429: Wait\. The API asks for a wait of 3000 s/,
  ],
  [
    'a retry-after that is a date',
    apiError(429, 'rate_limit_error', 'Wait', { 'retry-after': 'Fri, 01 Jan 2100 00:00:00 GMT' }),
    1,
    /a wait of \d+ s/,
  ],
  [
    '401',
    apiError(401, 'authentication_error', `bad ${MADE_UP_KEY}`),
    1,
    /401: bad \[ANTHROPIC_API_KEY\]\. Check/,
  ],
  ['429', apiError(429, 'rate_limit_error', 'Slow down', SOON), 3, /429: Slow down\. Try again later/],
  ['529', apiError(529, 'overloaded_error', 'Overloaded', SOON), 3, /529: Overloaded/],
])('%s is an error with its cause', async ([, reply, tries, reason]) => {
  const { requests } = await useMockApi(() => reply)
  expect(await asked()).toMatchObject({ status: 'error', reason: expect.stringMatching(reason) })
  expect(requests).toHaveLength(tries)
})

test('a rate limit is waited out', async () => {
  await useMockApi((_, index) => (index ? message('Now.') : apiError(429, 'rate_limit_error', 'Wait', SOON)))
  expect(await asked()).toMatchObject({ status: 'ok', text: 'Now.' })
})

test('the timeout ends a server that never answers', async () => {
  const { requests } = await useMockApi(() => ({}))
  expect(await asked({ timeoutMs: 300 })).toEqual({ status: 'error', reason: 'No answer came within 0.3 s.' })
  expect(requests.length).toBeLessThanOrEqual(1)
})

test('an interruption is no error', async () => {
  const controller = new AbortController()
  await useMockApi(() => controller.abort() ?? {})
  expect(await asked({ signal: controller.signal })).toMatchObject({ status: 'skipped' })
})

test.for([
  ['ORDEAL_LLM_OFF', '1'],
  ['ANTHROPIC_API_KEY', ' '],
])('with %s=%j nothing is sent', async ([name, value]) => {
  const { requests } = await useMockApi(() => message('No.'))
  vi.stubEnv(name, value)
  expect(await asked()).toEqual({ status: 'skipped', reason: expect.stringContaining(name) })
  expect(requests).toEqual([])
})

test('an option beats the variable, and another model gets no effort unasked', async () => {
  await useMockApi(() => ({}))
  vi.stubEnv('ORDEAL_LLM_MODEL', 'small')
  expect(llmRequest(PROMPT, llmSettings({}))).not.toHaveProperty('output_config')
  expect(llmSettings({}).model).toBe('small')
  expect(llmSettings({ model: 'large', effort: 'max' })).toMatchObject({ model: 'large', effort: 'max' })
  expect(() => llmSettings({ effort: 'hihg' })).toThrow('Did you mean high?')
  expect(() => llmSettings({ timeoutMs: 0 })).toThrow('timeoutMs must be above 0')
})

test.for([
  ['claude-sonnet-4-6', true],
  ['claude-opus-5', true],
  ['claude-haiku-4-5-20251001', false],
  ['claude-opus-4-20250514', false],
  ['claude-3-7-sonnet-latest', false],
  ['a-gateway-alias', false],
])('%s is asked to think: %s', ([model, thinks]) => {
  expect('thinking' in llmRequest(PROMPT, llmSettings({ model }))).toBe(thinks)
})
