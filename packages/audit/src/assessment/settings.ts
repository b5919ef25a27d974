import type { AuditConfig } from '@ordeal/config'
import type { ScanRequest } from '@ordeal/vitest'

/** `[audit]` with the flags laid over it, and the modules. Paths are from the root. */
export interface AuditSettings extends AuditConfig {
  readonly scan: ScanRequest
  readonly mutates: boolean
}
