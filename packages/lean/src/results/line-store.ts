import { existsSync } from 'node:fs'
import { ConfigError } from '@ordeal/errors'
import { pathFrom, readText, withFileLock, writeFileAtomic } from '@ordeal/files'
import * as v from 'valibot'

/** A file with one line of JSON for each key. A damaged file is refused, and so not lost. */
export class LineStore<Line> {
  readonly path: string
  private readonly schema: v.GenericSchema<unknown, Line>
  private readonly keyOf: (line: Line) => string

  constructor(path: string, schema: v.GenericSchema<unknown, Line>, keyOf: (line: Line) => string) {
    this.path = path
    this.schema = schema
    this.keyOf = keyOf
  }

  read(): Line[] {
    const lines = existsSync(this.path) ? readText(this.path).split('\n') : []
    return lines.flatMap((line, at) => {
      try {
        return line.trim() ? v.parse(this.schema, JSON.parse(line)) : []
      } catch {
        const fix = /"schema_version": ?(?!1\b)\d/.test(line)
          ? 'a newer ordeal wrote this. Update ordeal.'
          : 'ordeal formalize did not write this line, or it is damaged. Repair or delete it.'
        throw new ConfigError(`${pathFrom('.', this.path)}:${at + 1}: ${fix}`)
      }
    })
  }

  /** Adds lines in place of those with their keys. The file is kept in the order of the keys. */
  save(added: readonly Line[], removed: readonly string[] = []): Promise<void> {
    return withFileLock(this.path, () => {
      const byKey = new Map([...this.read(), ...added].map((line) => [this.keyOf(line), line]))
      const keys = [...byKey.keys()].filter((key) => !removed.includes(key)).sort()
      writeFileAtomic(this.path, keys.map((key) => `${JSON.stringify(byKey.get(key))}\n`).join(''))
    })
  }
}
