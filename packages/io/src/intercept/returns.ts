import { ownSource } from './own-source.ts'

/** Any function, as the engine sees it. */
export type Callable = (this: unknown, ...args: unknown[]) => unknown

/** How a function hands over its result, and so how it must fail. */
export type Delivery = 'value' | 'promise' | 'generator' | 'async generator'

/** What a search knows of how one fault's target delivers. */
export interface DeliveryMemory {
  /** How this call must fail, or `'spare'` if it should go through, to show how it delivers. */
  recall(known: Delivery | undefined): Delivery | 'spare' | undefined
  learn(delivery: Delivery | undefined): void
}

const BY_TAG: Readonly<Record<string, Delivery>> = {
  AsyncFunction: 'promise',
  GeneratorFunction: 'generator',
  AsyncGeneratorFunction: 'async generator',
}
/** A body that begins by returning a promise, as written or as a compiler lowers `async`. */
const BEGINS_WITH_PROMISE =
  /^[^(){}=]*(?:\([^()]*\))?\s*(?:=>|(?:=>\s*)?\{\s*return\b)\s*(?:new Promise\(|Promise\.(?!withResolvers)|(?:\w+\.)?__(?:awaiter|async)\()/
/** A body whose last statement does, as `mockResolvedValue` makes. */
const ENDS_WITH_PROMISE =
  /^[^(){}=]*\([^()]*\)\s*(?:=>\s*)?\{[\s\S]*\breturn Promise\.(?:resolve|reject)\([^()]*\);?\s*\}$/
/** It is not declared `async`. */
const nodesFetch: unknown = globalThis.fetch

/** Outlives a run, so that what one run learns of a class's method keeps the next from a false alarm. */
const seen = new WeakMap<Callable, Delivery>()

/** Whether `await` would wait for it. */
export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as { then?: unknown } | null | undefined)?.then === 'function'
}

/** Notes what a real call returned. */
export function rememberDelivery(fn: Callable, returnedPromise: boolean): void {
  seen.set(fn, returnedPromise ? 'promise' : 'value')
}

/** What a mock of Vitest's knows of itself. */
interface Mock {
  getMockImplementation?(): Callable | undefined
  readonly mock?: { readonly results: readonly { readonly value: unknown }[] }
}

/** What one of a function's own `return` statements begins with: a name, or a path such as `this.send`. */
const RETURNED =
  /(?:\breturn\s+|(?<![\s\S])(?:\([^()]*\)|[\w$]+)\s*=>\s*)((?:new\s+)?[\w$]+(?:\.[\w$]+)*)\s*(\(|;|\}|$)/gm
const MAKES_PROMISE = /^(?:new\s+[\w$.]*Promise$|Promise\.(?!withResolvers))/
/** How many methods deep a returned call is followed. */
const MAX_DEPTH = 3

/** Drivers let the user choose the class of promise, as in `result = new this._Promise(…)`. */
const ASSIGNED =
  /(?<![\w$.])([\w$]+)\s*=\s*(?:(new\s+[\w$.]*Promise\(|[\w$]+\(this\._?Promise\b)|([\w$]+)\.[\w$]+\s*(?:;|$))/gm

/** Whether a variable is given a new promise, or a member of one that is. */
function holdsPromise(source: string, variable: string): boolean {
  const holders = new Set<string | undefined>()
  for (const [, name, made, parent] of source.matchAll(ASSIGNED))
    if (made || holders.has(parent)) holders.add(name)
  return holders.has(variable)
}

/** Whether the function hands on a promise that it, or a method that it calls, has plainly made. */
function handsOnPromise(fn: Callable, self: unknown, depth: number): boolean {
  const source = ownSource(fn)
  return [...source.matchAll(RETURNED)].some(([, path = '', next]) => {
    const [root = '', member = '', ...rest] = path.split('.')
    if (next === '(' && root === 'this' && rest.length === 0) {
      const method = depth < MAX_DEPTH ? methodOf(self, member) : undefined
      return method !== undefined && deliveryOf(method, self, depth + 1) === 'promise'
    }
    if (next === '(') return MAKES_PROMISE.test(path)
    if (/\.promise$/.test(path)) return true
    return holdsPromise(source, root)
  })
}

/** A method of an object, read without running a getter. */
function methodOf(self: unknown, key: string): Callable | undefined {
  for (let at = self; Object(at) === at; at = Object.getPrototypeOf(at)) {
    const found = Object.getOwnPropertyDescriptor(at, key)
    if (found) return typeof found.value === 'function' ? found.value : undefined
  }
  return undefined
}

/** Tells without calling the function, or gives undefined where nothing does. `self` is the call's `this`. */
export function deliveryOf(fn: Callable, self?: unknown, depth = 0): Delivery | undefined {
  const body = (fn as Mock).getMockImplementation?.() ?? fn
  const known = BY_TAG[(body as { [Symbol.toStringTag]?: string })[Symbol.toStringTag] ?? ''] ?? seen.get(fn)
  if (known) return known
  if (fn === nodesFetch || isThenable((fn as Mock).mock?.results?.at(-1)?.value)) return 'promise'
  const source = Function.prototype.toString.call(body)
  if (BEGINS_WITH_PROMISE.test(source) || ENDS_WITH_PROMISE.test(source)) return 'promise'
  return handsOnPromise(body, self, depth) ? 'promise' : undefined
}

/** Fails as a function of that kind does: by throwing, by rejecting, or at the first item. */
export function failAs(delivery: Delivery | undefined, error: unknown): unknown {
  const raise = (): never => {
    throw error
  }
  if (delivery === 'promise') return Promise.reject(error)
  if (delivery === 'generator') {
    return (function* () {
      yield raise()
    })()
  }
  if (delivery === 'async generator') {
    return (async function* () {
      yield raise()
    })()
  }
  return raise()
}

/** Applies `change` to a result, or to what it resolves to. */
export function whenReady(result: unknown, change: (value: unknown) => unknown): unknown {
  return isThenable(result) ? result.then(change) : change(result)
}
