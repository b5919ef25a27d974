import { ConfigError, didYouMean } from '@ordeal/config'

const EFFORTS = ['low', 'medium', 'high', 'xhigh', 'max'] as const
const DEFAULT_MODEL = 'claude-opus-4-7'
const DEFAULT_TIMEOUT_MS = 180_000
const MAX_TIMEOUT_MS = 604_800_000

/** How to ask a language model. */
export interface LlmOptions {
  /** Default: `ORDEAL_LLM_MODEL`, or else `claude-opus-4-7`. */
  readonly model?: string | undefined
  /** Default: `medium` for the default model, and any other model's own. */
  readonly effort?: 'low' | 'medium' | 'high' | 'xhigh' | 'max' | undefined
  /** For the whole exchange, retries included. Default 180,000. */
  readonly timeoutMs?: number | undefined
}

/** `LlmOptions` with the defaults filled in. */
export interface LlmSettings {
  readonly model: string
  readonly effort: LlmOptions['effort']
  readonly timeoutMs: number
}

/** Checks an effort. `name` is the flag or option that gave it. */
export function parseEffort(name: string, value: unknown): LlmOptions['effort'] {
  const effort = EFFORTS.find((one) => one === value)
  if (effort || value === undefined) return effort
  throw new ConfigError(`${name} must be one of ${EFFORTS.join(', ')}.${didYouMean(String(value), EFFORTS)}`)
}

/** Checks options, and fills in what they leave out. */
export function llmSettings(options: LlmOptions): LlmSettings {
  const { timeoutMs = DEFAULT_TIMEOUT_MS } = options
  if (!(timeoutMs > 0 && timeoutMs <= MAX_TIMEOUT_MS))
    throw new ConfigError(`timeoutMs must be above 0 and at most a week, not ${timeoutMs}.`)
  const model = options.model || process.env.ORDEAL_LLM_MODEL || DEFAULT_MODEL
  // Not every model takes an effort, and one that does not refuses the whole request.
  const effort = parseEffort('effort', options.effort) ?? (model === DEFAULT_MODEL ? 'medium' : undefined)
  return { model, effort, timeoutMs }
}

/** Whether the user has switched off every use of a language model. */
export const isLlmOff = (): boolean => !/^(0|false|)$/i.test(process.env.ORDEAL_LLM_OFF ?? '')

/** The user's key, or the empty string. */
export const apiKey = (): string => process.env.ANTHROPIC_API_KEY?.trim() ?? ''

/** A text without the key, which a source file, a log or a server's reply may hold. */
export function withoutKey(text: string): string {
  // A gateway that needs no key is given a word or a letter, which must not be struck from the source.
  const MIN_SECRET_LENGTH = 12
  return apiKey().length < MIN_SECRET_LENGTH ? text : text.replaceAll(apiKey(), '[ANTHROPIC_API_KEY]')
}
