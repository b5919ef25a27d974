import { shortened } from './shortened.ts'

/** Only a line that quotes an outsize value gets this long. Its end, which has the fix, is kept. */
const MAX_LINE_LENGTH = 2000

/** A mistake in `ordeal.toml`, a flag, a variable or a plugin option. The message names the place and the fix. */
export class ConfigError extends Error {
  constructor(message: string) {
    super(message.replace(/.+/g, (line) => shortened(line, MAX_LINE_LENGTH)))
    Object.defineProperty(this, 'name', { value: 'ConfigError', configurable: true, writable: true })
    // The mistake is in the user's settings, so frames of ours would only bury the message.
    this.stack = `ConfigError: ${this.message}`
    // Vitest hands start-up errors to console.error, which would put one without frames in brackets.
    Object.defineProperty(this, Symbol.for('nodejs.util.inspect.custom'), { value: () => this.stack })
  }
}
