import { createRequire } from 'node:module'
import { join } from 'node:path'
import type * as Sdk from '@anthropic-ai/sdk'
import { ConfigError } from '@ordeal/config'
import { requirePeers } from '@ordeal/project'
import type { LlmRequest } from './request.ts'
import { apiKey, isLlmOff, withoutKey } from './settings.ts'

const SDK = '@anthropic-ai/sdk'

/** What came of asking a language model. */
export type LlmResult =
  | {
      readonly status: 'ok'
      readonly text: string
      readonly model: string
      /** `cached` counts the input that was read from the prompt cache, which `input` leaves out. */
      readonly tokens: { readonly input: number; readonly cached: number; readonly output: number }
    }
  | { readonly status: 'skipped'; readonly reason: string }
  | {
      readonly status: 'error'
      readonly reason: string
      /** The status code, if the request failed with an HTTP error. */
      readonly httpStatus?: number
      /** Any other request would fail too: the key, the account or the model's name is wrong, or a long limit holds. */
      readonly lasting?: boolean
    }

/** Where a request is made from, and what ends it early. */
export interface Asking {
  readonly root: string
  readonly timeoutMs: number
  readonly signal?: AbortSignal | undefined
}

const ADVICE: Record<number, string> = {
  401: 'Check ANTHROPIC_API_KEY.',
  404: "Check the model's name.",
  429: 'Try again later.',
  529: 'Try again later.',
}

const LASTING_STATUSES = [401, 402, 403, 404]
/** An account that is out of money gets a 400 or a 429, which only the message or a code tells from the others. */
const OUT_OF_MONEY = /credit balance|specified .*usage limits|spend_limit_reached/i

const sentence = (text: string): string =>
  withoutKey(text)
    .slice(0, 500)
    .replace(/\.?\s*$/, '.')

/** The copy beside ordeal, or else the project's. */
function loadSdk(root: string): Promise<typeof Sdk> {
  return import('@anthropic-ai/sdk').catch(() => {
    requirePeers(root, 'Asking a model', [{ name: SDK }])
    return createRequire(join(root, 'package.json'))(SDK)
  })
}

function resultOf({ content, stop_reason, stop_details, model, usage }: Sdk.Anthropic.Message): LlmResult {
  if (stop_reason === 'refusal')
    return { status: 'error', reason: sentence(`The model refused. ${stop_details?.explanation ?? ''}`) }
  if (stop_reason === 'max_tokens')
    return { status: 'error', reason: "The model's answer was cut off. A lower effort leaves it more room." }
  const text = Array.isArray(content)
    ? content.map((one) => (one.type === 'text' ? one.text : '')).join('')
    : ''
  if (stop_reason !== 'end_turn' || !text.trim())
    return {
      status: 'error',
      reason: `The reply holds no whole answer (stop reason: ${stop_reason ?? 'none'}).`,
    }
  const tokens = {
    input: usage.input_tokens + (usage.cache_creation_input_tokens ?? 0),
    cached: usage.cache_read_input_tokens ?? 0,
    output: usage.output_tokens,
  }
  return { status: 'ok', text: withoutKey(text.trim()), model, tokens }
}

/** @param waitMs What the reply asked us to wait, if that was more than the time left. */
function failureOf(error: unknown, waitMs: number | undefined): LlmResult {
  const { status, message, error: body } = Object(error)
  const told = body?.error?.message ?? message
  // An error in the midst of a stream has no status either.
  if (typeof status !== 'number') return { status: 'error', reason: sentence(`The request failed: ${told}`) }
  const isUnpaid = status === 402 || OUT_OF_MONEY.test(`${told} ${body?.error?.details?.error_code}`)
  const wait =
    waitMs && `The API asks for a wait of ${Math.ceil(waitMs / 1000)} s, which the timeout does not allow.`
  const advice = isUnpaid ? "Add credit, or raise the account's limit." : wait || ADVICE[status]
  return {
    status: 'error',
    reason: `${sentence(`The API answered ${status}: ${told}`)} ${advice ?? ''}`.trim(),
    httpStatus: status,
    lasting: isUnpaid || Boolean(wait) || LASTING_STATUSES.includes(status),
  }
}

/** The wait that a reply asks for, read as the SDK reads it. It is NaN if there is none. */
function retryAfterMs(headers: Headers): number {
  const after = headers.get('retry-after') ?? ''
  const seconds = Number.parseFloat(after)
  return (
    Number.parseFloat(headers.get('retry-after-ms') ?? '') ||
    (Number.isNaN(seconds) ? Date.parse(after) - Date.now() : 1000 * seconds)
  )
}

/** Why no model can be asked here, if that is so. */
export async function whyNotAsk(root: string): Promise<string | undefined> {
  if (isLlmOff()) return 'ORDEAL_LLM_OFF is set.'
  if (!apiKey()) return 'ANTHROPIC_API_KEY is not set.'
  return loadSdk(root).then(
    () => undefined,
    (error) => (error instanceof ConfigError ? error.message : `${SDK} does not load: ${error.message}`),
  )
}

/** Sends a request. It never throws. The SDK tries twice more after a rate limit or a server's error. */
export async function ask(request: LlmRequest, { root, timeoutMs, signal }: Asking): Promise<LlmResult> {
  const reason = await whyNotAsk(root)
  if (reason) return { status: 'skipped', reason }
  const { Anthropic } = await loadSdk(root)
  // The SDK's own timeout is for each try, and leaves out the waits between them.
  const deadline = AbortSignal.timeout(Math.ceil(timeoutMs))
  const endMs = performance.now() + timeoutMs
  let longWaitMs: number | undefined
  // The SDK would sleep through the deadline, and the cause would be lost.
  const fetchOrGiveUp: typeof fetch = async (url, init) => {
    const response = await fetch(url, init)
    const waitMs = retryAfterMs(response.headers)
    if (response.ok || !(performance.now() + waitMs > endMs)) return response
    longWaitMs = waitMs
    const headers = new Headers(response.headers)
    headers.set('x-should-retry', 'false')
    return new Response(response.body, { status: response.status, headers })
  }
  try {
    const client = new Anthropic({
      apiKey: apiKey(),
      timeout: Math.ceil(timeoutMs),
      fetch: fetchOrGiveUp,
      logLevel: 'off',
      // A test's jsdom would pass for a browser.
      dangerouslyAllowBrowser: true,
    })
    const stop = AbortSignal.any(signal ? [signal, deadline] : [deadline])
    // Node's fetch gives up on a reply whose headers take five minutes, and those of a stream come at once.
    return resultOf(await client.messages.stream(request, { signal: stop }).finalMessage())
  } catch (error) {
    if (signal?.aborted) return { status: 'skipped', reason: 'The request was interrupted.' }
    return deadline.aborted
      ? { status: 'error', reason: `No answer came within ${timeoutMs / 1000} s.` }
      : failureOf(error, longWaitMs)
  }
}
