/** A name that a generated test imports: from the module under test, or else from a file given from the root. */
export interface Import {
  name: string
  file?: string
}

/** One thing that a generated test asserts, as source text that is both TypeScript and JavaScript. */
export interface Check {
  title: string
  /** Checks of one statement that have the same title share a test. */
  statements: string[]
  imports: Import[]
  isAsync: boolean
}

/** What can be asserted of one export. Plain data. */
export interface StarterChecks {
  checks: Check[]
  /** The names of the properties that held for every input. */
  mined: string[]
  /** Why none of its results is pinned, to follow "it". */
  unpinned?: string | undefined
}
