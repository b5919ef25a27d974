import { ConfigError } from '@ordeal/config'
import type { Model, Trace } from '@ordeal/core'
import type { ScanFinding } from '@ordeal/failures'
import type { ExplainLlmOptions, Explanation } from './consult.ts'

/** The options of `explain`. */
export interface ExplainOptions {
  /** The machine or simulation that a trace is of. With it, replays find each step's role. */
  readonly model?: Model
  /** Also sends the analysis and the relevant source to Anthropic's API. Default false. */
  readonly llm?: boolean | ExplainLlmOptions
  /** The folder that the failure's paths start from. Default: the working directory. */
  readonly root?: string
}

/**
 * Explains a trace, or a finding of `ordeal scan --json`. Nothing leaves the machine without `llm`.
 * What goes wrong in asking a model is in the result, and is never thrown.
 */
export async function explain(
  failure: Trace | ScanFinding,
  options: ExplainOptions = {},
): Promise<Explanation> {
  if (!('proof' in Object(failure) || 'steps' in Object(failure)))
    throw new ConfigError(
      "explain takes a trace, such as a failure's .trace or loadTrace(path), or a scan's finding.",
    )
  const { model, llm, root = process.cwd() } = options
  // Every test file that imports ordeal/test has this module, and few explain anything.
  const [{ findingAccount }, { replayAccount }, { consult }] = await Promise.all([
    import('./account.ts'),
    import('./replay-account.ts'),
    import('./consult.ts'),
  ])
  const account =
    'proof' in failure ? findingAccount(root, failure) : await replayAccount(root, failure, model)
  return consult(root, account, llm === true ? {} : llm || undefined)
}
