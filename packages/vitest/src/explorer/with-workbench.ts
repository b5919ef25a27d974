import { type Config, findConfig } from '@ordeal/config'
import type { Start } from './starts.ts'
import type { Workbench } from './workbench.ts'

/** Starts the project's Vitest for some work, and closes it again. Vitest loads only now, as that takes time. */
export async function withWorkbench<Result>(
  chosen: Config | undefined,
  signal: AbortSignal,
  work: (workbench: Workbench) => Promise<Result>,
  start: Start = { cwd: process.cwd(), options: {} },
): Promise<Result> {
  const cwd = process.cwd()
  process.chdir(start.cwd)
  let workbench: Workbench | undefined
  try {
    const config = chosen ?? (start.home === undefined ? undefined : findConfig(start.home))
    workbench = await (await import('./workbench.ts')).Workbench.open(config, signal, start.options)
    return await work(workbench)
  } finally {
    await workbench?.close()
    process.chdir(cwd)
  }
}
