import type { ContractsConfig } from '@ordeal/config'
import type { Target } from '@ordeal/signatures'
import { replaceShapes } from '@ordeal/signatures'
import { constant } from 'fast-check'
import type { Pollution } from '../call/prototypes.ts'
import { kindOf } from '../mining/likeness.ts'
import { type LawTrial, type Mined, NoResult } from '../mining/trial.ts'
import { type Reached, takeReached } from '../sinks/reached.ts'

/** What every generated string is, so that the places where any text may stand can be found again. */
export const SLOT = 'sample'

const MAX_PLACES = 8

/** A contract to check. An automatic one comes from `auto_contracts`, so nobody wrote it for this function. */
export type Contract = ContractsConfig & { isAutomatic?: boolean }

/** A target whose `string`s are all `SLOT`. Literal types keep their values, and so are never probed. */
export const withSlots = (target: Target): Target =>
  replaceShapes(target, ({ kind }) =>
    kind === 'string' ? { kind: 'given', arbitrary: constant(SLOT) } : undefined,
  )

/** A string among the arguments. */
export interface StringArgument {
  /** Such as `options.cwd`. */
  name: string
  keys: string[]
  value: string
}

/** The strings among a trial's arguments that `isTracked` picks. */
export function placesIn(
  trial: LawTrial,
  isTracked: (place: StringArgument, isLoose: boolean) => boolean,
): StringArgument[] {
  const { args, signature } = trial.input()
  const places: StringArgument[] = []
  const visit = (value: unknown, name: string, keys: string[], isLoose: boolean): void => {
    if (typeof value === 'string' && isTracked({ name, keys, value }, isLoose))
      places.push({ name, keys, value })
    if (keys.length > 4 || !(Array.isArray(value) || kindOf(value) === 'object')) return
    for (const [key, inner] of Object.entries(value as object).slice(0, Array.isArray(value) ? 1 : undefined))
      visit(inner, Array.isArray(value) ? name : `${name}.${key}`, [...keys, key], isLoose)
  }
  args.forEach((arg, index) => {
    const parameter = signature.parameters[index] ?? signature.parameters.at(-1)
    if (parameter) visit(arg, parameter.name, [String(index)], parameter.loose)
  })
  return places.slice(0, MAX_PLACES)
}

/** A call, and what it asked of the world. It may well have thrown at the answers that it got. */
export interface Sent {
  call: string
  returned: boolean
  value: unknown
  reached: Reached[]
  pollution: Pollution | undefined
}

/** Makes a call with sinks intercepted. */
export async function send(trial: LawTrial, args: unknown[], fn?: Mined): Promise<Sent> {
  takeReached()
  const ended = await trial.call(args, fn).catch((error) => {
    if (error instanceof NoResult) return error
    throw error
  })
  const returned = !(ended instanceof NoResult)
  const { call, pollution } = ended
  return { call, returned, value: returned ? ended.value : undefined, reached: takeReached(), pollution }
}

/** Makes a trial's call with other text in one place. */
export function sendText(trial: LawTrial, { keys }: StringArgument, text: string): Promise<Sent> {
  const args = trial.args()
  const owner = keys.slice(0, -1).reduce<unknown>((inner, key) => Object(inner)[key], args)
  Reflect.set(Object(owner), keys.at(-1) as string, text)
  return send(trial, args)
}
