import { homedir, tmpdir } from 'node:os'
import { type Choices, show } from '@ordeal/core'
import type { Member, Target } from '@ordeal/signatures'
import { callOnce, type EndedCall } from '../call/call.ts'
import type { Surroundings } from '../call/surroundings.ts'
import { SEARCH_LIMITS } from '../call/work-budget.ts'
import { isRaised } from '../call/written-errors.ts'
import { objectsEntry } from '../classes/declared.ts'
import type { ObjectHistory } from '../classes/history.ts'
import { callMember, memberCall, STATE } from '../classes/makers.ts'
import type { Refusal } from '../guard/guard.ts'
import type { CallListener } from '../hints/listener.ts'
import { extremeIn } from '../inputs/extremes.ts'
import type { Input } from '../inputs/input.ts'
import { localName, sourceOf, writtenAs } from '../inputs/value-source.ts'
import type { JobContext } from '../job-context.ts'
import { ORACLES } from '../oracles/oracles.ts'
import { isRuledOut } from '../oracles/preconditions.ts'
import type { Callee } from '../trials.ts'
import type { Ambient, AmbientSource } from './ambient.ts'
import { arrange } from './arrange.ts'
import { assertionOf, typeAssertionOf } from './assertion.ts'
import type { Import } from './check.ts'
import { noteTraits, sortOfResult } from './traits.ts'

/** One call, and how a test would repeat it. */
export interface ExampleCall {
  /** For a method: what makes its object, and the names of the methods that are called first. */
  before: string[]
  after: string[]
  call: string
  /** Empty if the result cannot be written down. */
  assertions: string[]
  typeAssertion: string | undefined
  threw: boolean
  isAsync: boolean
  imports: Import[]
  traits: Set<string>
  /** What it read besides its arguments. */
  source: AmbientSource | undefined
}

/** So many members are read after a method that returns nothing, to show what it did. */
const MAX_OBSERVERS = 3

function isObserver({ member, signatures }: Target, of: Member): boolean {
  if (member?.owner !== of.owner || member.isStatic) return false
  return signatures.some(({ parameters, returns }) => parameters.length === 0 && returns.kind !== 'void')
}

/** Makes the calls of one function, and writes down those that a test could repeat. */
export class ExampleRecorder {
  accepted = 0
  slowCalls = 0
  refusal: Refusal | undefined
  private readonly context: JobContext
  private readonly invoke: Callee['invoke']
  private readonly world: Surroundings
  private readonly ambient: Ambient
  /** Paths of this machine, which a module may have read as it loaded. */
  private readonly paths: string[]

  constructor(context: JobContext, invoke: Callee['invoke'], world: Surroundings, ambient: Ambient) {
    this.context = context
    this.invoke = invoke
    this.world = world
    this.ambient = ambient
    this.paths = [context.config.root, homedir(), `${tmpdir()}/`].filter(({ length }) => length > 1)
    writtenAs(STATE, () => 'state')
  }

  /** Makes one call. Undefined if it went wrong, which is for a scan to report and for no test to pin. */
  async record(
    input: Input,
    choices: Choices,
    seed: number,
    listener?: CallListener,
  ): Promise<ExampleCall | undefined> {
    const { invoke, world } = this
    if (input.unmade || isRuledOut(input) || extremeIn(input.args)) return undefined
    world.reset(seed)
    this.ambient.take()
    if (typeof invoke === 'function') return this.call(input, () => invoke(input.args), listener)
    return invoke.run(choices, input, world, (history) =>
      this.call(input, () => history.call(input.args), listener, history),
    )
  }

