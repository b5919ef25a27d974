// What Claude Code prints with `--output-format stream-json`. The shapes are those of the Agent SDK's messages.
import * as v from 'valibot'

const status = v.fallback(v.nullable(v.number()), null)
const word = v.fallback(v.string(), '')
const EVENT = v.pipe(
  v.string(),
  v.parseJson(),
  v.union([
    v.object({ type: v.literal('system'), subtype: v.literal('init') }),
    v.object({
      type: v.literal('system'),
      subtype: v.literal('api_retry'),
      attempt: v.number(),
      retry_delay_ms: v.number(),
      error_status: status,
      error: word,
    }),
    // One with an `error` is Claude Code's own account of a request that failed, and no turn of the model.
    v.object({ type: v.literal('assistant'), error: word }),
    v.object({
      type: v.literal('result'),
      subtype: v.string(),
      is_error: v.boolean(),
      total_cost_usd: v.pipe(v.number(), v.minValue(0)),
      api_error_status: status,
      result: word,
      errors: v.fallback(v.array(v.string()), []),
    }),
  ]),
)

/** One line of the agent's output. */
export type AgentEvent = v.InferOutput<typeof EVENT>

const SIGN_IN = 'Check ANTHROPIC_API_KEY, or sign in to Claude Code.'
const PAY = "Add credit, or raise the account's limit."
const ACCOUNT = 'Check what the account is allowed.'
const MODEL = 'Check --model.'
/** The fix for each error that every module would meet, by its name and by its status. */
const FIXES = new Map<string | number | null, string>([
  ['authentication_failed', SIGN_IN],
  ['cloud_credential_error', "Check the cloud provider's credentials."],
  ['billing_error', PAY],
  ['oauth_org_not_allowed', ACCOUNT],
  ['account_on_hold', ACCOUNT],
  ['verification_required', ACCOUNT],
  ['model_not_found', MODEL],
  [401, SIGN_IN],
  [402, PAY],
  [403, ACCOUNT],
  [404, MODEL],
])
const LATER = 'Try again later.'

/** The event on a line, if it is one that we know. */
export function readEvent(line: string): AgentEvent | undefined {
  const read = v.safeParse(EVENT, line)
  return read.success ? read.output : undefined
}

/** Why a retry that the agent announces is not worth waiting for. */
export function hopelessRetry(event: AgentEvent | undefined, limitMs: number): string | undefined {
  if (event?.type !== 'system' || event.subtype !== 'api_retry') return undefined
  const { attempt, error, error_status: status, retry_delay_ms: delayMs } = event
  const fix = FIXES.get(error) ?? FIXES.get(status)
  // The first retry may be that of a token which has just been renewed.
  if (fix && attempt > 1)
    return `The API refuses the agent (${[status, error].filter(Boolean).join(' ')}). ${fix}`
  if ((status === 429 || error === 'rate_limit') && delayMs > limitMs)
    return `The API's rate limit (429) asks for a wait of ${Math.ceil(delayMs / 1000)} s, which is more than the time limit. ${LATER}`
  return undefined
}

/** Why an agent that has ended would fail in every module, if it would. */
export function lastingFailure(events: readonly AgentEvent[]): string | undefined {
  const result = events.findLast((event) => event.type === 'result')
  if (!result?.is_error || result.subtype === 'error_max_budget_usd') return undefined
  const { error = '' } = events.findLast((event) => event.type === 'assistant') ?? {}
  const said = result.errors.join('; ') || result.result || error
  const isLimited = error === 'rate_limit' || result.api_error_status === 429
  const fix = /credit balance/i.test(said)
    ? PAY
    : (FIXES.get(error) ?? FIXES.get(result.api_error_status) ?? (isLimited ? LATER : undefined))
  return fix && `The agent failed: ${said.replace(/\.?$/, '.')} ${fix}`
}

/** What a run cost, where its events tell. */
export function costOf(events: readonly AgentEvent[]): number | undefined {
  const result = events.findLast((event) => event.type === 'result')
  const hadTurn = events.some((event) => event.type === 'assistant' && event.error === '')
  // The result of a crash may say 0 whatever was spent.
  if (result && !(result.is_error && result.total_cost_usd === 0 && hadTurn)) return result.total_cost_usd
  return events.length > 0 && !hadTurn ? 0 : undefined
}
