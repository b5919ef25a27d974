// A global setup file. `--project` can leave out every project that would have called the plugin.
import { ordealCommand } from '@ordeal/project'
import type { TestProject } from 'vitest/node'
import { adopt } from './adopt.ts'

export default function setup({ vitest }: TestProject): void {
  const resolved = adopt(vitest)
  // By now it is too late to add a project, so scans that were asked for must not go missing in silence.
  if (resolved?.worker.chaos && resolved.config.scan.length > 0) {
    vitest.logger.warn(
      `ordeal: [[scan]] does not run, as --project leaves out every project with the plugin. Run "${ordealCommand('scan')}", or give a project "extends: true" and add --project ordeal-scan.`,
    )
  }
}
