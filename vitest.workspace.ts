import { fileURLToPath } from 'node:url'
import type { TestProjectInlineConfiguration } from 'vitest/config'

const packages = fileURLToPath(new URL('packages', import.meta.url))

export default [
  {
    resolve: { alias: [{ find: /^@ordeal\/(\w+)$/, replacement: `${packages}/$1/src/index.ts` }] },
    test: {
      name: 'unit',
      include: ['packages/*/src/**/*.test.ts', 'scripts/*.test.ts'],
      testTimeout: 60_000,
    },
  },
  {
    test: {
      name: 'e2e',
      include: ['e2e/*.test.ts'],
      globalSetup: 'e2e/harness/toolchain.ts',
      testTimeout: 180_000,
      hookTimeout: 180_000,
    },
  },
] satisfies TestProjectInlineConfiguration[]
