import { resolve } from 'node:path'
import { ConfigError } from '@ordeal/config'
import { DEFAULT_SEED, findRecord, type RunRequest, type Section, unrunResult } from '@ordeal/studio'
import type { Workbench } from '@ordeal/vitest'
import type { NamedFailure } from '../failures/replay-failures.ts'
import type { RunContext } from './run-context.ts'
import { runExample } from './run-example.ts'
import { runStudies } from './run-in-project.ts'
import { runSaved, savedTrace } from './run-saved.ts'

/** Runs what is asked for. The requests' paths are from the working directory. */
export async function gather(requests: readonly RunRequest[], context: RunContext): Promise<Section[]> {
  const { place, signal } = context
  const sections: Section[] = []
  const studies: ((workbench: Workbench) => Promise<Section>)[] = []
  const saved: NamedFailure[] = []
  for (const request of requests) {
    const { subject } = request
    if (signal.aborted) break
    if (subject.kind === 'io-map') throw new ConfigError('The I/O map can be opened, and cannot be run.')
    if (subject.kind === 'example') sections.push(await runExample(subject.id, request, context))
    // Loaded only now, as it brings in the scanner.
    else if (subject.kind === 'scan')
      sections.push(await (await import('./run-scan.ts')).runScan(subject.module, request, context))
    else if (subject.kind === 'trace') saved.push(savedTrace(place, resolve(subject.file)))
    else if (subject.kind === 'failure')
      saved.push({ ...findRecord(place.config, subject.id), name: subject.id })
    else {
      const paths = {
        file: resolve(subject.file),
        ...('module' in subject && { module: resolve(subject.module) }),
      }
      const unrun = (error: unknown): Section => {
        // Among several, a file that does not load must not cost the results of the others.
        if (requests.length === 1 || !(error instanceof ConfigError)) throw error
        const [label, seed] = [place.shown(paths.file), request.seed ?? DEFAULT_SEED]
        const kind = subject.kind === 'suite' ? 'property' : 'machine'
        return { title: label, results: [unrunResult({ label, kind, seed, notes: [error.message] })] }
      }
      studies.push((workbench) => runStudies(workbench, paths, request, context).catch(unrun))
    }
  }
  if (studies.length > 0 && !signal.aborted) {
    await place.withVitest(signal, async (workbench) => {
      for (const study of studies) if (!signal.aborted) sections.push(await study(workbench))
    })
  }
  return saved.length > 0 && !signal.aborted ? [...sections, ...(await runSaved(saved, context))] : sections
}
