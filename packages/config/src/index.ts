export { ConfigError } from '@ordeal/errors'
export { CHAOS_FLAGS, type ChaosFlag } from './chaos-flags.ts'
export {
  type ChaosOptions,
  type ChaosSettings,
  type IoSettings,
  parseChaosFlag,
  resolveChaos,
} from './chaos-settings.ts'
export { dollars } from './dollars.ts'
export {
  type Field,
  integer,
  mustBe,
  oneOf,
  outputFolder,
  outputPath,
  seconds,
  table,
} from './fields.ts'
export { CONFIG_FILE, findConfig, loadConfig } from './load-config.ts'
export { diffFields, mutateFields } from './mutate-fields.ts'
export { didYouMean } from './nearest.ts'
export { parseFlag } from './parse-flag.ts'
export { benchmarkFields, loadPerfContract, type PerfCase } from './perf-contract.ts'
export { type Config, fileSchema } from './schema.ts'
export { type AuditConfig, auditFields } from './sections/audit.ts'
export { CONTRACT_NAMES, type ContractCheck, type ContractsConfig, checksOf } from './sections/contracts.ts'
export { explorerFields } from './sections/explorer.ts'
export { type InitConfig, initFields } from './sections/init.ts'
export { BUILT_IN_SCENARIOS, type InlineScenario, type ObjectsConfig } from './sections/objects.ts'
export { defaultScan, exampleCount, type ScanConfig } from './sections/scan.ts'
export { splitTarget } from './sections/tests.ts'
