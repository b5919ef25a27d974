import type { AuditedModule } from './run-audit.ts'
import type { AuditSettings } from './settings.ts'

/** The exports that count as gaps. */
export const functionGaps = (
  { functions }: AuditedModule,
  settings: AuditSettings,
): AuditedModule['functions'] =>
  functions.filter(
    ({ reach }) =>
      reach === 'uncovered' ||
      (reach === 'exploratory' &&
        (settings.include_exploratory_function_gaps || settings.require_direct_tests)),
  )
