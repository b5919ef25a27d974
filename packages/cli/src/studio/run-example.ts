import { cpSync, mkdirSync, realpathSync, symlinkSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { ConfigError } from '@ordeal/config'
import { importPath } from '@ordeal/core'
import { scratchFolder } from '@ordeal/io'
import { findExample, type RunRequest, type Section, type StudySetting, studyResult } from '@ordeal/studio'
import { studyFile, withWorkbench } from '@ordeal/vitest'
import { commandLine } from '../output/command-line.ts'
import { followStudies, type RunContext } from './run-context.ts'

const GALLERY = fileURLToPath(new URL('examples', import.meta.url))

function folderOf(name: string): string {
  try {
    return dirname(createRequire(import.meta.url).resolve(`${name}/package.json`))
  } catch {
    throw new ConfigError(`The examples need ${name}. Add it to the devDependencies of the project.`)
  }
}

/**
 * Does some work in a project that holds only the gallery. Inside `node_modules` it would get no
 * probes, and in the user's project it would be at the mercy of their config and set-up files.
 */
async function inGallery<Result>(work: (root: string) => Promise<Result>): Promise<Result> {
  const { path: root, remove } = scratchFolder('example')
  const cwd = process.cwd()
  try {
    cpSync(GALLERY, root, { recursive: true })
    writeFileSync(join(root, 'package.json'), '{ "type": "module" }')
    writeFileSync(join(root, 'vitest.config.js'), 'export default {}')
    mkdirSync(join(root, 'node_modules'))
    for (const name of ['ordeal', 'vitest', 'fast-check'])
      symlinkSync(folderOf(name), join(root, 'node_modules', name), 'junction')
    process.chdir(root)
    return await work(root)
  } finally {
    process.chdir(cwd)
    remove()
  }
}

/** Runs an example that ships in the package. */
export function runExample(id: string, request: RunRequest, context: RunContext): Promise<Section> {
  const { file, module } = findExample(id)
  const { only, seed, runs, path } = request
  const here = realpathSync(context.place.resolve('.'))
  return inGallery(async (root) => {
    const job = { file, module, name: only, seed, runs, path }
    const setting: StudySetting = {
      ...{ root, file, module },
      test: {
        fileFor: (failure) => `${id}.${failure}.test.ts`,
        importOf: (other) => importPath(here, join(GALLERY, other), 'ts'),
      },
      command: (rerun) =>
        commandLine(['example', 'run', id], {
          case: module && rerun.id,
          seed: rerun.seed,
          runs: rerun.path ? undefined : rerun.runs,
          path: rerun.path,
        }),
    }
    const studies = await withWorkbench(undefined, context.signal, (workbench) =>
      studyFile(workbench, job, followStudies(context, setting)),
    )
    return { title: id, results: studies.map((studied) => studyResult(studied, setting)) }
  })
}
