import type { Config } from '@ordeal/config'
import type { Checked, CheckFailure, CheckOrder } from '../check/checked.ts'
import type { LeanModel, Translation } from '../translation.ts'

/** What the command was told, as far as a language needs it. */
export interface SourceSettings {
  config: Config
  /** The `--out` folder. What a language builds may go into `.lake/ordeal` there. */
  outDir: string
  seed: number
  workers: number
  includePrivate: boolean
  signal: AbortSignal
}

/** One function of the user's. */
export interface SourceFunction {
  /** How the results name it: `module:name`. */
  id: string
  /** Its file from the project's root, or its package. Relations are sought among the functions of one module. */
  module: string
  name: string
  /** The absolute path of the file that holds its code. */
  file: string
  /** Looks at the original alone, before it is translated: whether it compiles, or has undefined behaviour. */
  screen?(): Promise<CheckFailure | undefined>
  translate(namespace: string): Translation | Promise<Translation>
  /**
   * For a function with holes: a model with the right types, whose body an agent or the user is to write. Or why
   * there can be none, as when a parameter is not JSON.
   */
  outline?(
    namespace: string,
  ): LeanModel | CheckFailure | undefined | Promise<LeanModel | CheckFailure | undefined>
}

/** The functions that some operands name. */
export interface SourceSet {
  functions: SourceFunction[]
  /** A message for each file whose functions could not be listed. */
  problems: string[]
  /**
   * Holds models to their originals, and tells of each as it ends. It need tell of none once the signal is
   * aborted.
   */
  check(orders: readonly CheckOrder[], onChecked: (id: string, checked: Checked) => void): Promise<void>
  /** Whether a function of an earlier run would be among these, had it not been removed from the source. */
  isGone?(id: string): boolean
  /** Removes what it made for this run. */
  close?(): void
}

/** A kind of target. */
export interface SourceLanguage {
  /** As the results name it. */
  name: string
  /** Whether an operand is its own. The first language of the list that claims an operand gets it. */
  claims(operand: string): boolean
  /** Throws a `ConfigError` for an operand that is wrong. */
  open(operands: readonly string[], settings: SourceSettings): Promise<SourceSet>
}
