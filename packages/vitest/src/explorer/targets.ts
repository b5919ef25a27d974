import { readFileSync, statSync } from 'node:fs'
import { resolve } from 'node:path'
import { ConfigError, splitTarget } from '@ordeal/config'
import { projectPath } from '@ordeal/core'
import { usesEngine } from '../plugin/engine-modules.ts'
import type { Workbench } from './workbench.ts'

/** One model to search. Its file is given from the project's root. */
export interface ModelTarget {
  readonly file: string
  readonly name: string
  /** Set if several Vitest projects have the file. */
  readonly project?: string | undefined
  readonly steps?: number | undefined
  readonly swarm?: boolean | undefined
}

/** Whether a file, given from the root, is there. */
export function hasFile({ config }: Workbench, file: string): boolean {
  return statSync(resolve(config.root, file), { throwIfNoEntry: false })?.isFile() === true
}

/** Some work once for each project that has its file as a test, since a bug may show in only one. */
export function inEachProject<Work extends { file: string }>(
  workbench: Workbench,
  work: Work,
): (Work & { project?: string })[] {
  const projects = workbench.projectsTesting(work.file)
  return projects.length > 1 ? projects.map((project) => ({ ...work, project })) : [work]
}

async function modelsIn(workbench: Workbench, files: readonly string[]): Promise<ModelTarget[]> {
  const places = files.flatMap((file) => inEachProject(workbench, { file }))
  const results = await workbench.run(places.map((place) => ({ kind: 'list', ...place })))
  return places.flatMap(({ file, project }, index) => {
    const { lives = [], error } = results[index] ?? {}
    const names = lives.at(-1)?.models
    if (!names && error !== undefined) throw new ConfigError(`${file}: ${error}`)
    return (names ?? []).map((name) => ({ file, name, project }))
  })
}

/** The models that the operands name, as absolute `file[:name]`; or else `[[tests]]`; or else those of every test file. */
export async function findTargets(workbench: Workbench, operands: readonly string[]): Promise<ModelTarget[]> {
  const { root, tests } = workbench.config
  const locate = (target: string): ReturnType<typeof splitTarget> => {
    const { file: given, name } = splitTarget(target)
    const file = projectPath(root, resolve(root, given))
    if (hasFile(workbench, file)) return { file, name }
    throw new ConfigError(`There is no file ${file}. Name a machine as path/to/file.ts:export.`)
  }
  const entryOf = ({ file, name }: ModelTarget): (typeof tests)[0] | undefined =>
    tests.find((entry) => resolve(root, entry.class) === resolve(root, `${file}:${name}`))
  const named = (operands.length > 0 ? operands : tests.map((entry) => entry.class)).map(locate)
  const whole =
    named.length > 0
      ? named.flatMap(({ file, name }) => (name === undefined ? file : []))
      : (await workbench.testFiles()).filter(
          (file) => hasFile(workbench, file) && usesEngine(readFileSync(resolve(root, file), 'utf8')),
        )
  const targets = [
    ...named
      .filter((target): target is ModelTarget => target.name !== undefined)
      .flatMap((target) => inEachProject(workbench, target)),
    ...(await modelsIn(workbench, whole)),
  ]
  if (targets.length === 0 && !workbench.signal.aborted) {
    const where = whole.length > 0 ? whole.join(', ') : "the project's test files"
    throw new ConfigError(
      `There is no machine or property in ${where}. Name one as path/to/file.ts:export, here or under [[tests]].`,
    )
  }
  return targets.map((target) => ({
    ...target,
    steps: entryOf(target)?.steps_per_run,
    swarm: entryOf(target)?.swarm,
  }))
}
