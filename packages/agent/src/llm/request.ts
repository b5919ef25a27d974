import { type LlmSettings, withoutKey } from './settings.ts'

/** Thinking counts towards it, so it is far above the length of any answer that we ask for. */
const MAX_TOKENS = 16_000
/** At the two highest efforts, thinking alone can pass the usual limit. */
const MAX_TOKENS_AT_HIGHEST = 64_000

interface TextBlock {
  type: 'text'
  text: string
  cache_control?: { type: 'ephemeral' }
}

/** The body of a request to Anthropic's Messages API. */
export interface LlmRequest {
  model: string
  max_tokens: number
  system: TextBlock[]
  messages: { role: 'user'; content: TextBlock[] }[]
  thinking?: { type: 'adaptive' }
  output_config?: {
    effort?: LlmSettings['effort']
    format?: { type: 'json_schema'; schema: Record<string, unknown> }
  }
}

/** What to ask, from what changes least to what changes most, since only a prefix can be cached. */
export interface Prompt {
  readonly instructions: string
  /** What several questions share. */
  readonly background?: string
  readonly question: string
  /** The JSON Schema of the answer, if it is not prose. */
  readonly schema?: Record<string, unknown>
}

const block = (text: string): TextBlock => ({ type: 'text', text: withoutKey(text) })
const cached = (text: string): TextBlock => ({ ...block(text), cache_control: { type: 'ephemeral' } })

/** Models from version 4.6 on think only when asked to, or always. An earlier one refuses this way of asking. */
function takesThinking(model: string): boolean {
  const [, major = 0, minor = 0] = /claude-[a-z]+-(\d{1,2})(?:[-.](\d{1,2}))?(?!\d)/.exec(model) ?? []
  return Number(major) > 4 || (Number(major) === 4 && Number(minor) >= 6)
}

/** All that is sent for a prompt. */
export function llmRequest(prompt: Prompt, { model, effort }: LlmSettings): LlmRequest {
  const { instructions, background, question, schema } = prompt
  const format = schema && ({ type: 'json_schema', schema } as const)
  return {
    model,
    max_tokens: effort === 'xhigh' || effort === 'max' ? MAX_TOKENS_AT_HIGHEST : MAX_TOKENS,
    ...(takesThinking(model) && { thinking: { type: 'adaptive' } }),
    system: [cached(instructions)],
    messages: [{ role: 'user', content: [...(background ? [cached(background)] : []), block(question)] }],
    ...((effort || format) && { output_config: { ...(effort && { effort }), ...(format && { format }) } }),
  }
}
