import { type ExploreOptions, isSuite, type PropertySuite, show, suiteModels, UsageError } from '@ordeal/core'
import { describe } from 'vitest'
import { type HookOptions, register } from './engine-tests.ts'

/**
 * Checks a module against a suite. It defines a `describe` with one test for each property, which runs as
 * `property` does.
 *
 * @example
 * import * as math from './math.js'
 * import suite from './math.properties.js'
 *
 * testProperties(suite, math, { runs: 500 })
 */
export function testProperties<Module extends object>(
  suite: PropertySuite<Module>,
  module: NoInfer<Module>,
  options: Pick<ExploreOptions, 'runs' | 'maxTimeMs' | 'seed' | 'stepTimeoutMs' | 'shrink'> &
    HookOptions = {},
): void {
  if (!isSuite(suite)) throw new UsageError(`${show(suite)} is not a suite. Make one with defineProperties.`)
  describe(suite.title, () => {
    for (const model of suiteModels<Module>(suite, module)) register(model, options)
  })
}
