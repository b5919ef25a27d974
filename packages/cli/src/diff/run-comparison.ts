import { exampleCount, parseFlag } from '@ordeal/config'
import { type DiffJob, splitCOperand } from '@ordeal/scan'
import type { ScanRequest, ScanResults } from '@ordeal/vitest'
import type { Invocation } from '../command.ts'
import { runMining } from '../mining/mined-answer.ts'
import { projectConfig, scanRequest, seedOf } from '../scan/request.ts'
import { checkPairing, readSides } from './sides.ts'

const EXAMPLES = 2000

/** What was compared, and what came of it. */
interface ComparisonRun {
  request: Pick<ScanRequest, 'config' | 'modules' | 'seed'>
  sides: DiffJob['sides']
  results: Pick<ScanResults, 'items' | 'errors' | 'interrupted'>
}

/** Opens the two sides of `ordeal diff`, and searches each of their functions for a difference. */
export async function runComparison(
  invocation: Invocation,
  wishes: Pick<DiffJob, 'errors' | 'cases'>,
  signal: AbortSignal,
): Promise<ComparisonRun> {
  const { flags, operands } = invocation
  const config = projectConfig(invocation)
  // What reads and builds C is loaded only for C.
  const c = operands.some(splitCOperand)
    ? new (await import('@ordeal/lean')).CSides(config.root, signal)
    : undefined
  try {
    const { typed, sides } = await readSides(invocation, c)
    const job: DiffJob = { kind: 'diff', sides, ...wishes }
    if (c && typed === undefined) {
      const [seed, examples] = [seedOf(flags), parseFlag(flags, 'max-examples', exampleCount()) ?? EXAMPLES]
      const items = await c.compare({ job, config, seed, examples })
      return {
        request: { config, seed, modules: [] },
        sides,
        results: { items, errors: [], interrupted: signal.aborted },
      }
    }
    const request = scanRequest({ ...invocation, operands: [`${typed}`] }, { max_examples: EXAMPLES })
    const jobFor: Parameters<typeof runMining>[2] = (plans) => {
      checkPairing(plans, `${typed}`, sides)
      return job
    }
    return { request, sides, results: await runMining(request, signal, jobFor, 'Compared') }
  } finally {
    c?.close()
  }
}
