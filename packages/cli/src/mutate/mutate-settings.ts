import { existsSync, readFileSync, statSync } from 'node:fs'
import { availableParallelism } from 'node:os'
import { resolve } from 'node:path'
import { findMutationTargets, type MutationRequest, type Preset, pathPicker, testPath } from '@ordeal/audit'
import { type Config, ConfigError, mutateFields, outputFolder, outputPath, parseFlag } from '@ordeal/config'
import { pathFrom } from '@ordeal/files'
import { ordealCommand } from '@ordeal/project'
import type { Invocation } from '../command.ts'
import { projectConfig, seedOf } from '../scan/request.ts'

/** What `ordeal mutate` is asked to do. */
export interface MutateSettings {
  readonly config: Config
  readonly request: MutationRequest & { readonly preset: Preset }
  readonly threshold: number | undefined
  /** Whether survivors are run beside the original. */
  readonly filters: boolean
  readonly examples: number | undefined
  readonly pathFor: ((module: string) => string) | undefined
}

const text = (flag: Invocation['flags'][string]): string | undefined =>
  typeof flag === 'string' ? flag : undefined

function stubPaths(given: string, root: string, modules: readonly string[]): MutateSettings['pathFor'] {
  const path = pathFrom(root, resolve(given)) || '.'
  const isFile = /\.[cm]?[jt]sx?$/.test(path)
  parseFlag({ 'generate-stubs': path }, 'generate-stubs', isFile ? outputPath(root) : outputFolder(root))
  if (!isFile) return pathPicker(root, (module) => [testPath(module, path, 'gaps.test')])
  const refuse = (problem: string): never => {
    throw new ConfigError(`--generate-stubs: ${problem}`)
  }
  if (!/\.(test|spec)\.m?[jt]s$/.test(path))
    refuse(`${given} is not the name of a test file. End it with .test.ts.`)
  if (existsSync(given)) refuse(`${given} exists. Name a new file, or a folder.`)
  if (modules.length > 1) refuse(`each of the ${modules.length} modules gets a test file, so name a folder.`)
  if (/tsx?$/.test(modules.join()) && !path.endsWith('ts'))
    refuse('the tests of a TypeScript module need a .ts file.')
  return () => path
}

function reportPath(given: string): string {
  const isReport = (): boolean =>
    statSync(given).isFile() && readFileSync(given, 'utf8').includes('<mutation-test-report-app')
  if (!existsSync(given) || isReport()) return resolve(given)
  throw new ConfigError(`--html: ${given} exists, and is not a Stryker report. Choose another name.`)
}

function checkedPattern(pattern: string): string {
  try {
    return new RegExp(pattern).source
  } catch (error) {
    throw new ConfigError(`--test-filter takes a regular expression. ${Object(error).message}.`)
  }
}

/** Reads the command's arguments. All that can be refused is refused now, before any work. */
export function mutateSettings(invocation: Invocation): MutateSettings {
  const { flags, operands } = invocation
  if (operands.length === 0)
    throw new ConfigError(
      `Name what to mutate, such as: ${ordealCommand('mutate src/price.ts')} or src/price.ts:total`,
    )
  const idle = ['generate-stubs', 'equivalence-samples'].find((name) => flags['no-filter'] && name in flags)
  if (idle)
    throw new ConfigError(`--${idle} needs the search that --no-filter turns off. Leave one of them out.`)
  const config = projectConfig(invocation)
  const { root } = config
  const targets = findMutationTargets(root, operands, process.cwd())
  const [stubs, html, filter] = [flags['generate-stubs'], flags.html, flags['test-filter']].map(text)
  const workers = parseFlag(flags, 'workers', mutateFields.workers)
  return {
    config,
    request: {
      root,
      targets,
      preset: parseFlag(flags, 'preset', mutateFields.preset) ?? 'standard',
      seed: seedOf(flags),
      workers: workers === 0 ? availableParallelism() : workers,
      htmlReport: html === undefined ? undefined : reportPath(html),
      testFilter: filter === undefined ? undefined : checkedPattern(filter),
    },
    threshold: parseFlag(flags, 'threshold', mutateFields.threshold),
    filters: !flags['no-filter'],
    examples: parseFlag(flags, 'equivalence-samples', mutateFields.equivalence_samples),
    pathFor:
      stubs === undefined ? undefined : stubPaths(stubs, root, [...new Set(targets.map(({ file }) => file))]),
  }
}
