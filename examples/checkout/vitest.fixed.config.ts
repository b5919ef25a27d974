import { mergeConfig } from 'vitest/config'
import config from './vitest.config.ts'

// The same test, against the service without its bugs.
export default mergeConfig(config, { resolve: { alias: { './checkout.ts': './checkout.fixed.ts' } } })
