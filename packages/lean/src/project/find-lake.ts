import { statSync } from 'node:fs'
import { homedir } from 'node:os'
import { delimiter, join, resolve } from 'node:path'
import { describeEnding, runProgram } from '@ordeal/agent'
import { ConfigError } from '@ordeal/errors'

/** The release that the library `Js` and the automatic proofs are written for. */
export const LEAN_RELEASE = '4.33'

const PROGRAM = process.platform === 'win32' ? 'lake.exe' : 'lake'
const HOW_TO_GET = `Install Lean ${LEAN_RELEASE} with elan (https://lean-lang.org/install), or with "micromamba create -p DIR -c conda-forge lean4=${LEAN_RELEASE}". Then put lake on the PATH, or set ORDEAL_LEAN to the folder that holds it.`

function holdsLake(folder: string): boolean {
  try {
    return statSync(join(folder, PROGRAM)).isFile()
  } catch {
    return false
  }
}

/** The program `lake`: that of `ORDEAL_LEAN`, or else that on the path, or else elan's. */
export function findLake(env: NodeJS.ProcessEnv = process.env): string {
  const { ORDEAL_LEAN: chosen, PATH = '', ELAN_HOME = join(homedir(), '.elan') } = env
  if (chosen) {
    if (holdsLake(chosen)) return resolve(chosen, PROGRAM)
    throw new ConfigError(`ORDEAL_LEAN is ${chosen}, and that is not a folder that holds lake. ${HOW_TO_GET}`)
  }
  const folder = [...PATH.split(delimiter), join(ELAN_HOME, 'bin')].find((one) => one && holdsLake(one))
  if (folder) return resolve(folder, PROGRAM)
  throw new ConfigError(`ordeal formalize needs Lean 4, and found no lake. ${HOW_TO_GET}`)
}

/** The version of Lean that `lake` runs in a folder, such as `4.33.0`. */
export async function leanVersion(
  lake: string,
  place: { cwd: string; limitMs: number; signal: AbortSignal },
): Promise<string> {
  const run = await runProgram({ command: [lake, '--version'], env: process.env, ...place })
  const version = /Lean version ([\w.-]+)/.exec(run.stdout)?.[1]
  if (version) return version
  const how =
    run.ending.kind === 'timed out' ? `gave no answer in ${place.limitMs / 1000} s` : describeEnding(run)
  throw new ConfigError(
    `Lean does not work: "${lake} --version" ${how}, and named no version. Run that command yourself, as elan may have to download Lean first. ${HOW_TO_GET}`,
  )
}
