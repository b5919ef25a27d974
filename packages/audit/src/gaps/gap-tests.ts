import { resolve } from 'node:path'
import { formatted } from '@ordeal/project'
import { functionGaps } from '../assessment/function-gaps.ts'
import type { AuditRequest } from '../assessment/request.ts'
import type { Audit } from '../assessment/run-audit.ts'
import type { AuditSettings } from '../assessment/settings.ts'
import { isGap } from '../mutation/mutant.ts'
import { pathPicker, testPath } from '../starters/places.ts'
import { tryAsWritten } from '../starters/tried.ts'
import { closeGaps } from './close-gaps.ts'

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
