import { resolve } from 'node:path'
import {
  type Audit,
  type AuditRequest,
  closeGaps,
  isGap,
  pathPicker,
  testPath,
  tryAsWritten,
} from '@ordeal/audit'
import { formatted } from '@ordeal/project'
import type { AuditSettings } from './audit-settings.ts'
import { functionGaps } from './audit-text.ts'

/** Tests for what an audit found missing, as text by path from the root. Each has passed, and no file is at its path. */
export async function gapTests(
  { modules }: Audit,
  settings: AuditSettings,
  folder: string,
  { signal, onProgress }: Pick<AuditRequest, 'signal' | 'onProgress'>,
): Promise<Map<string, string>> {
  const { config, seed, workers } = settings.scan
  const { root } = config
  const picker = (mark: string): ((module: string) => string) =>
    pathPicker(root, (module) => [testPath(module, folder, `${mark}.test`)])
  const pathFor = picker('functions')
  const drafts = modules.flatMap((audited) => {
    const { module, generated } = audited
    const names = functionGaps(audited, settings).map(({ name }) => name)
    const subjects = generated?.file.subjects.filter(
      ({ name, checks }) => names.includes(name) && checks.length > 0,
    )
    return generated && subjects?.length ? { ...generated.file, subjects, path: pathFor(module) } : []
  })
  const texts =
    drafts.length > 0 ? (await tryAsWritten(drafts, { root, signal })).texts : new Map<string, string>()
  const mutants = modules.flatMap((one) =>
    one.mutants?.status === 'verified' ? one.mutants.value.filter(isGap) : [],
  )
  if (mutants.length === 0) return texts
  const { files } = await closeGaps({
    config,
    mutants,
    seed,
    workers,
    pathFor: picker('gaps'),
    signal,
    onProgress,
  })
  return new Map([
    ...texts,
    ...files.map(({ path, text }) => [path, formatted(resolve(root, path), text)] as const),
  ])
}
