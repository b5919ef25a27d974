import {
  chmodSync,
  existsSync,
  lstatSync,
  readFileSync,
  readlinkSync,
  renameSync,
  rmSync,
  symlinkSync,
} from 'node:fs'
import { join } from 'node:path'
import { ConfigError } from '@ordeal/config'
import { pathFrom, writeFileAtomic } from '@ordeal/files'

/** One `node_modules/.bin` folder that has a `vitest` command. */
export interface Bin {
  dir: string
  /** The script that the command ran as installed. */
  vitest: string
}

const STUB = 'ordeal-vitest.mjs'
const COMMANDS = ['vitest', 'vitest.cmd', 'vitest.CMD', 'vitest.ps1']
/** The script that a shim of npm, pnpm or Yarn runs, as it stands after the shim's own folder. */
const SHIM_TARGET = /("(?:\$basedir\w*|%~?dp0%?)([\\/]))[^"\r\n]*vitest\.mjs"/g

/** The stub, not the command, names ordeal: so `vitest` goes on working once ordeal is uninstalled. */
function stub({ dir, vitest }: Bin, launcher: string): string {
  return `#!/usr/bin/env node
// Written by "ordeal link", and removed by "ordeal link --undo".
import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'

const here = fileURLToPath(new URL('.', import.meta.url))
const vitest = resolve(here, ${JSON.stringify(pathFrom(dir, vitest))})
const launcher = resolve(here, ${JSON.stringify(pathFrom(dir, launcher))})
if (existsSync(launcher)) await (await import(pathToFileURL(launcher))).launchLinked(vitest)
else await import(pathToFileURL(vitest))
`
}

/** The files that make up the `vitest` command in a folder: a symlink, or one shim for each shell. */
export function commandFiles(dir: string): string[] {
  return COMMANDS.map((name) => join(dir, name)).filter((file) => lstatSync(file, { throwIfNoEntry: false }))
}

const isSymlink = (file: string): boolean => lstatSync(file).isSymbolicLink()
const runsStub = (file: string): boolean =>
  (isSymlink(file) ? readlinkSync(file) : readFileSync(file, 'utf8')).includes(STUB)

/** Never writes through a symlink, which leads into Vitest. A shim is edited, to keep pnpm's `NODE_PATH`. */
function retarget(file: string, target: string): void {
  if (isSymlink(file)) {
    const draft = `${file}.${process.pid}.tmp`
    symlinkSync(target, draft)
    renameSync(draft, file)
    return
  }
  const shim = readFileSync(file, 'utf8')
  if (shim.search(SHIM_TARGET) < 0) {
    throw new ConfigError(`${file} is not a command that npm, pnpm or Yarn wrote, so it was left alone.`)
  }
  writeFileAtomic(
    file,
    shim.replace(
      SHIM_TARGET,
      (_, start: string, slash: string) => `${start}${target.replaceAll('/', slash)}"`,
    ),
  )
}

/** Whether the command already runs `launcher`. */
export function isLinked(bin: Bin, launcher: string): boolean {
  const file = join(bin.dir, STUB)
  return (
    existsSync(file) &&
    readFileSync(file, 'utf8') === stub(bin, launcher) &&
    commandFiles(bin.dir).every(runsStub)
  )
}

/** Points the command at `launcher`. */
export function link(bin: Bin, launcher: string): void {
  const file = join(bin.dir, STUB)
  writeFileAtomic(file, stub(bin, launcher))
  chmodSync(file, 0o755)
  for (const command of commandFiles(bin.dir)) retarget(command, STUB)
}

/** Points the command back at Vitest, and tells whether it was linked. */
export function unlink(bin: Bin): boolean {
  const linked = commandFiles(bin.dir).filter(runsStub)
  for (const command of linked) retarget(command, pathFrom(bin.dir, bin.vitest))
  rmSync(join(bin.dir, STUB), { force: true })
  return linked.length > 0
}
