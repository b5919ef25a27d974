import { didYouMean } from '@ordeal/config'
import type { Callable } from '@ordeal/io'
import { type Layer, LayerStack, type Pin } from '@ordeal/io'
import { printable } from '../text/show.ts'
import { attachToMethod, methodNames } from './method-target.ts'

/** The symbol on `globalThis` under which transformed modules list their exports, by path. */
export const EXPORTS_KEY = 'ordeal.exports'

/** A module's own variable behind an export. A class or a plain value has no `set`. */
interface Binding {
  get(): unknown
  set?(value: unknown): void
}

/** What the transform's code fills in. */
interface Registry {
  readonly modules: ReadonlyMap<string, Record<string, Binding>>
  /** The stand-ins that modules made for themselves as they loaded. */
  readonly pins: WeakMap<Callable, Pin & { readonly real: Callable }>
}

/** What a stand-in of ours has taken the place of. */
const replaced = new WeakMap<LayerStack, Callable>()

function registry(): Registry | undefined {
  return (globalThis as { [key: symbol]: Registry | undefined })[Symbol.for(EXPORTS_KEY)]
}

function findBinding(path: string, name: string, refuse: (reason: string) => never): Binding {
  const modules = registry()?.modules
  const bindings = modules?.get(path)
  if (bindings === undefined) {
    return refuse(
      `${printable(path)} is not among the modules that were loaded and prepared for faults.` +
        `${didYouMean(path, modules?.keys() ?? [])} Give the path from the project's root, with its extension. ` +
        'The test must import the module, directly or not, unmocked, under Vitest with the ordeal() plugin.',
    )
  }
  if (Object.hasOwn(bindings, name)) return bindings[name] as Binding
  return refuse(
    `${path} declares no export ${printable(name)}.${didYouMean(name, Object.keys(bindings))} ` +
      'For a re-export, name the file that declares it.',
  )
}

function attachToBinding(binding: Required<Binding>, current: Callable, layer: Layer): () => void {
  const pin = registry()?.pins.get(current)
  const stack = LayerStack.behind(current) ?? new LayerStack(() => pin?.real ?? current, pin)
  if (stack.standIn !== current) {
    replaced.set(stack, current)
    binding.set(stack.standIn)
  }
  const remove = stack.add(layer)
  return () => {
    remove()
    const original = replaced.get(stack)
    if (original && stack.layers.length === 0 && binding.get() === stack.standIn) binding.set(original)
  }
}

/** Puts a fault on `src/db.ts:query` or `src/db.ts:Db.query`, or says why that cannot be done. */
export function attachToExport(faultName: string, target: string, layer: Layer): () => void {
  const refuse = (reason: string): never => {
    throw new TypeError(`The fault ${faultName} cannot be installed: ${reason}`)
  }
  const colon = target.lastIndexOf(':')
  const path = target.slice(0, colon).replaceAll('\\', '/').replace(/^\.\//, '')
  const [name = '', method] = target.slice(colon + 1).split('.')
  const binding = findBinding(path, name, refuse)
  const value = binding.get()
  if (method !== undefined) {
    if (Object(value) !== value) return refuse(`${name} is not a class or an object.`)
    const { prototype } = value as { prototype?: object }
    if (prototype && !(method in prototype || method in (value as object))) {
      const known = [...methodNames(prototype), ...methodNames(value as object)]
      return refuse(
        `${name} has no method ${printable(method)}.${didYouMean(method, known)} ` +
          "A field that holds a function belongs to each instance: pass that, as in (db, 'query').",
      )
    }
    const isStatic = !prototype || !(method in prototype)
    return attachToMethod(faultName, isStatic ? (value as object) : prototype, method, layer)
  }
  if (typeof value !== 'function') return refuse(`${name} is not a function.`)
  if (!binding.set) return refuse(`${name} is a class. Name one of its methods, as in ${target}.method.`)
  return attachToBinding(binding as Required<Binding>, value as Callable, layer)
}
