import { types } from 'node:util'
import { type BUILT_IN_SCENARIOS, ConfigError, type InlineScenario } from '@ordeal/config'
import { record, type Sink } from '../sinks/reached.ts'

type MethodCaller = (name: string, args: unknown[]) => unknown
type Members = Record<string, unknown>

/** Stand-ins for one kind of collaborator. */
interface Scenario {
  /** The names of the properties that hold it. */
  holders: RegExp
  /** What is intercepted besides, for code that goes straight to Node. */
  sink?: Sink
  /** Makes what answers for every method of one object's collaborator. */
  start(): MethodCaller
}

/** A result that serves whether or not the caller awaits it. */
const eitherWay = (result: object): object => Object.assign(Promise.resolve(result), result)

const runner = (): MethodCaller => (name, args) => {
  const [first, second] = args
  const command = Array.isArray(first)
    ? first.map(String)
    : Array.isArray(second)
      ? [first, ...second].map(String)
      : first
  if (typeof command === 'string' || Array.isArray(command))
    record({ sink: 'process', api: name, command, env: undefined })
  return eitherWay({ stdout: '', stderr: '', exitCode: 0, code: 0, status: 0 })
}

function store(): MethodCaller {
  const held = new Map<unknown, unknown>()
  return (name, [key, value]) => {
    if (/^(has|exists|contains)/i.test(name)) return held.has(key)
    if (/^(get|load|read|download|fetch|find)/i.test(name)) return held.get(key)
    if (/^(del|remove|unlink)/i.test(name)) return held.delete(key)
    if (/^(keys|list)/i.test(name)) return [...held.keys()]
    if (/^clear/i.test(name)) held.clear()
    if (/^(set|put|save|write|upload|store)/i.test(name)) held.set(key, value)
    return undefined
  }
}

const client = (): MethodCaller => () =>
  eitherWay({
    ok: true,
    status: 200,
    headers: new Headers(),
    data: {},
    json: async () => ({}),
    text: async () => '{}',
  })

/** Every built-in scenario. */
export const SCENARIOS: Record<(typeof BUILT_IN_SCENARIOS)[keyof typeof BUILT_IN_SCENARIOS], Scenario> = {
  subprocess: { holders: /runner|subprocess|executor|^_?(exec|shell)$/i, sink: 'process', start: runner },
  sandbox: { holders: /sandbox|container/i, start: runner },
  upload_download: { holders: /upload|download|storage|bucket|blob/i, start: store },
  http: { holders: /http|^_?(api|client|fetch|apiClient)$/i, sink: 'http', start: client },
  state_store: { holders: /store|cache|redis|^_?(kv|db)$/i, start: store },
}

let answers = 0

/** How many calls built-in scenarios have answered in this process. */
export const scenarioAnswers = (): number => answers

function standIn(original: unknown, holder: string, method: MethodCaller): unknown {
  const answering =
    (name: string, real: unknown) =>
    (...args: unknown[]): unknown => {
      answers++
      const result = method(name, args)
      return types.isAsyncFunction(real) ? Promise.resolve(result) : result
    }
  if (typeof original === 'function') return answering(holder, original)
  return new Proxy<Members>(
    {},
    {
      get(changes, name) {
        if (typeof name !== 'string' || name === 'then' || name in changes) return Reflect.get(changes, name)
        const real = Object(original)[name]
        return original != null && typeof real !== 'function' ? real : answering(name, real)
      },
    },
  )
}

/** Replaces the collaborators of an object that a built-in scenario knows by their names. */
export function applyBuiltIn(name: keyof typeof SCENARIOS, object: object): void {
  const { holders, sink, start } = SCENARIOS[name]
  const members = object as Members
  const keys = Object.keys(object).filter(
    (key) => holders.test(key) && (members[key] == null || Object(members[key]) === members[key]),
  )
  if (keys.length === 0 && !sink) {
    const has = Object.keys(object).join(', ') || 'none'
    throw new ConfigError(
      `the scenario "${name}" finds no property that matches ${holders}. The object has: ${has}.`,
    )
  }
  const method = start()
  for (const key of keys) members[key] = standIn(members[key], key, method)
}

function errorFrom(text: string): Error {
  const [, name = 'Error', message = text] = /^(\w*(?:Error|Exception)): *(.*)$/s.exec(text) ?? []
  const known = Object(globalThis)[name]
  return known?.prototype instanceof Error ? new known(message) : Object.assign(new Error(message), { name })
}

/** Makes the change that a table in `scenarios` describes. */
export function applyInline(scenario: InlineScenario, object: object): void {
  const names = scenario.path.split('.')
  const last = names.pop() as string
  const owner = names.reduce<unknown>((inner, name) => Object(inner)[name], object)
  const original = Object(owner)[last]
  if (Object(owner) !== owner || (scenario.kind !== 'setattr' && typeof original !== 'function'))
    throw new ConfigError(
      `the path "${scenario.path}" leads to no ${scenario.kind === 'setattr' ? 'object' : 'method'}.`,
    )
  const act = (): unknown => {
    if (scenario.kind === 'stub_raise') throw errorFrom(scenario.error)
    return structuredClone(scenario.value)
  }
  const value =
    scenario.kind === 'setattr' ? act() : types.isAsyncFunction(original) ? async () => act() : act
  Object.defineProperty(owner, last, { value, writable: true, configurable: true, enumerable: true })
}
