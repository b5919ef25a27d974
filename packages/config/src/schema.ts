import * as v from 'valibot'
import { type Field, table } from './fields.ts'
import { type AuditConfig, auditSection } from './sections/audit.ts'
import { type ChaosConfig, chaosSection } from './sections/chaos.ts'
import { type ContractsConfig, contractsSection } from './sections/contracts.ts'
import { type ExplorerConfig, explorerSection } from './sections/explorer.ts'
import { type FixturesConfig, fixturesSection } from './sections/fixtures.ts'
import { type InitConfig, initSection } from './sections/init.ts'
import { type IoConfig, ioSection } from './sections/io.ts'
import { type ObjectsConfig, objectsSection } from './sections/objects.ts'
import { type ReportConfig, reportSection } from './sections/report.ts'
import { type ScanConfig, scanSection } from './sections/scan.ts'
import { type TestsConfig, testsSection } from './sections/tests.ts'

/** `ordeal.toml`, checked and with defaults filled in. Paths are relative to `root`, with forward slashes. */
export interface Config {
  /** The absolute path of the file, or undefined when there is none. */
  file: string | undefined
  /** The absolute path of the folder that holds the file. */
  root: string
  chaos: ChaosConfig
  io: IoConfig
  explorer: ExplorerConfig
  tests: TestsConfig[]
  report: ReportConfig
  fixtures: FixturesConfig
  scan: ScanConfig[]
  objects: ObjectsConfig[]
  contracts: ContractsConfig[]
  audit: AuditConfig
  init: InitConfig
}

type Sections = Omit<Config, 'file' | 'root' | 'scan'> & { scan: Omit<ScanConfig, 'line'>[] }

/** The whole file. A new section is one file under `sections/` and one line here. */
export const fileSchema = (root: string): Field<Sections> =>
  table(
    {
      chaos: v.optional(chaosSection(root), {}),
      io: v.optional(ioSection(root), {}),
      explorer: v.optional(explorerSection(root), {}),
      tests: v.optional(v.array(testsSection(root), 'is a list: start each entry with [[tests]].'), []),
      report: v.optional(reportSection(root), {}),
      fixtures: v.optional(fixturesSection(root), {}),
      scan: v.optional(v.array(scanSection(root), 'is a list: start each entry with [[scan]].'), []),
      objects: v.optional(v.array(objectsSection(root), 'is a list: start each entry with [[objects]].'), []),
      contracts: v.optional(
        v.array(contractsSection(root), 'is a list: start each entry with [[contracts]].'),
        [],
      ),
      audit: v.optional(auditSection(root), {}),
      init: v.optional(initSection(root), {}),
    },
    'section',
  )
