import { existsSync, readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { ConfigError } from '@ordeal/config'
import { printable, projectPath, withoutColours } from '@ordeal/core'
import type { RecordReplay, Rerun } from '@ordeal/failures'
import { keepTail, launch, scratchFolder } from '@ordeal/io'
import { builtFile } from '../built-file.ts'
import { decodePlan } from '../plan-token.ts'
import type { ReplayPlan } from '../settings.ts'
import { judgeRerun } from './judge-rerun.ts'
import { NOTE_VARIABLE } from './rerun-note.ts'
import { whyRefused } from './vet-rerun.ts'

const LIMIT_MS = 600_000
const MAX_OUTPUT_LENGTH = 300

/** One test, and how to make it fail again. `file` is from the root. */
export interface TestRerun extends Rerun {
  readonly file: string
  readonly title: string
  /** The sites that fired, for a run by its seed. A plan names its own. */
  readonly sites: readonly string[]
}

function chaosVariables({ plan }: Rerun): Record<string, string> {
  if (typeof plan === 'string') return { ORDEAL_PLAN: plan }
  return {
    ORDEAL_CHAOS: '1',
    ORDEAL_IO: '0',
    ORDEAL_SEED: String(plan.seed),
    ORDEAL_BUGGIFY_PROB: String(plan.buggifyProb),
    ORDEAL_RUNS: String(plan.runs),
  }
}

/** Runs a test's file under its saved plan, in a Vitest of its own. No shell is involved. */
export async function rerunTest(root: string, rerun: TestRerun, signal?: AbortSignal): Promise<RecordReplay> {
  const { file, title, args } = rerun
  const refusal = whyRefused(root, file, rerun)
  if (refusal) return { status: 'stale', reason: refusal }
  let plan: ReplayPlan | undefined
  try {
    plan = typeof rerun.plan === 'string' ? decodePlan(rerun.plan) : undefined
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error
    return { status: 'stale', reason: 'its plan is damaged, or from a newer ordeal' }
  }
  const cwd = resolve(root, rerun.cwd)
  const filter = projectPath(cwd, resolve(root, file)).replace(/^-/, './-')
  const inherited = Object.entries(process.env).filter(([name]) => !/^(ORDEAL_|VITEST)/.test(name))
  const scratch = scratchFolder('replay')
  const note = join(scratch.path, 'note.json')
  try {
    // The user's reporters and coverage would replace the reports of their last whole run.
    const quiet = ['--reporter=dot', '--coverage.enabled=false']
    const { child, ended } = launch({
      command: [process.execPath, builtFile('cli.js'), 'vitest', 'run', filter, ...args, ...quiet],
      env: { ...Object.fromEntries(inherited), ...chaosVariables(rerun), [NOTE_VARIABLE]: note },
      ...{ cwd, stdio: ['ignore', 'ignore', 'pipe'], limitMs: LIMIT_MS, signal },
    })
    const output = keepTail(child.stderr, 100_000)
    const { kind } = await ended
    if (kind === 'interrupted')
      throw new ConfigError('The replays were interrupted, and nothing was changed.')
    if (kind === 'timed out')
      return { status: 'inconclusive', reason: 'its test file did not end in 10 minutes' }
    if (!existsSync(note)) {
      const said = withoutColours(output()).trim().replace(/\s+/g, ' ').slice(0, MAX_OUTPUT_LENGTH)
      return {
        status: 'stale',
        reason: `Vitest did not run it with ordeal's plugin${said && `: ${printable(said)}`}`,
      }
    }
    const sites = plan?.firings.map(({ site }) => site) ?? rerun.sites
    return judgeRerun(JSON.parse(readFileSync(note, 'utf8')), { title, plan, sites })
  } finally {
    scratch.remove()
  }
}
