import crypto from 'node:crypto'
import fs from 'node:fs'
import os from 'node:os'
import { currentScope } from '@ordeal/core'
import { intercept, type Patches, type Undo } from '@ordeal/io'

/** Something besides its arguments that a call's result may depend on. */
export type AmbientSource =
  | 'the clock'
  | 'random numbers'
  | 'the time zone'
  | 'the locale'
  | 'the environment'
  | 'the machine'
  | 'files'

type When = (args: unknown[]) => boolean
type AmbientApi = [source: AmbientSource, owner: object, names: RegExp, when?: When]

const withNoLocale =
  (at: number): When =>
  (args) =>
    args[at] === undefined

const ambientApis = (): AmbientApi[] => [
  ['the clock', Date, /^now$/],
  ['the clock', Object.getPrototypeOf(performance), /^now$/],
  ['the clock', process.hrtime, /^bigint$/],
  ['the clock', process, /^(hrtime|uptime)$/],
  ['random numbers', Math, /^random$/],
  ['random numbers', crypto, /^(random|generate)/],
  ['random numbers', Object.getPrototypeOf(globalThis.crypto), /^(getRandomValues|randomUUID)$/],
  ['the time zone', Date.prototype, /^([gs]et(?!UTC|Time$|Milliseconds)|to(Locale\w*|Date|Time)?String$)/],
  ['the locale', Number.prototype, /^toLocaleString$/, withNoLocale(0)],
  ['the locale', String.prototype, /^localeCompare$/, withNoLocale(1)],
  ['the locale', String.prototype, /^toLocale/, withNoLocale(0)],
  ['the locale', Intl, /^[A-Z]/, withNoLocale(0)],
  // We ask for the folder ourselves, to say where a buggify site or a property stands.
  ['the machine', process, /^cwd$/, () => !new Error().stack?.includes('tracedSite')],
  ['the machine', process, /^(memoryUsage|getuid|getgid)$/],
  ['the machine', os, /^[a-z]/],
  ['files', fs, /^[a-z](?!rite)/],
  ['files', fs.promises, /^[a-z]/],
]

/** Notices what scanned code reads of the world outside its arguments. */
export class Ambient {
  private source: AmbientSource | undefined
  private readonly outside = currentScope()
  /** Puts everything back. */
  readonly leave: Undo = intercept((patches) => this.watchAll(patches))

  private watchAll(patches: Patches): void {
    const watch = (
      owner: object,
      name: string,
      sourceOf: (args: unknown[]) => AmbientSource | undefined,
    ): void => patches.divert(owner, name, (args) => void this.note(sourceOf(args)))
    // Vitest's own reads source maps from the disk whenever an error is made.
    patches.set(Error, 'prepareStackTrace', undefined)
    for (const [source, owner, names, when] of ambientApis()) {
      for (const [name, { value, writable }] of Object.entries(Object.getOwnPropertyDescriptors(owner)))
        if (names.test(name) && writable && typeof value === 'function')
          watch(owner, name, (args) => (when?.(args) === false ? undefined : source))
    }
    watch(globalThis, 'Date', ({ length }) =>
      length === 0 ? 'the clock' : length > 1 ? 'the time zone' : undefined,
    )
    const get = (variables: NodeJS.ProcessEnv, name: string | symbol): unknown => {
      // Vitest sets this one the same everywhere.
      if (name !== 'NODE_ENV') this.note('the environment')
      return Reflect.get(variables, name)
    }
    const set = (variables: NodeJS.ProcessEnv, name: string, value: unknown): boolean =>
      Reflect.set(variables, name, value)
    patches.set(process, 'env', new Proxy(process.env, { get, set }))
  }

  /** The first thing that was read since this was last called. */
  take(): AmbientSource | undefined {
    const { source } = this
    this.source = undefined
    return source
  }

  private note(source: AmbientSource | undefined): void {
    // Each call of scanned code has a scope of its own, which our code between the calls has not.
    if (currentScope() !== this.outside) this.source ??= source
  }
}
