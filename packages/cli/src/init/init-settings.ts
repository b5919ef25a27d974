import { availableParallelism } from 'node:os'
import { resolve } from 'node:path'
import type { InitSettings } from '@ordeal/audit'
import { ConfigError, findConfig, initFields, loadConfig, outputFolder, parseFlag } from '@ordeal/config'
import { pathFrom } from '@ordeal/files'
import { findSource } from '@ordeal/scan'
import type { Invocation } from '../command.ts'
import { pathFlag } from '../path-flag.ts'
import { ownModules } from '../scan/request.ts'

/** Each loads the source anew, so more gain little. */
const MAX_WORKERS = 4

/** Reads and checks all that `ordeal init` is told, before anything is changed. */
export function initSettings(invocation: Invocation, project: string): InitSettings {
  const { flags, operands } = invocation
  if (operands.length > 1) throw new ConfigError('ordeal init takes one file, folder or glob. Quote a glob.')
  const config = typeof flags.config === 'string' ? loadConfig(flags.config) : findConfig(project)
  const { root, init } = config
  const named = operands[0] === undefined ? init.target : pathFrom(root, resolve(operands[0])) || '.'
  const close_gaps = flags['close-gaps'] === true || init.close_gaps
  const idle = flags['max-time']
    ? '--max-time'
    : !close_gaps && (flags['output-dir'] ? '--output-dir' : operands[0])
  if (flags['no-tests'] && idle)
    throw new ConfigError(`${idle} is for starter tests, which --no-tests leaves out. Drop one of the two.`)
  // Naming their source, place or time asks for starter tests, whatever the file says.
  const tests = !flags['no-tests'] && (init.tests || Boolean(idle))
  const source = named ? [named] : findSource(project).map((path) => resolve(project, path))
  const workers = Math.min(availableParallelism(), MAX_WORKERS)
  const ci = flags.ci === true || init.ci
  if (flags['ci-name'] && !ci)
    throw new ConfigError('--ci-name names the workflow that --ci writes. Add --ci.')
  return {
    ...init,
    target: named,
    tests,
    max_time: parseFlag(flags, 'max-time', initFields.max_time) ?? init.max_time,
    scan:
      source.length > 0 && (tests || close_gaps)
        ? { ...ownModules(invocation, config, source), workers }
        : undefined,
    output_dir: pathFlag(flags, 'output-dir', outputFolder(root)) ?? init.output_dir,
    ci,
    ci_name: parseFlag(flags, 'ci-name', initFields.ci_name) ?? init.ci_name,
    install_skill: flags['install-skill'] === true || init.install_skill,
    close_gaps,
  }
}
