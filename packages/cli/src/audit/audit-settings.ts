import { existsSync, statSync } from 'node:fs'
import { availableParallelism } from 'node:os'
import { resolve } from 'node:path'
import type { AuditSettings } from '@ordeal/audit'
import { auditFields, type Config, ConfigError, outputFolder, outputPath, parseFlag } from '@ordeal/config'
import { pathFrom } from '@ordeal/files'
import { checkDeclaredFiles, findSource, splitDeclared } from '@ordeal/scan'
import type { Invocation } from '../command.ts'
import { pathFlag } from '../path-flag.ts'
import { ownModules, projectConfig } from '../scan/request.ts'

function modulesOf({ operands }: Invocation, { root, audit }: Config): string[] {
  if (operands.length > 0) return operands.map((operand) => pathFrom(root, resolve(operand)) || '.')
  const listed = [...audit.modules, ...audit.targets.map(({ target }) => splitDeclared(target).file)]
  const modules = listed.length > 0 || !existsSync(resolve(root, 'package.json')) ? listed : findSource(root)
  if (modules.length > 0) return [...new Set(modules)]
  throw new ConfigError('Name a file, a folder or a glob, here or as modules under [audit].')
}

/** Reads and checks all that `ordeal audit` is told, before anything runs. */
export function auditSettings(invocation: Invocation): AuditSettings {
  const { flags } = invocation
  const loaded = projectConfig(invocation)
  const { root, audit } = loaded
  const config = { ...loaded, objects: [...audit.targets, ...loaded.objects] }
  checkDeclaredFiles(config)
  const modules = modulesOf(invocation, config)
  const workers =
    (parseFlag(flags, 'workers', auditFields.workers) ?? audit.workers) || availableParallelism()
  const testDir = flags['test-dir']
  const settings = {
    ...audit,
    modules,
    scan: { ...ownModules(invocation, config, modules), workers },
    mutates: !flags['no-mutation'],
    test_dir: typeof testDir === 'string' ? pathFrom(root, resolve(testDir)) || '.' : audit.test_dir,
    max_examples: parseFlag(flags, 'max-examples', auditFields.max_examples) ?? audit.max_examples,
    validation_mode:
      parseFlag(flags, 'validation-mode', auditFields.validation_mode) ?? audit.validation_mode,
    show_generated: flags['show-generated'] === true || audit.show_generated,
    save_generated: pathFlag(flags, 'save-generated', outputPath(root)) ?? audit.save_generated,
    write_gaps_dir: pathFlag(flags, 'write-gaps', outputFolder(root)) ?? audit.write_gaps_dir,
    include_exploratory_function_gaps:
      flags['include-exploratory-function-gaps'] === true || audit.include_exploratory_function_gaps,
    require_direct_tests: flags['require-direct-tests'] === true || audit.require_direct_tests,
  }
  const { test_dir } = settings
  if (test_dir !== undefined && !statSync(resolve(root, test_dir), { throwIfNoEntry: false })?.isDirectory())
    throw new ConfigError(`There is no folder ${test_dir}. Correct --test-dir, or test_dir under [audit].`)
  if (flags['no-mutation'] && flags['validation-mode'])
    throw new ConfigError(
      '--validation-mode sets how mutants are tried, so it cannot be used with --no-mutation.',
    )
  return settings
}
