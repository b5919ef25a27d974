import { dirname, join } from 'node:path'
import { ordealCommand } from '@ordeal/config'
import { importPath } from '@ordeal/core'
import type { RunProgress, TestPlace } from '@ordeal/studio'
import { type StudyProgress, shellQuote } from '@ordeal/vitest'
import type { Invocation } from '../command.ts'
import type { Place } from '../explorer/place.ts'
import { counted } from '../output/counted.ts'

/** What every part of one command, or of one run for the page, goes by. */
export interface Errand {
  readonly place: Place
  /** The value of `--config`, which each printed command repeats. */
  readonly configFlag: Invocation['flags'][string]
  /** It is for the page, which may have nothing outside the project read. */
  readonly isConfined: boolean
  readonly signal: AbortSignal
  watch(progress: RunProgress): void
}

/** A command line. A flag whose value is undefined is left out. */
export function commandLine(
  words: readonly string[],
  flags: Record<string, string | number | true | undefined>,
): string {
  const given = Object.entries(flags).flatMap(([flag, value]) => {
    if (value === undefined) return []
    const word = shellQuote(String(value))
    return String(value).startsWith('-') ? `--${flag}=${word}` : `--${flag} ${word}`
  })
  const operands = words.map((word) => shellQuote(word.startsWith('-') ? `./${word}` : word))
  return ordealCommand([...operands, ...given].join(' '))
}

/** The place for a test of what `file` defines: beside it, where the project's Vitest is sure to look. */
export function testBeside(place: Place, root: string, file: string): TestPlace {
  const path = join(root, file.replace(/(\.(properties|test|spec|chaos))?\.\w+$/, '.regression.test.ts'))
  return { file: place.shown(path), importOf: (other) => importPath(dirname(path), join(root, other), 'ts') }
}

/** The progress of a study, in words. */
export function studyProgress({ studying, done: ended, total }: StudyProgress): RunProgress {
  const done = ended.length
  if (!studying) return { text: 'Starting', share: done / Math.max(1, total) }
  const {
    of,
    soFar: {
      name,
      outcome: {
        runs,
        failures: { length: failures },
      },
    },
  } = studying
  const found = failures > 0 ? `, ${counted(failures, 'failure')}` : ''
  const share = (done + (of ? Math.min(1, runs / of) : 0)) / Math.max(1, total)
  return { text: `${name}: ${counted(runs, 'run')}${found}`, share: Math.min(1, share) }
}
