import { resolve } from 'node:path'
import { ConfigError, didYouMean, parseFlag, type ScanConfig, seconds } from '@ordeal/config'
import { pathFrom } from '@ordeal/files'
import { objectHints, type ScanJob, splitOperand } from '@ordeal/scan'
import { MODES, openScanner, type ScanReport, type ScanRequest, scanReport, scanWithin } from '@ordeal/vitest'
import type { Invocation } from '../command.ts'
import { Progress } from '../output/progress.ts'
import { scanRequest, supportFile } from './request.ts'

const PROGRESS_EVERY_MS = 10_000

/** A scan whose flags have been checked. */
export interface PreparedScan {
  request: ScanRequest
  /** What is scanned, from the project's root. */
  target: string
  start(signal: AbortSignal): Promise<ScanReport>
}

function budgetOf({ flags }: Invocation): { job: ScanJob; limitMs: number | undefined } {
  const [limitMs, cpuMs] = (['time-limit', 'cpu-per-export'] as const).map((flag) => {
    const given = parseFlag(flags, flag, seconds())
    return given === undefined ? undefined : 1000 * given
  })
  if (cpuMs !== undefined && (limitMs !== undefined || flags['max-examples']))
    throw new ConfigError(
      '--cpu-per-export replaces the other limits. Leave out --time-limit and --max-examples.',
    )
  return { job: { kind: 'scan', cpuMs, unguided: flags['no-guidance'] === true }, limitMs }
}

/** Reads the flags of `ordeal scan` that say what to search, and how. */
export function prepareScan(invocation: Invocation): PreparedScan {
  const { flags, operands, lists } = invocation
  const mode = MODES.find((one) => one === (flags.mode ?? 'evidence'))
  if (!mode)
    throw new ConfigError(`--mode must be ${MODES.join(' or ')}.${didYouMean(String(flags.mode), MODES)}`)
  const { job, limitMs } = budgetOf(invocation)
  if (flags['security-focus'] && flags['no-security-focus'])
    throw new ConfigError('Give --security-focus or --no-security-focus, not both.')
  const overrides: Partial<ScanConfig> = {}
  if (flags['security-focus'] || flags['no-security-focus'])
    overrides.security_focus = !flags['no-security-focus']
  const request = scanRequest(invocation, overrides, lists.target)
  const { config, seed, modules, selectors, workers = 1 } = request
  const { root } = config
  const parts = operands.map(splitOperand).map(({ file, name }) => {
    const isPackage = modules.some(({ label, source }) => source.kind === 'package' && label === file)
    return { module: isPackage ? file : pathFrom(root, resolve(file)) || '.', name }
  })
  const isListed = modules.every(({ entry }) => config.scan[entry]?.line !== 0)
  const named = parts.length > 0 ? parts : isListed ? [] : [{ module: 'src', name: undefined }]
  const target =
    named.map(({ module, name }) => (name ? `${module}:${name}` : module)).join(' ') || 'ordeal.toml'
  const carried = ['no-guidance', 'security-focus', 'no-security-focus'].flatMap((flag) =>
    flags[flag] ? `--${flag}` : [],
  )
  if (typeof flags.config === 'string') carried.push('--config', pathFrom(root, resolve(flags.config)))
  return {
    request,
    target: selectors && lists.target ? `${target}:${lists.target.join(',')}` : target,
    async start(signal) {
      const progress = new Progress(PROGRESS_EVERY_MS)
      const onItem: ScanRequest['onItem'] = ({ module }, done, total) =>
        progress.update(`Scanned ${done} of ${total} exports  ${module}`)
      const scanner = await openScanner({ ...request, onItem, signal })
      try {
        const results = await (limitMs === undefined
          ? scanner.run(job)
          : scanWithin(scanner, job, limitMs, workers))
        return scanReport(results, {
          target: this.target,
          origin: { root, seed, flags: carried },
          mode,
          unlisted: isListed ? [] : [...new Set(named.map(({ module }) => module))],
          total: scanner.plans.reduce((sum, { targets }) => sum + targets.length, 0),
          support: supportFile(root),
          objects: objectHints(scanner.plans, config),
        })
      } finally {
        progress.clear()
        await scanner.close()
      }
    },
  }
}
