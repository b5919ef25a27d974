import { ConfigError } from '@ordeal/config'
import type { Tape } from '../choice/tape.ts'
import type { Trace } from '../trace/trace.ts'

const VERSION = 't1'
/** Windows takes 8,191 characters on a command line. */
const MAX_TOKEN_LENGTH = 6000
const CHOICE = /^-?\d{1,400}n?$/

/**
 * The choices of a run, in characters that no shell treats specially: `:` parts its steps, `_` their
 * spans and `.` the choices. Undefined if that is too long for a command, or the run is only its setup.
 */
export function encodePath({ steps }: Pick<Trace, 'steps'>): string | undefined {
  const written = (value: number | bigint): string => (typeof value === 'bigint' ? `${value}n` : `${value}`)
  const parts = steps.map(({ choices }) => choices.map((span) => span.map(written).join('.')).join('_'))
  const token = [VERSION, ...parts].join(':')
  return token.length <= MAX_TOKEN_LENGTH && steps.length > 1 ? token : undefined
}

/** Reads what `encodePath` wrote. */
export function decodePath(token: string): Tape {
  const [version = '', ...steps] = token.length <= MAX_TOKEN_LENGTH ? token.split(':') : []
  if (/^t\d+$/.test(version) && version !== VERSION)
    throw new ConfigError('--path was printed by a newer ordeal. Update ordeal to replay it.')
  const texts = steps.map((step) => step.split('_').map((span) => (span === '' ? [] : span.split('.'))))
  if (version !== VERSION || steps.length < 2 || !texts.flat(2).every((text) => CHOICE.test(text)))
    throw new ConfigError('--path is not a path that ordeal printed. Copy the whole of it from the failure.')
  const choice = (text: string): Tape[0][0][0] => {
    const value = text.endsWith('n') ? BigInt(text.slice(0, -1)) : Number(text)
    return { value, min: value, max: value }
  }
  return texts.map((step) => step.map((span) => span.map(choice)))
}
