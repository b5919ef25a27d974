import { show } from '@ordeal/core'
import { callOnce, type EndedCall } from '../call/call.ts'
import { invoker } from '../call/invoker.ts'
import type { Surroundings } from '../call/surroundings.ts'
import type { ObjectHistory } from '../classes/history.ts'
import { drive, type Pausing, settled } from '../classes/pausing.ts'
import { Sequences } from '../classes/sequences.ts'
import { equip } from '../equip.ts'
import { extremeIn } from '../inputs/extremes.ts'
import { sourceOf } from '../inputs/value-source.ts'
import type { JobContext } from '../job-context.ts'
import { copy } from '../mining/likeness.ts'
import type { Obstacle } from '../outcome.ts'
import { type Behaviour, ITSELF, type SideResult } from './behaviour.ts'
import type { Side, SideCall } from './side.ts'

/** What an export did, with what it takes to do so again in a test. */
export interface ExportBehaviour extends Behaviour {
  made: EndedCall
  history: ObjectHistory | undefined
  /** Its arguments as code, in a telling turn. */
  sources: ReturnType<typeof sourceOf>[] | undefined
}

function thrown(error: unknown): SideResult {
  return error instanceof Error
    ? { kind: 'threw', type: error.name, message: error.message }
    : { kind: 'threw', type: typeof error, message: show(error) }
}

function resultOf({ ending }: EndedCall, isItself: (value: unknown) => boolean): SideResult {
  switch (ending.kind) {
    case 'returned':
      return {
        kind: 'returned',
        value: isItself(ending.value) ? ITSELF : copy(ending.yielded ?? ending.value),
      }
    case 'threw':
      return thrown(ending.error)
    case 'violated':
      return thrown(ending.violation)
    case 'refused':
      return ending
    default:
      return { kind: 'stuck' }
  }
}

/** A function or method of a module, as one side. `bare` has not been equipped, as each side needs its own. */
export async function exportSide(
  bare: JobContext,
  world: Surroundings,
): Promise<Side<ExportBehaviour> | Obstacle> {
  const context = await equip(bare)
  const { target, onCall } = context
  const invoke = (await Sequences.for(context)) ??
    invoker(target, context.exports) ?? { kind: 'not exported' as const }
  if ('kind' in invoke) return invoke

  function* observe(
    turn: SideCall,
    run: (args: unknown[]) => unknown,
    history?: ObjectHistory,
  ): Pausing<ExportBehaviour> {
    const { input, listener, limits } = turn
    const { args } = input
    // The call may change its arguments, so they are described first.
    const shown = args.map(show)
    const sources = turn.isTelling ? args.map(sourceOf) : undefined
    const loose = input.loose || history?.loose ? 'a value that only a loose type allows' : undefined
    const oddity = extremeIn(args) ?? history?.extreme ?? loose
    const call = history?.shown(shown) ?? `${target.isClass ? 'new ' : ''}${target.name}(${shown.join(', ')})`
    onCall(call, false)
    const made = yield* settled(
      callOnce(() => (listener ? listener.around(() => run(args)) : run(args)), world, limits),
    )
    listener?.stop()
    const result = resultOf(
      made,
      (value) => target.isClass || (history !== undefined && value === history.instance.object),
    )
    const changed = args.map((arg, at) => Object(arg) === arg && show(arg) !== shown[at])
    const isRandom = world.randoms.length > 0
    return { call, result, after: { args, changed }, oddity, isRandom, made, history, sources }
  }

  return {
    context,
    act: (turn) =>
      typeof invoke === 'function'
        ? observe(turn, invoke)
        : settled(
            invoke.run(turn.choices, turn.input, world, (history) =>
              drive(observe(turn, (args) => history.call(args), history)),
            ),
          ),
  }
}
