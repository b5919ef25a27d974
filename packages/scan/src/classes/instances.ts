import { registeredFixtures, show } from '@ordeal/core'
import type { Target } from '@ordeal/signatures'
import { replaceShapes } from '@ordeal/signatures'
import type { Arbitrary } from 'fast-check'
import { invoker } from '../call/invoker.ts'
import { enterSurroundings } from '../call/surroundings.ts'
import { watched } from '../call/watched.ts'
import { SEARCH_LIMITS, startBudget } from '../call/work-budget.ts'
import { takeRefusal } from '../guard/guard.ts'
import { plainArguments } from '../inputs/arguments.ts'
import { samplesOf } from '../inputs/samples.ts'
import { noteMaker } from '../inputs/value-source.ts'
import type { JobContext } from '../job-context.ts'
import { copy } from '../mining/likeness.ts'
import { classOf, objectsEntry } from './declared.ts'

const SAMPLES = 20
/** How deep one constructor's arguments may be built by others. */
const MAX_DEPTH = 2

/** Generators for parameters whose type is a class: a registered fixture, or the constructor of an exported class. */
export class Instances {
  private readonly context: JobContext
  private readonly known = new Map<string, Arbitrary<unknown> | undefined>()

  constructor(context: JobContext) {
    this.context = context
  }

  /** A target whose classes have generators, where they can. */
  equip(target: Target, depth = 0): Target {
    if (!JSON.stringify([target.signatures, target.member]).includes('"instanceOf"')) return target
    return replaceShapes(target, (shape) => {
      if (shape.kind !== 'opaque' || !shape.instanceOf) return undefined
      const arbitrary =
        registeredFixtures().get(shape.instanceOf.name) ?? this.constructed(shape.instanceOf, depth)
      return arbitrary && { kind: 'given', arbitrary }
    })
  }

  private constructed(
    { name, file }: { name: string; file: string },
    depth: number,
  ): Arbitrary<unknown> | undefined {
    const { target, siblings, config, label } = this.context
    const key = `${depth} ${file}:${name}`
    if (this.known.has(key) || depth >= MAX_DEPTH) return this.known.get(key)
    const owner = [target, ...siblings]
      .map(classOf)
      .find((one) => one.isClass && one.declaredAs === name && one.file === file)
    // An object that needs hooks is not whole without them, and they may be async.
    const { factory, setup, scenarios = [] } = (owner && objectsEntry(config, label, owner)) ?? {}
    const isBare = owner && !factory && !setup && scenarios.length === 0
    this.known.set(key, isBare ? this.fromConstructor(this.equip(owner, depth + 1)) : undefined)
    return this.known.get(key)
  }

  private fromConstructor(owner: Target): Arbitrary<unknown> | undefined {
    const { exports, fixtures, onCall } = this.context
    const invoke = invoker(owner, exports)
    const [lists] = owner.signatures.flatMap((signature) => plainArguments(owner, signature, fixtures) ?? [])
    if (!invoke || !lists) return undefined
    let hasHung = false
    const construct = (args: unknown[]): unknown => {
      const call = `new ${owner.name}(${args.map(show).join(', ')})`
      const note = noteMaker(owner.name, args, call)
      onCall(call, false)
      startBudget(SEARCH_LIMITS)
      const hadHung = hasHung
      // Noted first, as the search's watchdog may stop the call and all of this with it.
      hasHung = true
      try {
        const made = watched(() => invoke(args), SEARCH_LIMITS.timeMs)
        hasHung = hadHung || made.hung
        return made.hung ? undefined : note(made.value)
      } catch {
        hasHung = hadHung
        return undefined
      }
    }
    const world = enterSurroundings()
    takeRefusal()
    const accepted = samplesOf(lists, SAMPLES, 0).find((args) => !hasHung && construct(copy(args)))
    world.leave()
    if (!accepted || hasHung || takeRefusal()) return undefined
    // Filtering could draw for ever, so arguments that are rejected give way to some that were not.
    return lists.map((args) => (hasHung ? undefined : construct(args)) ?? construct(copy(accepted)))
  }
}
