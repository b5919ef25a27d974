import { ConfigError, didYouMean } from '@ordeal/config'
import { ordealCommand } from '@ordeal/project'

/** The folders of `examples/gallery`. Each holds a `buggy.ts` and a `fixed.ts`. */
export const FAMILIES = [
  { family: 'chunk', kind: 'suite', summary: 'Splitting a list loses its tail' },
  { family: 'max', kind: 'suite', summary: 'The greatest of negative numbers is 0' },
  { family: 'interleave', kind: 'suite', summary: 'The rest of the longer list is dropped' },
  { family: 'rotate-left', kind: 'suite', summary: 'A rotation stops after one full circle' },
  { family: 'binary-search', kind: 'suite', summary: 'The last candidate is never looked at' },
  { family: 'merge-ranges', kind: 'suite', summary: 'Ranges that only touch stay apart' },
  { family: 'retry', kind: 'suite', summary: 'Chaos: a lost reply makes a retry pay twice' },
  { family: 'cache', kind: 'models', summary: 'Machine: a failed write leaves a stale entry' },
  { family: 'withdraw', kind: 'models', summary: 'Race: two withdrawals spend the same money' },
] as const

/** One that ships in the package. Its paths are from the gallery's folder. */
export interface Example {
  readonly id: string
  readonly summary: string
  readonly expected: 'fail' | 'pass'
  /** The property file, or the file that exports the model. */
  readonly file: string
  readonly module: string | undefined
}

/** Every example, each buggy one before its fixed twin. */
export const EXAMPLES: readonly Example[] = FAMILIES.flatMap(({ family, kind, summary }) =>
  ['buggy', 'fixed'].map((variant) => {
    const code = `${family}/${variant}.ts`
    return {
      id: `${family}-${variant}`,
      summary: variant === 'buggy' ? summary : 'The same test, with the bug fixed',
      expected: variant === 'buggy' ? 'fail' : 'pass',
      file: kind === 'suite' ? `${family}/${family}.properties.ts` : code,
      module: kind === 'suite' ? code : undefined,
    }
  }),
)

/** The example with this id. */
export function findExample(id: string): Example {
  const found = EXAMPLES.find((example) => example.id === id)
  if (found) return found
  const ids = EXAMPLES.map((example) => example.id)
  const hint = ids.includes(`${id}-buggy`) ? ` Did you mean ${id}-buggy?` : didYouMean(id, ids)
  throw new ConfigError(
    `There is no example ${JSON.stringify(id)}.${hint} See ${ordealCommand('example list')}.`,
  )
}
