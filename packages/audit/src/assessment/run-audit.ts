import { findPackage, requirePeers } from '@ordeal/project'
import { planSelection, type ScanItem } from '@ordeal/vitest'
import { assessCurrent, type CurrentModule } from './assess-current.ts'
import { assessGenerated, type GeneratedModule } from './assess-generated.ts'
import type { AuditRequest } from './request.ts'
import type { WeakTest } from './weakest-tests.ts'

/** One module's existing tests beside generated ones. */
export interface AuditedModule extends CurrentModule {
  /** Undefined if it exports nothing that can be called, or the audit was interrupted before. */
  readonly generated: GeneratedModule | undefined
}

/** All that an audit measured. */
export interface Audit {
  readonly modules: readonly AuditedModule[]
  readonly weakest: readonly WeakTest[]
  /** The exports that could not be called. */
  readonly blocked: readonly ScanItem[]
}

const hasCode = ({ figures }: CurrentModule): boolean =>
  figures.status === 'verified' && figures.value.coverage.lines.total > 0

/** Measures a project's tests, and generated ones. It leaves no file behind. */
export async function runAudit(request: AuditRequest): Promise<Audit> {
  const { root } = request.scan.config
  // The provider must have Vitest's own version.
  requirePeers(root, 'An audit', [
    { name: '@vitest/coverage-v8', version: findPackage('vitest', root)?.version },
  ])
  const plans = await planSelection(request.scan)
  const current = await assessCurrent(request, plans)
  const generated = request.signal.aborted ? { modules: [], blocked: [] } : await assessGenerated(request)
  const modules = current.modules
    .filter((one) => hasCode(one) || plans.some(({ label }) => label === one.module))
    .map((one) => ({ ...one, generated: generated.modules.find(({ module }) => module === one.module) }))
  return { modules, weakest: current.weakest, blocked: generated.blocked }
}
