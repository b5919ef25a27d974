import { ConfigError, splitTarget } from '@ordeal/config'
import { withoutColours } from '@ordeal/core'
import type { JobProgress, Studied, StudyJob } from './job.ts'
import { inEachProject } from './targets.ts'
import type { Workbench } from './workbench.ts'

/** How far the study of a file has come. */
export interface StudyProgress {
  /** The studies that have ended. */
  readonly done: readonly Studied[]
  readonly studying: JobProgress['studying']
  readonly total: number
}

/** Studies a suite, or the machines, properties and simulations of a file. It saves nothing. */
export async function studyFile(
  workbench: Workbench,
  job: Omit<StudyJob, 'kind' | 'entries'> & { readonly file: string },
  watch: (progress: StudyProgress) => void,
): Promise<Studied[]> {
  const entries = workbench.config.tests.flatMap((entry) => {
    const { file, name } = splitTarget(entry.class)
    return file === job.file ? { name, steps: entry.steps_per_run, swarm: entry.swarm } : []
  })
  const studies: Studied[] = []
  for (const each of inEachProject(workbench, job)) {
    const [result] = await workbench.run([{ kind: 'study', ...each, entries }], ([lives]) => {
      const { studying, studies: ended = [], models } = lives?.at(-1) ?? {}
      const { project } = each
      if (!models) return
      watch({
        done: [...studies, ...ended.map((studied) => ({ ...studied, project }))],
        studying: studying && { ...studying, soFar: { ...studying.soFar, project } },
        total: studies.length + (job.name === undefined ? models.length : 1),
      })
    })
    if (result?.error !== undefined) throw new ConfigError(`${job.file}: ${withoutColours(result.error)}`)
    const found = result?.lives.findLast((progress) => progress.studies)?.studies ?? []
    studies.push(...found.map((studied) => ({ ...studied, project: each.project })))
  }
  if (studies.length === 0 && !workbench.signal.aborted)
    throw new ConfigError(`${job.file} has no test of a machine, property or simulation, and exports none.`)
  return studies
}
