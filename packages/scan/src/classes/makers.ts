import { type Choices, show } from '@ordeal/core'
import type { Member, Target } from '@ordeal/signatures'
import { integer, toStringMethod } from 'fast-check'
import { invoker } from '../call/invoker.ts'
import { type InputSource, inputsFor } from '../inputs/arguments.ts'
import type { Input } from '../inputs/input.ts'
import type { JobContext } from '../job-context.ts'
import type { Obstacle } from '../outcome.ts'
import { classOf, objectsEntry, splitDeclared } from './declared.ts'
import { type Harness, loadHarness } from './harness.ts'

/** Stands in an argument list for the value that `state_factory` makes. */
export const STATE: object = Object.freeze({ [toStringMethod]: () => 'state' })

/** An object to call methods on. */
export interface Instance {
  object: Record<string, unknown>
  state: unknown
}

/** One way to get an object, with its arguments drawn. */
export interface Construction {
  /** As source text. */
  shown: string
  /** The constructor or static method and its input. Undefined for a factory. */
  by?: { target: Target; input: Input }
  /** Gives a promise only if a hook or maker may be async. */
  build(): Instance | Promise<Instance>
}

/** Where the objects of one class come from. */
export interface Makers {
  harness: Harness | undefined
  draw(choices: Choices): Construction
}

/** Calls a method, or reads a getter. */
export function callMember(
  { name, isGetter }: Member,
  { object, state }: Instance,
  args: unknown[],
): unknown {
  if (isGetter) return object[name]
  return Reflect.apply(
    object[name] as () => unknown,
    object,
    args.map((arg) => (arg === STATE ? state : arg)),
  )
}

/** A call of a member, as source text. */
export const memberCall = (receiver: string, { name, isGetter }: Member, args: readonly string[]): string =>
  `${receiver}.${name}${isGetter ? '' : `(${args.join(', ')})`}`

/** Whether a static method is declared to give an object of its class. */
function isStaticMaker({ member, signatures }: Target, owner: Target): boolean {
  const names = [owner.name, owner.declaredAs]
  const gives = (text: string): boolean =>
    names.includes(/^(?:Promise<)?([\w$]+)(<.*>)?>?$/.exec(text)?.[1] ?? '')
  return (
    member?.owner === owner.name &&
    member.isStatic &&
    signatures.every(({ returnsText }) => gives(returnsText))
  )
}

/** The makers for a method's class: its factory, or else its constructor, or else static methods such as `create`. */
export async function makersFor(context: JobContext, target: Target): Promise<Makers | Obstacle> {
  const { config, label, exports, fixtures, siblings } = context
  const owner = classOf(target)
  const entry = objectsEntry(config, label, target)
  const harness = await loadHarness(entry, context.importFile)
  const finish = (made: unknown): Instance | Promise<Instance> => {
    if (made instanceof Promise) return made.then(finish)
    const object = made as Instance['object']
    return harness ? harness.ready(object).then((state) => ({ object, state })) : { object, state: undefined }
  }
  if (harness?.factory && entry?.factory) {
    const { factory } = harness
    const construction = { shown: `${splitDeclared(entry.factory).name}()`, build: () => finish(factory()) }
    return { harness, draw: () => construction }
  }
  const ways = (targets: Target[]): [Target, InputSource][] =>
    targets.flatMap((one) => {
      const inputs =
        one.signatures.length > 0 && invoker(one, exports) ? inputsFor(one, fixtures, 'ordinary') : undefined
      return inputs?.kind === 'ready' ? [[one, inputs]] : []
    })
  const direct = ways([owner])
  const all = direct.length > 0 ? direct : ways(siblings.filter((one) => isStaticMaker(one, owner)))
  if (all.length === 0) return noMaker(context, owner)
  const pick = integer({ min: 0, max: all.length - 1 })
  return {
    harness,
    draw(choices) {
      const [maker, inputs] = all[choices.draw(pick)] as (typeof all)[0]
      const input = inputs.draw(choices)
      return {
        shown: `${maker.isClass ? 'new ' : ''}${maker.name}(${input.args.map(show).join(', ')})`,
        by: { target: maker, input },
        build: () => finish(invoker(maker, exports)?.(input.args)),
      }
    },
  }
}

function noMaker({ label, exports, fixtures }: JobContext, owner: Target): Obstacle {
  if (!invoker(owner, exports)) return { kind: 'not exported' }
  const inputs = owner.signatures.length > 0 ? inputsFor(owner, fixtures, 'ordinary') : undefined
  const why =
    inputs?.kind === 'blocked'
      ? `there is no generator for \`${inputs.parameter}\`: ${inputs.why}`
      : 'its constructor is not public'
  return { kind: 'no object', target: `${label}:${owner.name}`, why }
}