  private async call(
    input: Input,
    invoke: () => unknown,
    listener: CallListener | undefined,
    history?: ObjectHistory,
  ): Promise<ExampleCall | undefined> {
    const { target, config, label, onCall } = this.context
    // The call may change its arguments, so they are written first.
    const [list, shown] = [sourceOf(input.args), input.args.map(show)]
    const written = history?.written()
    const arranged = written && arrange(written, objectsEntry(config, label, target))
    if (!list || (history && (!arranged || history.extreme || history.doubt(false)))) return undefined
    const args = list.text.slice(1, -1)
    const call = written
      ? memberCall(written.variable, target.member as Member, [args])
      : `${target.isClass ? 'new ' : ''}${localName(target.name)}(${args})`
    onCall(call, false)
    const stop = noteTraits()
    const made = await callOnce(
      () => (listener ? listener.around(invoke) : invoke()),
      this.world,
      SEARCH_LIMITS,
    )
    listener?.stop()
    const traits = stop()
    if (!this.isSound(made, input, shown)) return undefined
    const { ending } = made
    const value = ending.kind === 'returned' ? ending.value : undefined
    const assertions = await this.assertions(call, made, input, history)
    traits.add(`result ${ending.kind} ${sortOfResult(value, input.args[0])}`)
    const after = written?.methods ?? []
    if (after.length > 0) traits.add(`after ${after.at(-1)} ${Boolean(value)}`)
    const isLocal = this.paths.some((path) => assertions.some((one) => one.includes(path)))
    const names = [...(written ? [] : [target.member?.owner ?? target.name]), ...list.uses]
    const before = arranged?.statements ?? []
    const typeAssertion = typeAssertionOf(call, made)
    return {
      before,
      after,
      call,
      assertions,
      typeAssertion,
      threw: ending.kind === 'threw',
      isAsync: [...before, ...assertions, typeAssertion ?? ''].some((one) => /(^|[ (])await /.test(one)),
      imports: [...names.map((name) => ({ name })), ...(arranged?.imports ?? [])],
      traits,
      source: this.ambient.take() ?? (isLocal ? 'the machine' : undefined),
    }
  }

  /** Whether a call returned, or was turned away by a `throw` that somebody wrote, with no oracle against it. */
  private isSound(made: EndedCall, input: Input, shown: string[]): boolean {
    const { ending } = made
    if (ending.kind === 'refused') this.refusal ??= ending.refusal
    if (ending.kind === 'overran' || ending.kind === 'waiting') this.slowCalls++
    if (ending.kind === 'returned') this.accepted++
    else if (ending.kind !== 'threw' || isRaised(ending.error)) return false
    const observation = { ...input, ...made, target: this.context.target, shown, extreme: undefined }
    return ORACLES.every(({ judge }) => {
      const objection = judge(observation)
      return !objection || objection.symptom?.kind === 'argument'
    })
  }

  private async assertions(
    call: string,
    made: EndedCall,
    input: Input,
    history?: ObjectHistory,
  ): Promise<string[]> {
    const { ending } = made
    if (ending.kind === 'returned') {
      const { value, awaited } = ending
      const isSilent = value === undefined && /^(|void|Promise<void>)$/.test(input.signature.returnsText)
      if (history && (isSilent || value === history.instance.object)) {
        const seen = await this.observe(history)
        return seen.length > 0 ? [`${awaited ? 'await ' : ''}${call}`, ...seen] : []
      }
      // The fields of a new object are its own business. Its methods have tests of their own.
      if (isSilent || this.context.target.isClass) return []
    }
    return [assertionOf(call, made) ?? []].flat()
  }

  private async observe(history: ObjectHistory): Promise<string[]> {
    const { target, siblings } = this.context
    const variable = history.written()?.variable as string
    const members = siblings
      .filter((one) => isObserver(one, target.member as Member))
      .map(({ member }) => member as Member)
      .sort((a, b) => Number(b.isGetter) - Number(a.isGetter))
    const seen: string[] = []
    for (const member of members.slice(0, MAX_OBSERVERS)) {
      const made = await callOnce(() => callMember(member, history.instance, []), this.world, SEARCH_LIMITS)
      const { ending } = made
      const isTelling =
        ending.kind === 'returned' && ending.value !== undefined && ending.value !== history.instance.object
      const assertion = isTelling && assertionOf(memberCall(variable, member, []), made)
      // It may have changed the object, so nothing that is read after it could be repeated without it.
      if (!assertion) break
      seen.push(assertion)
    }
    return seen
  }
}
