export { CHAOS_FLAGS, type ChaosFlag } from './chaos-flags.ts'
export {
  type ChaosOptions,
  type ChaosSettings,
  type IoSettings,
  parseChaosFlag,
  resolveChaos,
} from './chaos-settings.ts'
export { ConfigError } from './config-error.ts'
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
export { withFileLock } from './file-lock.ts'
export { formatted } from './formatter.ts'
export { CONFIG_FILE, findConfig, loadConfig } from './load-config.ts'
export { diffFields, mutateFields } from './mutate-fields.ts'
export { didYouMean } from './nearest.ts'
export { findPackage, installCommand, requirePeers } from './optional-peers.ts'
export { ancestors, type PackageManager, packageManager } from './package-manager.ts'
export { parseFlag } from './parse-flag.ts'
export { staysInside } from './paths.ts'
export { benchmarkFields, loadPerfContract, type PerfCase } from './perf-contract.ts'
export { isAbandoned, processMark } from './process-mark.ts'
export { readSource } from './read-source.ts'
export { decodeText, encodeText, readText } from './read-text.ts'
export { type Config, fileSchema } from './schema.ts'
export { type AuditConfig, auditFields } from './sections/audit.ts'
export { CONTRACT_NAMES, type ContractCheck, type ContractsConfig, checksOf } from './sections/contracts.ts'
export { explorerFields } from './sections/explorer.ts'
export { type InitConfig, initFields } from './sections/init.ts'
export { BUILT_IN_SCENARIOS, type InlineScenario, type ObjectsConfig } from './sections/objects.ts'
export { defaultScan, exampleCount, type ScanConfig } from './sections/scan.ts'
export { splitTarget } from './sections/tests.ts'
export { EXEC, findShell, ordealCommand, type Shell, shellQuote } from './shell-command.ts'
export { shortened } from './shortened.ts'
export { OLDEST_VITEST, PEER_VERSIONS, requireVersions, versionProblem } from './versions.ts'
export { writeFileAtomic } from './write-file-atomic.ts'
