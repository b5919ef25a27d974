import { endsInCallback } from './callbacks.ts'
import { buried, takeOff } from './replace.ts'
import { type Callable, type Delivery, deliveryOf, isThenable, rememberDelivery } from './returns.ts'

/** Says whether a call made now should be caught. */
export interface Switch {
  isOn(): boolean
}

/** One fault on one function. */
export interface Layer {
  readonly host: Switch
  /** Takes the place of a call made while the fault is on. */
  hit(call: Call): unknown
  /** Changes the arguments of a `new` made while the fault is on. */
  beforeNew?(args: unknown[]): unknown[]
  /** Hears of what a `new` has made while the fault is on. */
  afterNew?(made: object, args: unknown[]): void
}

/** A call that a fault has caught. */
export class Call {
  readonly self: unknown
  readonly args: unknown[]
  private readonly stack: LayerStack
  private readonly below: readonly Layer[]

  constructor(stack: LayerStack, below: readonly Layer[], self: unknown, args: unknown[]) {
    this.stack = stack
    this.below = below
    this.self = self
    this.args = args
  }

  /** How the real function would answer, where that is known. */
  get delivery(): Delivery | undefined {
    return this.stack.delivery(this.self)
  }

  /** Whether the last argument seems to be a callback of Node's kind, `(error, result) => …`. */
  get endsInCallback(): boolean {
    return endsInCallback(this.stack.real(), this.args)
  }

  /** Goes on to the faults installed earlier, and then to the real function. */
  proceed(args: unknown[] = this.args): unknown {
    return this.stack.call(this.below, this.self, args)
  }
}

/** A stand-in that is in place already, with no trap yet. */
export interface Pin {
  readonly standIn: Callable
  readonly handler: ProxyHandler<Callable>
}

const stacks = new WeakMap<object, LayerStack>()
let isBypassed = false

const isActive = (layer: Layer): boolean => !isBypassed && layer.host.isOn()

/** Calls `fn` with every layer off, for a patch's own look at the world. It covers no asynchronous work. */
export function unpatched<T>(fn: () => T): T {
  const before = isBypassed
  isBypassed = true
  try {
    return fn()
  } finally {
    isBypassed = before
  }
}

/**
 * All the faults on one function, behind one stand-in, so that they can be taken off in any order.
 * The stand-in is a proxy: `name`, `length` and the properties of a mock read as before, and with
 * no fault it has no trap, so it adds no line to a stack trace.
 */
export class LayerStack {
  readonly standIn: Callable
  layers: readonly Layer[] = []
  readonly real: () => Callable
  private readonly handler: ProxyHandler<Callable>
  private returnedPromise: boolean | undefined

  /** `real` is asked at each call, as an inherited method may be patched further up meanwhile. */
  constructor(real: () => Callable, pin?: Pin) {
    this.real = real
    this.handler = pin?.handler ?? {}
    this.standIn = pin?.standIn ?? new Proxy(real(), this.handler)
    stacks.set(this.standIn, this)
  }

  /** The stack that a function is the stand-in of. */
  static behind(fn: unknown): LayerStack | undefined {
    return stacks.get(fn as object)
  }

  /** Puts a fault on top, and gives a function that takes it off. */
  add(layer: Layer): () => void {
    this.layers = [...this.layers, layer]
    this.handler.apply = (_, self, args) => this.call(this.layers, self, args)
    if (layer.beforeNew || layer.afterNew) {
      this.handler.construct = (real, args, newTarget) => {
        const active = this.layers.findLast((each) => (each.beforeNew || each.afterNew) && isActive(each))
        const made: object = Reflect.construct(real, active?.beforeNew?.(args) ?? args, newTarget)
        active?.afterNew?.(made, args)
        return made
      }
    }
    return () => {
      this.layers = this.layers.filter((each) => each !== layer)
      if (this.layers.length === 0) this.handler.apply = this.handler.construct = undefined
    }
  }

  delivery(self: unknown): Delivery | undefined {
    const real = this.real()
    return LayerStack.behind(real)?.delivery(self) ?? deliveryOf(real, self)
  }

  call(layers: readonly Layer[], self: unknown, args: unknown[]): unknown {
    for (let index = layers.length - 1; index >= 0; index--) {
      const layer = layers[index] as Layer
      if (isActive(layer)) return layer.hit(new Call(this, layers.slice(0, index), self, args))
    }
    const real = this.real()
    const result = Reflect.apply(real, self, args)
    const isPromise = isThenable(result)
    // A driver that returns nothing when it is given a callback may return a promise when it is not.
    if (isPromise !== this.returnedPromise && (isPromise || typeof args.at(-1) !== 'function')) {
      this.returnedPromise = isPromise
      rememberDelivery(real, isPromise)
    }
    return result
  }
}

/** A stack that stands in a property. */
class PropertyPatch extends LayerStack {
  readonly owner: object
  readonly key: PropertyKey
  readonly before: PropertyDescriptor | undefined

  constructor(owner: object, key: PropertyKey, current: Callable) {
    const before = Object.getOwnPropertyDescriptor(owner, key)
    const parent = before === undefined ? Object.getPrototypeOf(owner) : null
    // An object that is itself a proxy can have a method that no prototype has.
    super(parent !== null && key in parent ? () => Reflect.get(parent, key, owner) : () => current)
    this.owner = owner
    this.key = key
    this.before = before
  }

  /** A spy hides how the method that it calls was declared, but the object's class still shows it. */
  override delivery(self: unknown): Delivery | undefined {
    const isSpy = this.before?.value?._isMockFunction === true && !this.before.value.getMockImplementation?.()
    const inherited: unknown = isSpy ? Object.getPrototypeOf(this.owner)?.[this.key] : undefined
    return (
      super.delivery(self) ??
      (typeof inherited === 'function' ? deliveryOf(inherited as Callable, self) : undefined)
    )
  }

  /** False where the object refuses. */
  putInPlace(): boolean {
    const { owner, key, before, standIn: value } = this
    const descriptor = before && 'value' in before ? { value } : { value, writable: true, configurable: true }
    if (!Reflect.defineProperty(owner, key, descriptor)) return false
    return Reflect.get(owner, key) === value
  }
}

/** Puts a fault on a method, and gives its undoing, or undefined where the object cannot be changed. */
export function patchMethod(owner: object, key: PropertyKey, layer: Layer): (() => void) | undefined {
  const current = Reflect.get(owner, key) as Callable
  const existing = LayerStack.behind(current)
  const isPatched = existing instanceof PropertyPatch && existing.owner === owner && existing.key === key
  const patch = isPatched ? existing : new PropertyPatch(owner, key, current)
  if (!isPatched && !patch.putInPlace()) return undefined
  if (isPatched) buried.delete(patch.standIn)
  const remove = patch.add(layer)
  return () => {
    remove()
    // What someone has put there since is theirs to undo. If they put ours back, it does nothing.
    if (patch.layers.length === 0) takeOff(owner, key, patch.standIn, patch.before)
  }
}
