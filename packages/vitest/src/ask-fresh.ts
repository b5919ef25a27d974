import { spawnSync } from 'node:child_process'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { serialize } from 'node:v8'
import { scratchFolder } from '@ordeal/io'
import { builtFile } from './built-file.ts'

const MAX_MS = 60_000

/**
 * Gives a job to one of our programs in a new process, and waits for the answers that it writes.
 * There may be fewer answers than questions, as the program may fail or run out of time.
 */
export function askFresh<Answer>(program: string, job: object, env: NodeJS.ProcessEnv = {}): Answer[] {
  const { path: folder, remove } = scratchFolder('fresh')
  const [jobFile, answersFile] = [join(folder, 'job'), join(folder, 'answers')]
  try {
    writeFileSync(jobFile, serialize(job))
    spawnSync(process.execPath, [builtFile(program), jobFile, answersFile], {
      env: { ...process.env, ...env },
      stdio: 'ignore',
      timeout: MAX_MS,
    })
    return JSON.parse(readFileSync(answersFile, 'utf8'))
  } catch {
    return []
  } finally {
    remove()
  }
}
