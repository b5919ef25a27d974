import { existsSync, readdirSync } from 'node:fs'
import { basename, join, resolve } from 'node:path'
import { type Config, ConfigError, didYouMean } from '@ordeal/config'
import { loadTrace, TraceError, traceId } from '@ordeal/core'
import { pathFrom, staysInside } from '@ordeal/files'
import { ordealCommand } from '@ordeal/project'
import { type Failure, isModelFailure } from './failure.ts'
import { type IndexEntry, indexPath, readIndex } from './findings-index.ts'
import { indexedFailure } from './indexed-findings.ts'
import { readRecord } from './record-file.ts'
import { modelFailure } from './trace-records.ts'
import { FAILURES_FOLDER } from './write-record.ts'

/** Holds what a copied command replays. No test reads this folder, and no command lists it. */
export const REPLAYS_FOLDER = '.ordeal/replays'

/** A failure, and where it is kept. */
export interface SavedFailure<Kind extends Failure = Failure> {
  readonly failure: Kind
  /** The absolute path of its file. For a finding that only the index has, that is the index. */
  readonly path: string
  /** Its entry in the index of findings, which has its status and history. */
  readonly entry?: IndexEntry | undefined
}

/** A file that holds failures and cannot be used. */
export interface UnreadableFile {
  readonly path: string
  readonly reason: string
  /** It lies in a folder of traces. */
  readonly isTrace: boolean
}

/** All that is saved. A file that is damaged or from a newer ordeal is named, and hides no other. */
export interface SavedFailures {
  readonly failures: SavedFailure[]
  readonly unreadable: UnreadableFile[]
}

/** What is read in place of the project's own files. */
export interface StoreOptions {
  /** The absolute paths of the folders of traces. Default: `corpus_dir` and `traces_dir`. */
  readonly traceFolders?: readonly string[] | undefined
  /** The absolute path of the index of findings. */
  readonly index?: string | undefined
  /** Leaves out the files that a link leads out of the project. */
  readonly isConfined?: boolean | undefined
}

/** A project's saved failures of every kind, each read where it is kept. Reading runs no code and writes nothing. */
export class FailureStore {
  readonly root: string
  readonly index: string
  private readonly traceFolders: readonly string[]
  private readonly isConfined: boolean

  constructor({ root, report }: Pick<Config, 'root' | 'report'>, options: StoreOptions = {}) {
    const own = [report.corpus_dir, report.traces_dir].map((dir) => resolve(root, dir))
    this.root = root
    this.index = options.index ?? indexPath(root)
    this.traceFolders = options.traceFolders ?? [...new Set(own)]
    this.isConfined = options.isConfined === true
  }

  /** Traces come first, then the other records, then the findings that only the index has. */
  list(): SavedFailures {
    return this.listWith([FAILURES_FOLDER])
  }

  /**
   * The failure that an id or a path names. A path is from the working directory.
   *
   * @throws ConfigError or TraceError, with the cause, if there is none or it cannot be read.
   */
  find(name: string): SavedFailure {
    if (existsSync(name) || !/^(fnd_\w+|[\da-f]{12})$/.test(name)) return this.open(name)
    const { failures, unreadable } = this.listWith([FAILURES_FOLDER, REPLAYS_FOLDER])
    const found = failures.find(
      ({ failure }) => failure.id === name || (isModelFailure(failure) && traceId(failure.trace) === name),
    )
    if (found) return found
    const suspect =
      unreadable.find(({ path }) => basename(path).includes(name.replace('fnd_', ''))) ??
      unreadable.find(({ path }) => path === this.index)
    if (suspect) throw new ConfigError(`${pathFrom('.', suspect.path)}: ${suspect.reason}`)
    const ids = failures.map(({ failure }) => failure.id)
    throw new ConfigError(
      `No failure ${name} is saved.${didYouMean(name, ids)} ${ordealCommand('seeds')} lists the saved failures.`,
    )
  }

  private open(path: string): SavedFailure {
    const saved = { failure: readRecord(path) ?? modelFailure(loadTrace(path)), path: resolve(path) }
    return saved.failure.kind === 'scan' ? withEntry(saved, this.entries([])) : saved
  }

  private listWith(recordFolders: readonly string[]): SavedFailures {
    const unreadable: UnreadableFile[] = []
    const traces = this.traceFolders.flatMap((dir) => this.readFolder(dir, true, unreadable))
    const records = recordFolders
      .map((dir) => join(this.root, dir))
      .filter((dir) => !this.traceFolders.includes(dir))
      .flatMap((dir) => this.readFolder(dir, false, unreadable))
    const entries = this.entries(unreadable)
    const filed = [...traces, ...records].map((saved) => withEntry(saved, entries))
    const ids = new Set(filed.map(({ failure }) => failure.id))
    const indexed = [...entries]
      .filter(([id]) => !ids.has(id))
      .map(([id, entry]) => ({ failure: indexedFailure(this.root, id, entry), path: this.index, entry }))
    return { failures: [...filed, ...indexed], unreadable }
  }

  private mayRead(path: string): boolean {
    return existsSync(path) && (!this.isConfined || staysInside(this.root, path))
  }

  private readFolder(dir: string, isTrace: boolean, unreadable: UnreadableFile[]): SavedFailure[] {
    let names: string[] = []
    try {
      if (this.mayRead(dir)) names = readdirSync(dir).sort()
    } catch (error) {
      const reason = `it cannot be listed (${Object(error).code}). Check the path and its permissions.`
      unreadable.push({ path: dir, reason, isTrace })
    }
    return names.flatMap((name) => {
      const path = join(dir, name)
      if (!name.endsWith('.json') || name.startsWith('.')) return []
      if (this.isConfined && !staysInside(this.root, path)) return []
      try {
        return { failure: readRecord(path) ?? modelFailure(loadTrace(path)), path }
      } catch (error) {
        if (!(error instanceof TraceError)) throw error
        unreadable.push({ path, reason: error.reason, isTrace })
        return []
      }
    })
  }

  private entries(unreadable: UnreadableFile[]): Map<string, IndexEntry> {
    try {
      return new Map(this.mayRead(this.index) ? Object.entries(readIndex(this.index).findings) : [])
    } catch (error) {
      if (!(error instanceof ConfigError || 'code' in Object(error))) throw error
      const reason = (error as Error).message.replace(pathFrom('.', this.index), 'it')
      unreadable.push({ path: this.index, reason, isTrace: false })
      return new Map()
    }
  }
}

function withEntry(saved: SavedFailure, entries: ReadonlyMap<string, IndexEntry>): SavedFailure {
  const { failure } = saved
  const entry = entries.get(failure.id)
  return entry && failure.kind === 'scan'
    ? { ...saved, entry, failure: { ...failure, regressionFile: entry.regression ?? undefined } }
    : saved
}
