import { analyzeTrace, formatAnalysis, type Model, replay, type Trace, userStack } from '@ordeal/core'
import { type Account, traceAccount } from './account.ts'

/** The account of a trace, replayed in this process if its model is at hand. */
export async function replayAccount(root: string, trace: Trace, model: Model | undefined): Promise<Account> {
  if (!model) return traceAccount(root, trace, undefined)
  const result = await replay(model, trace)
  if (result.status === 'fixed' && result.inconclusive !== undefined)
    return traceAccount(root, trace, { status: 'inconclusive', reason: result.inconclusive })
  if (result.status !== 'reproduced') return traceAccount(root, trace, result)
  const analysis = await analyzeTrace(model, result.trace)
  const now = { ...analysis.trace, file: analysis.trace.file ?? trace.file }
  return traceAccount(root, now, { analysis: formatAnalysis(analysis), stack: userStack(result.error) })
}
