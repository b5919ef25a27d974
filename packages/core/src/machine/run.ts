import { nextTurn } from '@ordeal/io'
import type { Choices } from '../choice/choices.ts'
import { DrawOverrun } from '../choice/recording.ts'
import { opaqueSource, type ValueSource } from '../choice/source.ts'
import type { RunFailure } from '../explore/model.ts'
import { DISCARDED, type Ending } from '../search/subject.ts'
import { watch } from '../search/watch.ts'
import type { TraceFailure } from '../trace/trace.ts'
import { Stalled } from '../world/world.ts'
import { type Awaiting, isPending } from './awaiting.ts'
import { type Definition, UsageError } from './definition.ts'
import { isPrecondition, plainFailure, thrownFailure } from './failure.ts'
import { Overlap } from './overlap.ts'
import type { StepRecorder } from './recorder.ts'
import type { RunHost } from './run-host.ts'
import { RunScope } from './run-scope.ts'
import { Switchboard } from './switchboard.ts'

const NO_ARGS: unknown[] = []

/**
 * One run of a machine. On the tape, a step is a span for what it is, one for each argument, and
 * one for what is decided while it runs.
 */
export class MachineRun {
  readonly scope: RunScope
  readonly runner: RunHost
  private readonly definition: Definition
  readonly choices: Choices
  readonly recorder: StepRecorder | undefined
  switchboard: Switchboard | undefined
  state: unknown
  private needsTeardown = false
  phase: TraceFailure['kind'] = 'setup'
  isResumed = false

  constructor(runner: RunHost, choices: Choices, recorder: StepRecorder | undefined) {
    this.runner = runner
    this.definition = runner.definition
    this.choices = choices
    this.recorder = recorder
    this.scope = new RunScope(choices, runner.context, runner.world, runner.onLateStray)
    this.scope.log.isOn = runner.logsSteps || recorder !== undefined
    const { concurrency = 1 } = runner.context.options
    if (recorder ? recorder.overlaps(concurrency) : concurrency > 1)
      this.scope.overlap = new Overlap(this.scope, concurrency)
  }

  /** Sets up, takes the steps, and tears down. */
  *all(takeSteps: (run: MachineRun) => Awaiting<Ending<RunFailure>>): Awaiting<Ending<RunFailure>> {
    let ending: Ending<RunFailure>
    let usageError: UsageError | undefined
    try {
      yield* this.start()
      ending = yield* takeSteps(this)
    } catch (error) {
      if (error instanceof UsageError) usageError = error
      else ending = this.endingFor(error)
    }
    try {
      yield* this.finish()
      // Node reports a rejection that nobody handled only once the event loop has turned.
      if (this.runner.awaitsStrays || this.recorder) yield nextTurn()
      ending ??= this.silentFailure()
    } catch (error) {
      ending ??= this.endingFor(error)
    }
    this.scope.end()
    this.runner.noteLog(this.scope.log)
    if (usageError) throw usageError
    return this.scope.log.wasRead && !this.scope.log.isOn ? DISCARDED : ending
  }

  /** Undoes the faults and tears down. */
  *finish(): Awaiting<void> {
    this.scope.isActing = false
    this.scope.overlap?.abandon()
    this.switchboard?.restore()
    if (!this.needsTeardown) return
    this.needsTeardown = false
    this.phase = this.scope.name = 'teardown'
    for (const teardown of this.definition.teardowns) {
      const result = this.call(teardown, NO_ARGS)
      if (isPending(result)) yield result
    }
  }

  /** The failure of the call under way, if it never ends. */
  hang(error?: unknown): RunFailure {
    const why =
      error instanceof Stalled
        ? error.message
        : `It did not end within ${this.runner.context.stepTimeoutMs} ms (stepTimeoutMs).`
    return plainFailure('hang', this.scope.name, why)
  }

  private endingFor(error: unknown): Ending<RunFailure> {
    if (watch.isStuck || error instanceof Stalled) return this.hang(error)
    if (error instanceof DrawOverrun || isPrecondition(error)) return DISCARDED
    return thrownFailure(this.phase, this.scope.name, this.scope.violation ?? error, this.runner.context.root)
  }

  /** A failure that was not thrown to the run: a violation that the code caught, or an unhandled error. */
  silentFailure(): RunFailure | undefined {
    const { violation, stray, name } = this.scope
    if (watch.isStuck) return this.hang()
    if (violation) return thrownFailure('property', name, violation, this.runner.context.root)
    return (
      stray &&
      thrownFailure('unhandled', 'an error that nobody handled', stray.error, this.runner.context.root)
    )
  }

  /** Calls the user's code with the state, under the watch. */
  call(fn: (state: unknown, ...args: unknown[]) => unknown, args: readonly unknown[]): unknown {
    const { state } = this
    watch.progress++
    if (watch.isCareful) return this.callCarefully(fn, args)
    if (args.length === 0) return fn(state)
    if (args.length === 1) return fn(state, args[0])
    return args.length === 2 ? fn(state, args[0], args[1]) : fn(state, ...args)
  }

  /** Kept out of `call`, because a closure there slows every call, even those that never make it. */
  private callCarefully(
    fn: (state: unknown, ...args: unknown[]) => unknown,
    args: readonly unknown[],
  ): unknown {
    return watch.carefully(() => fn(this.state, ...args))
  }

  /** Draws the arguments of the open step. */
  draw(sources: readonly ValueSource[], dependsOnState: boolean): unknown[] {
    const { choices, recorder } = this
    const args = new Array(sources.length)
    for (let index = 0; index < sources.length; index++)
      args[index] = choices.drawFrom(sources[index] as ValueSource)
    choices.span()
    return recorder ? recorder.takeArgs(args, sources, dependsOnState) : args
  }

  private *start(): Awaiting<void> {
    const { choices, definition, runner, scope } = this
    const saved = runner.snapshots?.find(choices)
    let made: unknown
    if (saved) {
      this.isResumed = true
      choices.skipScript()
      saved.resume(runner.world, scope.log)
      made = this.call(() => definition.snapshot?.restore(saved.state), NO_ARGS)
    } else {
      choices.step()
      choices.span()
      const seed = choices.peek() ?? choices.sampler?.rng.below(2 ** 30) ?? 0
      choices.put(seed, 0, 2 ** 30)
      runner.world.reset(seed)
      this.recorder?.startSetup()
      if (choices.sampler) choices.sampler.leansSmall = runner.context.tuning.smallSetups
      const args = this.draw(definition.setup.arbitraries.map(opaqueSource), false)
      if (choices.sampler) choices.sampler.leansSmall = false
      made = this.call(() => definition.setup.run(...args), NO_ARGS)
    }
    this.state = isPending(made) ? yield made : made
    this.needsTeardown = true
    if (definition.faults.length > 0) {
      const faults = definition.faults.flatMap((list) => runner.listFaults(list, this.state))
      this.switchboard = new Switchboard(faults, scope, runner.counter.countFault, runner.deliveries)
      runner.counter.knowFaults(this.switchboard.names)
      if (saved) Object.assign(this.switchboard.on, saved.faultsOn)
    }
  }
}
