import * as v from 'valibot'
import { boolean, type Field, integer, key, list, mustBe, oneOf, path, table, text } from '../fields.ts'
import { CONTRACT_NAMES } from './contracts.ts'

/** One `[[scan]]` entry: a module whose exports are called with generated arguments. */
export interface ScanConfig {
  /** A file, a directory, a glob, or an installed package's name. */
  module: string
  /** How many inputs each function gets. */
  max_examples: number
  /** Names or patterns of the exports to scan. Empty means all. */
  targets: string[]
  /** Whether names that start with an underscore are scanned. */
  include_private: boolean
  /** Values for parameters, as TOML data. */
  fixtures: Record<string, unknown>
  /** Files that call `registerFixture`. */
  fixture_registries: string[]
  /** Whether text is taken to be untrusted, and followed to shells, paths, imports and code. */
  security_focus: boolean
  /** Whether the source is read for parameters that reach a shell, before anything runs. */
  shell_injection_check: boolean
  /** Contract checks and packs for every function in which they find something to judge. */
  auto_contracts: string[]
  /** Whether reports give each finding's whole proof, and not only its call and its command. */
  proof_bundles: boolean
  /** Functions that are known to fail. */
  expected_failures: string[]
  /** By function or pattern: words of errors that are known ways to turn an input away. */
  expected_preconditions: Record<string, string[]>
  /** By function or pattern: properties that are known not to hold. */
  expected_properties: Record<string, string[]>
  /** By function or pattern: relations that are known not to hold. */
  expected_relations: Record<string, string[]>
  /** Checks that are off for every function. */
  ignore_contracts: string[]
  ignore_properties: string[]
  ignore_relations: string[]
  /** By function or pattern: checks that are off. */
  contract_overrides: Record<string, string[]>
  property_overrides: Record<string, string[]>
  relation_overrides: Record<string, string[]>
  /** Side effects that scanned code may have. */
  allow: ('fs' | 'process' | 'net' | 'native')[]
  /** The line of `ordeal.toml` on which the entry starts. */
  line: number
}

const MAX_EXAMPLES = 10_000_000

/** How many inputs a function may be given. */
export const exampleCount = (): Field<number> => integer(1, MAX_EXAMPLES)

const names = (): Field<string[]> => list(text('a name'), 'names')

/** A table of lists by function. A bare list is for every function. */
const byFunction = (): Field<Record<string, string[]>> =>
  v.pipe(
    v.union(
      [names(), v.record(v.string(), names())],
      mustBe('a list of names, or a table of such lists by function'),
    ),
    v.transform((value) => (Array.isArray(value) ? { '*': value } : value)),
  )

/** The schema of one `[[scan]]` entry. */
export const scanSection = (root: string): Field<Omit<ScanConfig, 'line'>> =>
  table({
    module: v.pipe(
      path(root, 'a path or a package name'),
      v.description('The file, folder, glob or installed package whose exports are scanned. Required.'),
    ),
    max_examples: key(exampleCount(), 800, 'The number of inputs for each function.'),
    targets: key(
      list(path(root, 'a name'), 'names'),
      [],
      'The exports to scan, such as "parse", "parse*" or "src/url.ts:parse". If empty, all are scanned.',
    ),
    include_private: key(
      boolean(),
      false,
      'Whether exports whose names start with an underscore are scanned too.',
    ),
    fixtures: key(
      v.record(v.string(), v.unknown(), mustBe('a table')),
      {},
      'Values to pass, by parameter or "function.parameter". Each is a list to pick from, one value, or the file.ts:export of a fast-check arbitrary.',
    ),
    fixture_registries: key(
      list(path(root), 'paths'),
      [],
      "The files that call registerFixture. They are imported before this entry's scan.",
    ),
    security_focus: key(
      boolean(),
      false,
      'Whether string arguments are treated as untrusted, and reported if they reach a shell, a path, an import or eval.',
    ),
    shell_injection_check: key(
      boolean(),
      false,
      "Whether the scan first reads each function's source for a string parameter that is put into a shell command.",
    ),
    auto_contracts: key(
      list(oneOf(...CONTRACT_NAMES), 'checks'),
      [],
      'The contract checks, or packs of checks, to run on every function of this entry that they apply to.',
    ),
    proof_bundles: key(
      boolean(),
      true,
      "Whether reports include each finding's full proof: why its input is valid, its replays, its failure path and its impact.",
    ),
    expected_failures: key(
      list(text('a name'), 'names'),
      [],
      'The functions that are known to fail, written as in targets. Their findings are shown as expected, and do not fail the run.',
    ),
    expected_preconditions: key(
      byFunction(),
      {},
      'Phrases that mark a finding as expected if its description contains one, ignoring case. Give a table of lists by function, or one list for all functions.',
    ),
    expected_properties: key(
      byFunction(),
      {},
      'The properties that are known not to hold, whose findings are shown as expected. Give a table of lists by function, or one list for all functions.',
    ),
    expected_relations: key(
      byFunction(),
      {},
      'The relations between functions that are known not to hold, whose findings are shown as expected. Give a table of lists by function, or one list for all functions.',
    ),
    ignore_contracts: key(names(), [], 'The contract checks that are not reported for any function.'),
    ignore_properties: key(names(), [], 'The properties that are not reported for any function.'),
    ignore_relations: key(
      names(),
      [],
      'The relations between functions that are not reported for any function.',
    ),
    contract_overrides: key(
      byFunction(),
      {},
      'The contract checks that are not reported for particular functions, as a table of lists by function.',
    ),
    property_overrides: key(
      byFunction(),
      {},
      'The properties that are not reported for particular functions, as a table of lists by function.',
    ),
    relation_overrides: key(
      byFunction(),
      {},
      'The relations that are not reported for particular functions, as a table of lists by function.',
    ),
    allow: key(
      list(oneOf('fs', 'process', 'net', 'native'), 'side effects'),
      [],
      'The kinds of side effect that scanned code may have. The scan blocks all others.',
    ),
  })

/** The settings of a module that a command names and no entry covers. */
export const defaultScan = (root: string): ScanConfig => ({
  ...v.parse(scanSection(root), { module: '.' }),
  line: 0,
})
