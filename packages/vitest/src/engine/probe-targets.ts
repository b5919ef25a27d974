// Imported first by a module that uses the engine, where `target_modules` names installed packages.
import { probePackages } from '@ordeal/instrument'
import { inject } from 'vitest'
import { SETTINGS_KEY, type WorkerSettings } from '../settings.ts'

await probePackages({
  named: (inject(SETTINGS_KEY as never) as WorkerSettings).engine.packages,
  level: 'edges',
})
