import { show } from '@ordeal/core'
import { type Parameter, resolve, type Signature, type Target } from '@ordeal/signatures'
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
import { asText } from './text-tests.ts'
import { wordsOf } from './themes.ts'

const MAX_PRODUCERS = 3
const SAMPLES = 12
const MAX_TEXT_LENGTH = 200
const READS =
  /^(pars|decod|from$|un(escape|quote|pack|marshal|serial)|deserial|decompress|inflate|read$|load|is$|valid|tokeni|lex)/
const WRITES =
  /^(stringify|format|encode|to|escape|quote|pack|marshal|seriali[sz]e|compress|deflate|dump|print|pretty|render|create|make|build|generate)$/

/** Whether a function is declared to return text or bytes, or has no declared result. */
function mayPrint({ returns, table }: Signature): boolean {
  const outer = resolve(returns, table)
  return (outer.kind === 'union' ? outer.members : [outer])
    .map((member) => resolve(member, table))
    .some((one) =>
      one.kind === 'builtin'
        ? /^(Buffer|Uint8Array)$/.test(one.name)
        : /^(string|template|unknown)$/.test(one.kind),
    )
}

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

  /** Some texts and bytes from the functions whose names suggest that the target reads what they write. */
  texts(): string[] {
    const { target, siblings, seed } = this.context
    const own = wordsOf(target.name)
    if (!own.some((word) => READS.test(word))) return []
    const nouns = own.filter((word) => !READS.test(word))
    const writers = siblings.filter(({ name }) => wordsOf(name).some((word) => WRITES.test(word)))
    const kin = writers.filter(({ name }) => {
      const others = wordsOf(name).filter((word) => !WRITES.test(word))
      return nouns.length === 0 ? others.length === 0 : nouns.some((noun) => others.includes(noun))
    })
    // Names need not agree, as those of `parseDuration` and `formatTime` do not.
    const fit = kin.length > 0 || writers.length > MAX_PRODUCERS ? kin : writers
    return this.makers((signature, other) => fit.includes(other) && mayPrint(signature))
      .flatMap((maker) => samplesOf(maker, SAMPLES, seed))
      .flatMap((printed) => asText(printed) ?? [])
      .filter(({ length }) => length <= MAX_TEXT_LENGTH)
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
