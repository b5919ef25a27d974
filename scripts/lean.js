// Where the tests' Lean is. They look where `ordeal formalize` does.
import { spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { homedir } from 'node:os'
import { delimiter, join } from 'node:path'

const { ORDEAL_LEAN, PATH = '', ELAN_HOME = join(homedir(), '.elan'), E2E_NEEDS_LEAN } = process.env

/** The folder that holds `lake`, or undefined if there is none. */
export function findLean() {
  const folders = ORDEAL_LEAN ? [ORDEAL_LEAN] : [...PATH.split(delimiter), join(ELAN_HOME, 'bin')]
  return folders.find((folder) => ['lake', 'lake.exe'].some((name) => existsSync(join(folder, name))))
}

/** Whether to skip the tests that need Lean. With `E2E_NEEDS_LEAN` they run, and fail without it. */
export const skipsLean = !findLean() && !E2E_NEEDS_LEAN

/** Whether there is a C compiler where ordeal looks for one. */
export function hasCompiler() {
  const [program, ...args] = (process.env.CC || 'cc').split(' ')
  return spawnSync(program, [...args, '--version']).status === 0
}

/** Whether to skip the tests that need a C compiler. `E2E_NEEDS_LEAN` makes them run too. */
export const skipsC = () => !E2E_NEEDS_LEAN && !hasCompiler()
