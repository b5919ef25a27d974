import type { SourceLiteral } from '@ordeal/instrument'
import type { Target } from '@ordeal/signatures'
import { parse } from 'devalue'
import { valuesIn } from '../inputs/extremes.ts'
import type { JobContext } from '../job-context.ts'
import { FIRST_CEILING, type Hints } from './hints.ts'
import { CallListener } from './listener.ts'
import { type FoundLiterals, literalsFor } from './literals.ts'
import { matcherOf } from './patterns.ts'
import { Producers } from './producers.ts'
import { quotedIn, type Readme, readmeIn } from './readme.ts'

const MAX_HEARD = 48
const MAX_REACHED = 300
const MAX_PATTERNS = 48
const MAX_README_TEXTS = 150
/** How many literals of each kind are taken from code that the function's calls have not entered. */
const NEARBY = { search: 40, laws: 200 }

const distinct = <T>(values: readonly T[]): T[] => [...new Set(values)]
const isText = (value: unknown): value is string => typeof value === 'string'
const isNumber = (value: unknown): value is number => Number.isFinite(value)

/** At most so many of some values, evenly spread. */
function sampled<T>(values: readonly T[], most: number): T[] {
  const all = distinct(values)
  const step = Math.ceil(all.length / most)
  return all.filter((_, index) => index % step === 0)
}

const valuesOf = (literals: readonly SourceLiteral[], kind: SourceLiteral[0]): unknown[] =>
  literals.filter((literal) => literal[0] === kind).map((literal) => literal[1])

const patternsOf = (literals: readonly SourceLiteral[]): { source: string; flags: string }[] =>
  literals.flatMap((one) => (one[0] === 'pattern' ? { source: one[1], flags: one[2] } : []))

const scouts = new WeakMap<JobContext, Scout>()
/** An installed package does not change while a worker lives. */
const readmes = new Map<string, Readme>()

/** Gathers the hints for one function: some before its first call, and more as its calls are heard. */
export class Scout {
  readonly listener = new CallListener()

  private readonly target: Target
  private readonly producers: Producers
  private readonly calls: Hints['calls']
  private readonly texts: string[]
  private readonly numbers: number[]
  /** What was made of the source, when so many functions had been entered. */
  private read: { entered: number; literals: FoundLiterals; examples: string[] } | undefined

  constructor(context: JobContext) {
    const { target } = context
    const { calls = [], texts = [] } = target.usage ?? {}
    this.target = target
    this.producers = new Producers(context)
    this.calls = calls.map((call) => (): unknown[] => parse(call))
    const used = this.calls.flatMap((make) => valuesIn(make()))
    const docs = target.signatures.flatMap(({ doc }) => quotedIn(doc))
    this.texts = distinct([...used.filter(isText), ...texts, ...this.producers.texts(), ...docs])
    this.numbers = used.filter(isNumber)
    scouts.set(context, this)
  }

  /** The scout that has already listened to this function in this job, or else a new one. */
  static of(context: JobContext, target: Target): Scout {
    const known = scouts.get(context)
    return known?.target === target ? known : new Scout({ ...context, target })
  }

  /** What is known now. */
  hints(): Hints {
    return this.gather(NEARBY.search, [])
  }

  /** The same, with more from the code around the function. A text breaks a round trip by what the other half makes of it. */
  hintsForLaws(): Hints {
    return this.gather(NEARBY.laws, sampled(patternsOf(this.source().literals.nearby), MAX_PATTERNS))
  }

  private gather(mostNearby: number, morePatterns: ReturnType<typeof patternsOf>): Hints {
    const { listener, calls, producers } = this
    const { literals, examples } = this.source()
    const { reached, nearby } = literals
    const heard: unknown[] = listener.values()
    const ranked = <T>(kind: 'word' | 'number', is: (value: unknown) => value is T, used: T[]): T[] =>
      distinct([
        ...heard.filter(is).slice(0, MAX_HEARD),
        ...used,
        ...sampled(valuesOf(reached, kind).filter(is), MAX_REACHED),
        ...sampled(valuesOf(nearby, kind).filter(is), mostNearby),
      ])
    const own = [...listener.patterns(), ...patternsOf(reached)].slice(0, 2 * MAX_PATTERNS)
    const compared = new Map<string, (string | number)[]>()
    for (const one of reached)
      if (one[0] === 'compared') compared.set(one[1], distinct([...(compared.get(one[1]) ?? []), one[2]]))
    return {
      words: ranked('word', isText, []),
      // Every function has these, so they say nothing of this one.
      numbers: ranked('number', isNumber, this.numbers).filter((value) => ![-1, 0, 1].includes(value)),
      patterns: distinct([...own, ...morePatterns].flatMap((pattern) => matcherOf(pattern) ?? [])),
      keys: sampled(valuesOf(reached, 'key').filter(isText), MAX_REACHED),
      compared,
      texts: distinct([...this.texts, ...examples, ...listener.results]).filter(Boolean),
      calls,
      ceiling: FIRST_CEILING,
      produced: (parameter) => producers.of(parameter),
    }
  }

  private source(): NonNullable<Scout['read']> {
    const { entered } = this.listener
    if (this.read?.entered === entered.size) return this.read
    const literals = literalsFor(this.target.file, entered)
    // Backticks in a comment mostly name parameters.
    const docs = valuesOf(literals.reached, 'doc').flatMap((doc) => quotedIn(String(doc).replaceAll('`', '')))
    const examples = [...docs, ...literals.packages.flatMap((folder) => this.readmeTexts(folder))]
    this.read = { entered: entered.size, literals, examples }
    return this.read
  }

  /** The examples in a package's README, first those beside the function's name. */
  private readmeTexts(folder: string): string[] {
    const readme = readmes.get(folder) ?? readmeIn(folder)
    readmes.set(folder, readme)
    const call = `${this.target.name.split('.').at(-1)}(`
    const named = readme.texts.filter(({ line }) => line.includes(call))
    return [named, readme.texts].flatMap((some) =>
      sampled(
        some.map(({ text }) => text),
        MAX_README_TEXTS,
      ),
    )
  }
}
