import { CHAOS_FLAGS, ConfigError, didYouMean, parseChaosFlag } from '@ordeal/config'

/** A command line, split between ordeal and Vitest. */
export interface SplitArguments {
  /** Ordeal's flags, as the variables that carry them. */
  env: Record<string, string>
  rest: string[]
}

const NEGATED = /^--no-(chaos(?:-io|Io)?)$/

/** Vitest takes each of its flags in camel case too. */
const kebab = (flag: string): string => flag.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)

/**
 * Takes ordeal's flags off Vitest's command line and checks their values. It also looks past `--`,
 * which `pnpm test -- --chaos` passes on and after which Vitest would ignore the flag.
 */
export function takeFlags(args: readonly string[]): SplitArguments {
  const split: SplitArguments = { env: {}, rest: [] }
  const pending = [...args]
  for (let arg = pending.shift(); arg !== undefined; arg = pending.shift()) {
    const ours = /^(--(?:chaos|buggify)[^=]*)(?:=(.*))?$/s.exec(arg.replace(NEGATED, '--$1=0'))
    if (!ours) {
      split.rest.push(arg)
      continue
    }
    const [, typed = '', inline] = ours
    const flag = CHAOS_FLAGS.find((each) => each.flag === kebab(typed))
    if (!flag) {
      const known = CHAOS_FLAGS.map((each) => each.flag)
      throw new ConfigError(
        `${typed} is not a flag.${didYouMean(typed, known)} ordeal adds: ${known.join(', ')}.`,
      )
    }
    const next = (): string | undefined => (pending[0]?.startsWith('--') ? undefined : pending.shift())
    const value = inline ?? (flag.value ? next() : '1')
    if (value === undefined) throw new ConfigError(`${flag.flag} needs a value: ${flag.flag} ${flag.value}.`)
    const { chaos, io } = parseChaosFlag(flag, value, flag.flag)
    split.env[flag.variable] = flag.value ? value : String(Number(chaos ?? io))
    // The flag must beat an ORDEAL_CHAOS=0 that is already in the environment.
    if (io) split.env.ORDEAL_CHAOS = '1'
  }
  return split
}
