import type { Call, Callable } from '@ordeal/io'

/** What a fault needs of the call that it has caught. */
export type CaughtCall = Pick<Call, 'self' | 'args' | 'delivery' | 'proceed'>

/**
 * Shows a fault a call that ends in a callback as one that returns a promise, and hands the callback
 * what the fault makes of it. So no fault needs to know of callbacks.
 */
export function throughCallback(call: Call, hit: (call: CaughtCall) => unknown): unknown {
  const callback = call.args.at(-1) as Callable
  /** How the target called back. What the fault does not change is passed on as it was. */
  let answer: { self: unknown; args: unknown[] } | undefined
  let returned: unknown
  /** A watcher calls back many times. The fault has the first answer, and the others must not overtake it. */
  let waiting: (() => void)[] | undefined = []
  const proceed = (args: unknown[] = call.args): Promise<unknown> => {
    let settle: (results: unknown[]) => void = () => {}
    const promise = new Promise((resolve, reject) => {
      settle = ([error, value]) => (error ? reject(error) : resolve(value))
    })
    function answered(this: unknown, ...results: unknown[]): void {
      if (answer === undefined) {
        answer = { self: this, args: results }
        settle(results)
      } else if (waiting) waiting.push(() => callback.apply(this, results))
      else callback.apply(this, results)
    }
    returned = call.proceed(args.with(-1, answered))
    return promise
  }
  // Outside the promise, so that what the callback throws is uncaught as ever.
  const answerWith = (args: unknown[]): void =>
    queueMicrotask(() => {
      const later = waiting ?? []
      waiting = undefined
      callback.apply(answer?.self, args)
      for (const each of later) each()
    })
  Promise.resolve(hit({ self: call.self, args: call.args, delivery: 'promise', proceed })).then(
    (value) => {
      const args = answer?.args ?? [null]
      answerWith(Object.is(value, args[1]) ? args : [args[0], value, ...args.slice(2)])
    },
    (error) => answerWith(answer && error === answer.args[0] ? answer.args : [error]),
  )
  return returned
}
