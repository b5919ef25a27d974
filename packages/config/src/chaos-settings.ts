import { ConfigError } from '@ordeal/errors'
import * as v from 'valibot'
import { CHAOS_FLAGS, type ChaosFlag } from './chaos-flags.ts'
import { boolean, type Field, mustBe, table, text } from './fields.ts'
import type { Config } from './schema.ts'
import { chaosFields } from './sections/chaos.ts'
import type { IoConfig } from './sections/io.ts'

/**
 * The options of the `ordeal()` plugin. They override `ordeal.toml`, and flags and environment variables
 * override them.
 */
export interface ChaosOptions {
  /** Run under chaos without `--chaos`. */
  chaos?: boolean | undefined
  /** True runs under chaos with the I/O sweep, as `--chaos-io` does. False turns the sweep off. */
  io?: boolean | undefined
  /** Left out, each run draws a seed and prints it. */
  seed?: number | undefined
  /** The chance that one `buggify` call fires. Default 0.1. */
  buggifyProb?: number | undefined
  /**
   * The maximum number of runs of each test that reaches a `buggify` call, with different faults each time.
   * Default 1.
   */
  runs?: number | undefined
  /** Globs of files whose sites and properties count even if no test loads them. */
  include?: readonly string[] | undefined
  /** Whether a test fails or is skipped when an injected error reaches it uncaught. Default `'fail'`. */
  onEscape?: 'fail' | 'skip' | undefined
  /** Whether an unmet `sometimes` or `reachable` fails the run. Default true. */
  failOnUnmet?: boolean | undefined
}

/** What the I/O sweep goes by. */
export interface IoSettings {
  /** Never true without chaos. */
  enabled: boolean
  /** Globs from the folder of `ordeal.toml`. Undefined stands for all but tests, their helpers and set-up. */
  include: string[] | undefined
  boundaries: IoConfig['boundaries']
  /** Lower case, with no port or brackets. */
  hosts: string[]
  /** For each test. */
  maxTries: number | undefined
  /** For the run. */
  maxTimeMs: number | undefined
  expected: string[]
}

/** What a run goes by, once every source has had its say. */
export interface ChaosSettings {
  chaos: boolean
  /** Undefined when nobody chose one. */
  seed: number | undefined
  buggifyProb: number
  runs: number
  plan: string | undefined
  include: string[]
  onEscape: 'fail' | 'skip'
  failOnUnmet: boolean
  io: IoSettings
}

function checked<T>(field: Field<T>, value: unknown, name: string): T {
  const result = v.safeParse(field, value, { abortEarly: true })
  if (result.success) return result.output
  const [issue] = result.issues
  const key = issue.path?.[0]?.key
  throw new ConfigError(`${key === undefined ? name : `${name}: ${key}`} ${issue.message}`)
}

/** `Number` alone would also take hexadecimal, and round a long seed to another one. */
function decimal(word: string): number | string {
  const value = Number(word)
  return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(word) && value <= Number.MAX_SAFE_INTEGER ? value : word
}

function onOrOff(word: string): boolean | string {
  if (/^(1|true|yes|on)$/i.test(word)) return true
  return /^(0|false|no|off)$/i.test(word) ? false : word
}

type FlagValues = Partial<Pick<ChaosSettings, Exclude<ChaosFlag['setting'], 'io'>> & { io: boolean }>

/** Reads the text of one flag or variable. A `ConfigError` calls it `name`. */
export function parseChaosFlag({ setting }: ChaosFlag, word: string, name: string): FlagValues {
  // `set X=1 && …` in cmd.exe keeps the space.
  const trimmed = word.trim()
  if (setting === 'chaos' || setting === 'io')
    return { [setting]: checked(v.boolean(mustBe('1 or 0')), onOrOff(trimmed), name) }
  if (setting === 'plan') return { plan: checked(text('the plan that a failure printed'), trimmed, name) }
  return { [setting]: checked(chaosFields[setting], decimal(trimmed), name) }
}

function checkOptions(options: unknown, root: string): ChaosOptions & { include?: string[] } {
  const entries = {
    chaos: v.optional(boolean()),
    io: v.optional(boolean()),
    seed: v.optional(chaosFields.seed),
    buggifyProb: v.optional(chaosFields.buggifyProb),
    runs: v.optional(chaosFields.runs),
    include: v.optional(chaosFields.include(root)),
    onEscape: v.optional(chaosFields.onEscape),
    failOnUnmet: v.optional(chaosFields.failOnUnmet),
  }
  return checked(table(entries, 'option'), options, 'ordeal() options')
}

function ioSettings(file: IoConfig, enabled: boolean): IoSettings {
  const { include, boundaries, hosts, max_tries: maxTries, max_time, expected } = file
  const maxTimeMs = max_time === undefined ? undefined : max_time * 1000
  return { enabled, include, boundaries, hosts, maxTries, maxTimeMs, expected }
}

/** Asking for the sweep asks for chaos, but turning the sweep off says nothing of chaos. */
const asksChaos = ({ chaos, io }: Pick<ChaosOptions, 'chaos' | 'io'>): boolean | undefined =>
  chaos ?? (io || undefined)

/** Settles each setting: a variable (which is how a flag arrives), else a plugin option, else the file. */
export function resolveChaos(sources: {
  env: Record<string, string | undefined>
  options?: ChaosOptions | undefined
  config: Config
}): ChaosSettings {
  const { chaos: file, io, root } = sources.config
  const options = checkOptions(sources.options ?? {}, root)
  const given: FlagValues = {}
  for (const flag of CHAOS_FLAGS) {
    const word = sources.env[flag.variable]
    // CI systems set a variable to nothing when its input is left blank.
    if (word?.trim()) Object.assign(given, parseChaosFlag(flag, word, flag.variable))
  }
  const chaos = given.plan !== undefined || (asksChaos(given) ?? asksChaos(options) ?? false)
  return {
    chaos,
    seed: given.seed ?? options.seed ?? file.seed,
    buggifyProb: given.buggifyProb ?? options.buggifyProb ?? file.buggify_prob,
    runs: given.runs ?? options.runs ?? file.runs,
    plan: given.plan,
    include: options.include ?? file.include,
    onEscape: options.onEscape ?? file.on_escape,
    failOnUnmet: options.failOnUnmet ?? file.fail_on_unmet,
    io: ioSettings(io, chaos && (given.io ?? options.io ?? io.enabled)),
  }
}
