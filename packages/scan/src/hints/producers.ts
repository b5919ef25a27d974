import { show } from '@ordeal/core'
import type { Parameter, Signature, Target } from '@ordeal/signatures'
import { type Arbitrary, oneof } from 'fast-check'
import { invoker } from '../call/invoker.ts'
import { watched } from '../call/watched.ts'
import { SEARCH_LIMITS, startBudget } from '../call/work-budget.ts'
import { plainArguments } from '../inputs/arguments.ts'
import { samplesOf } from '../inputs/samples.ts'
import { noteMaker } from '../inputs/value-source.ts'
import type { JobContext } from '../job-context.ts'
import { NOT_MADE } from './hints.ts'
import { isMaker } from './makers.ts'
import { wordsOf } from './themes.ts'

const MAX_PRODUCERS = 3
const SAMPLES = 8
const MAX_TEXT_LENGTH = 200
const READS = /^(parse|decode|from|unescape|deserial|read|load|is|valid)/
const WRITES = /^(stringify|format|encode|to|escape|serial|dump|create|make|build)/

/** The results of one export, as inputs for another. */
export class Producers {
  private readonly context: JobContext
  private readonly stalled = new Set<Target>()

  constructor(context: JobContext) {
    this.context = context
  }

  /** Values of a parameter's named type, from the functions that are declared to return it. */
  of(parameter: Parameter): Arbitrary<unknown> | undefined {
    const makers = this.makers((signature) => isMaker(signature, parameter))
    return makers.length > 0 ? oneof(...makers) : undefined
  }

  /** Some strings from the functions whose names suggest that the target reads what they write. */
  texts(): string[] {
    const { target, seed } = this.context
    const [verb = '', ...nouns] = wordsOf(target.name)
    const isKin = (other: Target): boolean => {
      const [otherVerb = '', ...otherNouns] = wordsOf(other.name)
      return (
        READS.test(verb) &&
        WRITES.test(otherVerb) &&
        (nouns.length === 0 ? otherNouns.length === 0 : nouns.some((noun) => otherNouns.includes(noun)))
      )
    }
    return this.makers(({ returnsText }, other) => returnsText === 'string' && isKin(other))
      .flatMap((maker) => samplesOf(maker, SAMPLES, seed))
      .filter((text): text is string => typeof text === 'string' && text.length <= MAX_TEXT_LENGTH)
  }

  private makers(isFit: (signature: Signature, target: Target) => boolean): Arbitrary<unknown>[] {
    const { siblings, exports, fixtures } = this.context
    const makers: Arbitrary<unknown>[] = []
    for (const sibling of siblings) {
      const signature = sibling.signatures.find((one) => isFit(one, sibling))
      const lists = signature && plainArguments(sibling, signature, fixtures)
      const invoke = lists && invoker(sibling, exports)
      if (invoke && makers.length < MAX_PRODUCERS)
        makers.push(lists.map((args) => this.make(sibling, invoke, args)))
    }
    return makers
  }

  private make(maker: Target, invoke: (args: unknown[]) => unknown, args: unknown[]): unknown {
    if (this.stalled.has(maker)) return NOT_MADE
    const call = `${maker.name}(${args.map(show).join(', ')})`
    const note = noteMaker(maker.name, args, call)
    this.context.onCall(call, false)
    startBudget(SEARCH_LIMITS)
    // Noted first, as the search's watchdog may stop the call and all of this with it.
    this.stalled.add(maker)
    try {
      const made = watched(() => invoke(args), SEARCH_LIMITS.timeMs)
      if (!made.hung) this.stalled.delete(maker)
      // A result outside its declared type is the maker's fault, and its own scan reports that.
      return made.hung || made.value == null ? NOT_MADE : note(made.value)
    } catch {
      this.stalled.delete(maker)
      return NOT_MADE
    } finally {
      startBudget(SEARCH_LIMITS)
    }
  }
}
