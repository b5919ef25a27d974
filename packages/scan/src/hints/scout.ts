import { loadedConstants } from '@ordeal/core'
import { parse } from 'devalue'
import { valuesIn } from '../inputs/extremes.ts'
import type { JobContext } from '../job-context.ts'
import { FIRST_CEILING, type Hints } from './hints.ts'
import { CallListener } from './listener.ts'
import { type Matcher, matcherOf } from './patterns.ts'
import { Producers } from './producers.ts'

const MAX_HEARD = 48
const MAX_CONSTANTS = 200
const MAX_PATTERNS = 16

const distinct = <T>(values: readonly T[]): T[] => [...new Set(values)]
const isText = (value: unknown): value is string => typeof value === 'string'
const isNumber = (value: unknown): value is number => Number.isFinite(value)

/** Gathers the hints for one function: some before its first call, and more as its calls are heard. */
export class Scout {
  readonly listener = new CallListener()

  private readonly producers: Producers
  private readonly calls: Hints['calls']
  private readonly texts: string[]
  private readonly constants: unknown[]
  private readonly matchers = new Map<string, Matcher | undefined>()

  constructor(context: JobContext) {
    const { calls = [], texts = [] } = context.target.usage ?? {}
    this.producers = new Producers(context)
    this.calls = calls.map((call) => (): unknown[] => parse(call))
    const used = this.calls.flatMap((make) => valuesIn(make()))
    this.texts = distinct([...used.filter(isText), ...texts, ...this.producers.texts()])
    const all = distinct(loadedConstants().flat())
    // A large package has too many constants, so they are sampled. The listener finds those that the function uses.
    const step = Math.ceil(all.length / MAX_CONSTANTS)
    this.constants = [...used.filter(isNumber), ...all.filter((_, index) => index % step === 0)]
  }

  /** What is known now. */
  hints(): Hints {
    const matchers = this.listener
      .patterns()
      .slice(0, MAX_PATTERNS)
      .flatMap((pattern) => {
        if (!this.matchers.has(pattern.source)) this.matchers.set(pattern.source, matcherOf(pattern))
        return this.matchers.get(pattern.source) ?? []
      })
    const heard: unknown[] = this.listener.values()
    const others = [...matchers.flatMap(({ words }) => words), ...this.constants]
    const ranked = <T>(is: (value: unknown) => value is T): T[] =>
      distinct([...heard.filter(is).slice(0, MAX_HEARD), ...others.filter(is)])
    const { texts, calls, producers } = this
    return {
      words: ranked(isText).filter(Boolean),
      numbers: ranked(isNumber),
      matches: matchers.map(({ strings }) => strings),
      texts,
      calls,
      ceiling: FIRST_CEILING,
      produced: (parameter) => producers.of(parameter),
    }
  }
}
