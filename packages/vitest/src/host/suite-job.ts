import { builtFile } from '../built-file.ts'
import type { JobType } from './protocol.ts'

/** A test file that is to run whether or not Vitest's `include` names it. Paths are absolute. */
export interface ForcedFile {
  readonly path: string
  /** The path that it stands for, which decides its Vitest project. */
  readonly as: string
}

/** What the process that runs a suite is told. */
export interface SuiteOrder {
  readonly root: string
  /** Vitest's own root, config file and mode, where they are not the usual ones. Paths are absolute. */
  readonly options?: { readonly root?: string; readonly config?: string; readonly mode?: string } | undefined
  /** The Vitest project in which `forced` and `files` run, in place of the one that their paths choose. */
  readonly project?: string | undefined
  /** Without these and `files`, the project's own tests run. */
  readonly forced?: readonly ForcedFile[] | undefined
  /** Absolute paths. Each runs in every project that has it as a test, or else in the nearest. */
  readonly files?: readonly string[] | undefined
  /** Only the tests whose names match. */
  readonly namePattern?: string | undefined
  /** Of the project's tests, only those at or below these paths from the root. */
  readonly within?: readonly string[] | undefined
  /** The modules to measure, from the root, and a folder for the provider's own files. */
  readonly coverage?: { readonly modules: readonly string[]; readonly folder: string } | undefined
  /** Source text to run in place of some modules', by their paths from the root. */
  readonly replaced?: Readonly<Record<string, string>> | undefined
  /** Paths from the root, of which it is asked whether Vitest would take them for tests. */
  readonly candidates?: readonly string[] | undefined
}

/** A stretch of source as istanbul gives it. Lines count from 1 and columns from 0; an end may lack its column. */
interface Range {
  readonly start: { readonly line: number; readonly column: number }
  readonly end: { readonly line: number; readonly column: number | null }
}

/** The part of istanbul's data on one file that is used. */
export interface FileCoverage {
  readonly statementMap: Readonly<Record<string, Range>>
  readonly fnMap: Readonly<Record<string, { readonly loc: Range }>>
  readonly s: Readonly<Record<string, number>>
  readonly f: Readonly<Record<string, number>>
  readonly b: Readonly<Record<string, readonly number[]>>
}

/** One test file's run. Paths are from the root. */
export interface TestFileResult {
  readonly file: string
  /** The project's files that it imports, directly or not. */
  readonly loads: readonly string[]
  /** Why it could not be loaded, or one of its hooks failed. */
  readonly error: string | undefined
  readonly tests: readonly { readonly name: string; readonly state: string; readonly message: string }[]
}

/** What came of running a suite. */
export type SuiteRun =
  | {
      readonly kind: 'ran'
      readonly files: readonly TestFileResult[]
      readonly unhandled: readonly string[]
      readonly coverage: Readonly<Record<string, FileCoverage>>
      /** Those of the candidates that Vitest would take for tests. */
      readonly included: readonly string[]
      readonly hasPlugin: boolean
    }
  | { readonly kind: 'broken'; readonly reason: string }

/** A test file, given from the root, has started or ended. */
export interface FileEvent {
  readonly kind: 'started' | 'ended'
  readonly file: string
}

/** One run of a project's tests. */
export const SUITE_JOB: JobType<SuiteOrder, FileEvent, SuiteRun> = { program: builtFile('suite-program.js') }
