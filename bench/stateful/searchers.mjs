// Each searcher takes a corpus model, and gives the length of its shrunk counterexample, if any.
import * as fc from 'fast-check'

/** `fc.commands`, at its largest size, with 10 s to shrink as we have. */
export async function fastCheck({ model, isAsync, seed, budgetMs, meter, maxCommands, shrink = true }) {
  const commands = Object.entries(model.rules).map(([name, rule]) =>
    fc.tuple(...rule.args).map((args) => ({
      check: (state) => rule.when?.(state) ?? true,
      run: isAsync
        ? async (state) => {
            await rule.run(state, ...args)
            await model.invariant(state)
          }
        : (state) => {
            rule.run(state, ...args)
            model.invariant(state)
          },
      toString: () => name,
    })),
  )
  const inputs = [fc.tuple(...model.init), fc.commands(commands, { maxCommands, size: 'max' })]
  const startMs = meter.now()
  let [before, shrunk] = [0, undefined]
  const begin = () => {
    const deadline = meter.first ? meter.first.atMs + 10_000 : startMs + budgetMs
    if (meter.now() > deadline) throw new fc.PreconditionFailure(true)
    before = meter.steps
  }
  const failed = (error) => {
    shrunk = meter.steps - before
    throw error
  }
  const syncRun = (init, steps) => {
    begin()
    const state = model.setup(...init)
    try {
      try {
        fc.modelRun(() => ({ model: state, real: state }), steps)
      } finally {
        model.teardown?.(state)
      }
    } catch (error) {
      failed(error)
    }
  }
  const asyncRun = async (init, steps) => {
    begin()
    const state = await model.setup(...init)
    await fc
      .asyncModelRun(() => ({ model: state, real: state }), steps)
      .finally(() => model.teardown?.(state))
      .catch(failed)
  }
  await fc.check(isAsync ? fc.asyncProperty(...inputs, asyncRun) : fc.property(...inputs, syncRun), {
    seed,
    numRuns: 1e9,
    endOnFailure: !shrink,
  })
  return { shrunk }
}

/** The same model as a machine. The search stops once it has shrunk its first failure. */
export async function ordeal({ model, seed, budgetMs, meter, engine, tuning, shrink }) {
  let built = engine.machine('model').setup(model.init, model.setup).invariant('invariant', model.invariant)
  for (const [name, { args, run, when }] of Object.entries(model.rules))
    built = built.rule(name, args, run, { when })
  if (model.teardown) built = built.teardown(model.teardown)
  const deadline = meter.now() + budgetMs
  let isDone = false
  const shouldStop = () => isDone || (!meter.first && meter.now() > deadline)
  const hooks = { tuning, onFailure: () => (isDone = true), shouldStop }
  const [failure] = (await engine.exploreIn(hooks, built, { seed, shrink, runs: Number.MAX_SAFE_INTEGER }))
    .failures
  return {
    shrunk: failure && failure.trace.steps.length - 1,
    flaky: failure?.flaky !== undefined,
    message: failure?.trace.failure.message,
  }
}
