import { existsSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { CONFIG_FILE, type Config, ConfigError, findConfig, loadConfig } from '@ordeal/config'
import type { SavedTrace } from '@ordeal/core'
import { ancestors, pathFrom } from '@ordeal/files'
import { findVitest } from '@ordeal/project'
import {
  type ReplayWishes,
  replaySaved,
  type SavedReplay,
  type Workbench,
  withWorkbench,
} from '@ordeal/vitest'
import type { Invocation } from '../command.ts'

/** Where a command was typed, and the project around it. */
export class CommandPlace {
  private readonly cwd = process.cwd()
  private readonly flags: Invocation['flags']
  private readonly chosen: Config | undefined
  private readonly project: string

  constructor({ flags }: Invocation) {
    this.flags = flags
    this.chosen = typeof flags.config === 'string' ? loadConfig(flags.config) : undefined
    const isProject = (dir: string): boolean =>
      [CONFIG_FILE, 'package.json'].some((file) => existsSync(join(dir, file)))
    this.project = ancestors(this.cwd).find(isProject) ?? this.cwd
  }

  /** The config, for work that does not start Vitest. */
  get config(): Config {
    return this.chosen ?? findConfig(this.project)
  }

  /** The absolute form of a path that the user typed. */
  resolve(path: string): string {
    return resolve(this.cwd, path)
  }

  /** A path as the user would type it. */
  shown(...parts: string[]): string {
    return pathFrom(this.cwd, resolve(...parts)) || '.'
  }

  /** The path of a saved failure: as the user typed it, or if they gave its id, as they would. */
  typed({ name, path }: { name: string; path: string }): string {
    return this.resolve(name) === path ? name : this.shown(path)
  }

  /** The file that a flag names for output. One that exists is refused now, before any work is done. */
  output(flag: string): string | undefined {
    const value = this.flags[flag]
    if (typeof value !== 'string') return undefined
    if (this.flags.force || !existsSync(this.resolve(value))) return this.resolve(value)
    throw new ConfigError(`--${flag}: ${value} exists. Choose another name, or replace it with --force.`)
  }

  /** Replays saved traces, each with Vitest started as it was when the trace was found. */
  replay(signal: AbortSignal, saved: readonly SavedTrace[], wishes?: ReplayWishes): Promise<SavedReplay[]> {
    findVitest(this.project)
    const absolute = saved.map(({ path, trace }) => ({ path: this.resolve(path), trace }))
    return replaySaved({ home: this.project, chosen: this.chosen, signal }, absolute, wishes)
  }

  /** Runs work with the project's Vitest, from the project's folder, as `vitest` would be run. */
  withVitest<Result>(signal: AbortSignal, work: (workbench: Workbench) => Promise<Result>): Promise<Result> {
    findVitest(this.project)
    process.chdir(this.project)
    return withWorkbench(this.chosen, signal, work)
  }
}
