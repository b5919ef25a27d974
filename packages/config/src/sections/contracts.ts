import * as v from 'valibot'
import { type Field, key, list, mustBe, oneOf, optionalKey, table, text } from '../fields.ts'
import { exportOf } from './objects.ts'

const SHELL = ['tracked_params'] as const
const LIFECYCLE = ['phase', 'followup_phases', 'fault', 'handler_name'] as const

/** Each built-in check, and the keys that it reads besides `kwargs`. */
const CHECKS = {
  shell_safe: SHELL,
  quoted_paths: SHELL,
  command_arg_stability: SHELL,
  shell_injection: SHELL,
  shell_injection_check: SHELL,
  protected_env_keys: ['protected_keys', 'env_param'],
  json_round_trip: [],
  cleanup_attempts_all: ['phase', 'fault', 'handler_name'],
  cleanup_after_failure: LIFECYCLE,
  cleanup_after_cancellation: LIFECYCLE,
} as const

/** The name of a built-in check. */
export type ContractCheck = keyof typeof CHECKS

const PACKS: Record<string, ContractCheck[]> = {
  shell_path_safety: ['shell_safe', 'quoted_paths', 'command_arg_stability'],
  protected_env_vars: ['protected_env_keys'],
  cleanup_teardown: ['cleanup_attempts_all', 'cleanup_after_failure'],
  cancellation_safety: ['cleanup_after_cancellation'],
  json_tool_call_normalization: ['json_round_trip'],
}

/** Every name that `checks` takes. */
export const CONTRACT_NAMES: readonly string[] = [...Object.keys(CHECKS), ...Object.keys(PACKS)]

/** The checks that the name of a check or pack stands for. */
export const checksOf = (name: string): ContractCheck[] =>
  Object.hasOwn(PACKS, name) ? (PACKS[name] as ContractCheck[]) : [name as ContractCheck]

/** One `[[contracts]]` entry: what a function promises about shells, the environment, JSON or cleanup. */
export interface ContractsConfig {
  /** `path/to/file.ts:name` or `path/to/file.ts:Class.method`. */
  target: string
  /** Built-in checks and packs. */
  checks: string[]
  /** Arguments by the name of their parameter. The others are generated. */
  kwargs: Record<string, unknown>
  /** The text arguments to follow into commands. Empty means all. */
  tracked_params: string[]
  /** Environment variables that must keep their values. Empty means `PATH` and `HOME`. */
  protected_keys: string[]
  /** The parameter that holds the environment, where that is not `process.env`. */
  env_param?: string
  /** A word in the names of the handlers to put the fault in. */
  phase?: string
  /** Words in the names of the handlers that must still run. */
  followup_phases: string[]
  /** `raise` or `cancel`, and optionally a phase: `cancel_rollout`. */
  fault?: string
  /** The one handler to put the fault in. */
  handler_name?: string
}

/** The first key that is given and that none of the entry's checks reads. */
function unreadKey(contract: ContractsConfig): string | undefined {
  const read: string[] = contract.checks.flatMap(checksOf).flatMap((check) => CHECKS[check])
  return [...new Set(Object.values(CHECKS).flat())].find(
    (name) => contract[name]?.length && !read.includes(name),
  )
}

const names = (): Field<string[]> => list(text('a name'), 'names')

/** The schema of one `[[contracts]]` entry. */
export const contractsSection = (root: string): Field<ContractsConfig> =>
  v.pipe(
    table({
      target: v.pipe(
        exportOf(root, 'src/git.ts:clone', true),
        v.description('The function or method to check, as file.ts:name or file.ts:Class.method. Required.'),
      ),
      checks: v.pipe(
        list(oneOf(...CONTRACT_NAMES), 'checks'),
        v.check((checks) => checks.length > 0, 'must name at least one check.'),
        v.description('The built-in checks, or packs of checks, that the target must pass. Required.'),
      ),
      kwargs: key(
        v.record(v.string(), v.unknown(), mustBe('a table')),
        {},
        'Fixed arguments, by parameter name. A destructured parameter is named arg1, arg2 and so on. The other arguments are generated.',
      ),
      tracked_params: key(
        names(),
        [],
        'The string arguments to follow into shell commands, such as path or options.name. If empty, all are followed.',
      ),
      protected_keys: key(
        names(),
        [],
        'The environment variables that must keep their values. If empty, PATH and HOME are protected.',
      ),
      env_param: optionalKey(
        text('a name'),
        'The parameter that holds the environment variables. By default, process.env is checked.',
      ),
      phase: optionalKey(
        text('a word'),
        'A word that selects, by name, the handlers to inject the fault into. By default, the fault goes into the target itself.',
      ),
      followup_phases: key(
        names(),
        [],
        'Words that select, by name, the handlers that must still run after the fault. If empty, common words for cleanup are used.',
      ),
      fault: optionalKey(
        v.pipe(
          text('a name'),
          v.regex(
            /^(raise|cancel)(_\w+)?$/,
            mustBe('"raise" or "cancel", alone or with a phase, as in "cancel_rollout"'),
          ),
        ),
        'The fault to inject: "raise" throws an Error, and "cancel" an AbortError. A suffix names the phase, as in "cancel_rollout". By default, each check uses its own fault.',
      ),
      handler_name: optionalKey(
        text('a name'),
        'The name of the one handler to inject the fault into. By default, each handler is tried in turn.',
      ),
    }),
    v.check(
      (contract) => unreadKey(contract) === undefined,
      ({ input }) => `has ${unreadKey(input)}, which none of its checks reads.`,
    ),
  )
