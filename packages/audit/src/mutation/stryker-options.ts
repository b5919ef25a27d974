import { join } from 'node:path'
import { builtFile } from '@ordeal/vitest'
import type { Stryker } from './find-stryker.ts'
import { changeKey, PLUGIN, type PluginSettings } from './messages.ts'
import type { MutationRequest } from './mutation-request.ts'
import { LEFT_OUT } from './presets.ts'
import { SANDBOX_PREFIX } from './sandbox.ts'
import { SourceFile } from './source-file.ts'

/** A path as a glob that matches only itself. Stryker turns a backslash into a slash, so none can escape. */
const literalGlob = (path: string): string =>
  path
    .replaceAll('\\', '/')
    .replace(/[[*?(]/g, '[$&]')
    .replace(/[{}]/g, '?')

function mutatePatterns({ root, targets }: MutationRequest): string[] {
  // Of two patterns for one file Stryker keeps the narrower, so the whole file's must come first.
  const wholeFirst = targets.toSorted((a, b) => Number(Boolean(a.spans)) - Number(Boolean(b.spans)))
  return wholeFirst.flatMap(({ file, spans }) => {
    const glob = literalGlob(join(root, file))
    const source = spans && new SourceFile(root, file)
    return source ? spans.map((span) => `${glob}:${source.rangeOf(span)}`) : glob
  })
}

/** The options that ordeal sets. A Stryker config in the project gives the rest. */
export function strykerOptions(
  request: MutationRequest,
  stryker: Stryker,
  sandbox: string,
): Record<string, unknown> {
  const { preset = 'standard', workers, htmlReport, testFiles, testFilter, extraTests = {} } = request
  const only = request.only?.map(changeKey)
  const settings: PluginSettings = { runner: stryker.runner, testFiles, testFilter, extraTests, only }
  return {
    [PLUGIN]: settings,
    appendPlugins: [stryker.runner, builtFile('stryker-plugins.js')],
    testRunner: PLUGIN,
    ignorers: [PLUGIN],
    reporters: htmlReport ? [PLUGIN, 'html'] : [PLUGIN],
    ...(htmlReport && { htmlReporter: { fileName: htmlReport } }),
    mutate: mutatePatterns(request),
    mutator: { excludedMutations: LEFT_OUT[preset] },
    coverageAnalysis: 'perTest',
    disableBail: request.everyKiller ?? false,
    ...(workers && { concurrency: workers }),
    ...(!stryker.readsTsconfig && { tsconfigFile: join(sandbox, 'none.json') }),
    // The user's files are never the ones that change.
    inPlace: false,
    tempDirName: sandbox,
    incremental: false,
    // Stryker never copies this path, which keeps out other runs' copies. `ignorePatterns` would replace the user's.
    incrementalFile: `${SANDBOX_PREFIX}*`,
    dryRunOnly: false,
    // The command says so in its own words, if no test ran.
    allowEmpty: true,
    logLevel: 'error',
    fileLogLevel: 'off',
    warnings: false,
  }
}
