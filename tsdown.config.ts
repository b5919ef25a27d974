import { defineConfig } from 'tsdown'
import { emitBrowserTest } from './scripts/emit-browser-test.ts'
import { emitSchema } from './scripts/emit-schema.ts'
import { shipAgentFiles } from './scripts/ship-agent-files.ts'
import { shipCSupport } from './scripts/ship-c-support.ts'
import { shipLeanPrelude } from './scripts/ship-lean-prelude.ts'
import { shipLicenses } from './scripts/ship-licenses.ts'
import { shipStudio } from './scripts/ship-studio.ts'
import { shipTypeScript } from './scripts/ship-typescript.ts'

const shared = {
  fixedExtension: false,
  logLevel: 'warn',
  // Only what users import has types.
  dts: { entry: ['entries/{index,vitest,test,core}.ts'] },
  checks: { pluginTimings: false },
} as const

/** Node 20 can preload only CommonJS without changing how a program starts. */
const preloaded = {
  ...shared,
  format: 'cjs',
  dts: false,
  checks: { ...shared.checks, legacyCjs: false },
  treeshake: { moduleSideEffects: false },
} as const

/** Each comes as many small files, which take Node longer to find and open than to run. */
const BUNDLED = ['valibot', 'devalue', 'smol-toml']

/** Each test file loads these under chaos, and a file costs more than its size. None may import `vitest`. */
const IN_EVERY_WORKER =
  /packages.(io.src.intercept.(node-binding|stepwise-files)|core.src.(sites.\w+|text.\w+|faults.(fault|schedule))|vitest.src.(blame.(blame|explain)|settings|internals.checked|api.chain|repeat.select)|io.src.intercept.patch)\.ts$/

/** What every command loads. Left to a later group, it would bring all of that group with it. */
const BASICS = /packages.(config.src.nearest|files.src.write-file-atomic)\.ts$/
/** What every reader of `ordeal.toml` loads. */
const CONFIG = /packages.config.src.load-config\.ts$/
/** What every search of a model loads. */
const ENGINE =
  /packages.core.src.(explore.(explore|replay)|machine.machine|analysis.(analyze|generate-test)|coverage.(coverage-json|merge-coverage)|trace.(trace-files|list-traces|export-trace)|fixtures.registry)\.ts$/

export default defineConfig([
  // Built apart, so that the file which application code imports has no import of its own.
  { ...shared, entry: { index: 'entries/index.ts' }, platform: 'neutral', target: 'es2022' },
  // And this, so that a browser is sent nothing of Node's.
  { ...shared, entry: { 'browser-setup': 'packages/vitest/src/browser/setup.ts' }, dts: false },
  {
    ...shared,
    plugins: [
      emitSchema(),
      emitBrowserTest(),
      shipTypeScript(),
      shipStudio(),
      shipAgentFiles(),
      shipLeanPrelude(),
      shipCSupport(),
      shipLicenses(BUNDLED),
    ],
    deps: { onlyBundle: BUNDLED },
    // So that a worker loads only what it uses of a package, and not all that its index.ts names.
    treeshake: { moduleSideEffects: (id) => /(setup|test)\.ts$/.test(id) },
    outputOptions: {
      codeSplitting: {
        groups: [
          { name: 'common', test: IN_EVERY_WORKER, priority: 3 },
          { name: 'basics', test: BASICS, priority: 2 },
          { name: 'config', test: CONFIG, priority: 1 },
          { name: 'engine', test: ENGINE },
        ],
      },
    },
    entry: {
      launcher: 'entries/launcher.ts',
      vitest: 'entries/vitest.ts',
      test: 'entries/test.ts',
      core: 'entries/core.ts',
      cli: 'entries/cli.ts',
      'probe-targets': 'packages/vitest/src/engine/probe-targets.ts',
      'package-hooks': 'packages/instrument/src/package-hooks.ts',
      setup: 'packages/vitest/src/worker/setup.ts',
      'sweep-setup': 'packages/vitest/src/sweep/worker/setup.ts',
      'forward-timers': 'packages/vitest/src/engine/forward-timers.ts',
      'late-adoption': 'packages/vitest/src/plugin/late-adoption.ts',
      'confirm-program': 'packages/vitest/src/engine/confirm-program.ts',
      'job-worker': 'packages/vitest/src/explorer/job-worker.ts',
      'scan-items': 'packages/vitest/src/scan/scan-items.ts',
      'c-side': 'packages/lean/src/c/diff/c-side.ts',
      'model-job': 'packages/lean/src/check/model-job.ts',
      'stryker-program': 'packages/audit/src/mutation/stryker-program.ts',
      'stryker-plugins': 'packages/audit/src/mutation/stryker-plugins.ts',
      'suite-program': 'packages/vitest/src/host/suite-program.ts',
      'studio-runner': 'packages/cli/src/studio/runner.ts',
    },
  },
  // What a test's children load first. The gate is built apart, since tools load it too.
  { ...preloaded, entry: { 'child-gate': 'packages/vitest/src/sweep/child/gate.ts' } },
  { ...preloaded, entry: { 'child-agent': 'packages/vitest/src/sweep/child/agent.ts' } },
  // The studio's page, with preact inside: one script that a report can hold.
  {
    ...shared,
    entry: { 'studio-page': 'packages/studio/src/page/main.tsx' },
    tsconfig: 'packages/studio/src/page/tsconfig.json',
    platform: 'browser',
    target: 'es2022',
    minify: true,
    dts: false,
    deps: { onlyBundle: ['preact'] },
    outputOptions: {
      postBanner: '/*! Holds Preact: MIT License, Copyright (c) 2015-present Jason Miller */',
    },
  },
])
