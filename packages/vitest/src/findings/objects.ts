import { fenced, markdownText as plain, printable } from '@ordeal/core'
import { counted } from '@ordeal/errors'
import type { Builder, ObjectHint } from '@ordeal/scan'
import { type Suggestion, tomlText } from './suggestions.ts'

const MAX_OTHERS = 2

const account = ({ uses, place }: Builder): string => `${counted(uses, 'use')} in the tests, ${place}`
const comment = (text: string): string => `# ${printable(text)}`

function entryOf({ target, name, builders, scenarios }: ObjectHint, support: string): string[] {
  const hookOf = (role: Builder['role']): Builder | undefined =>
    builders.find((one) => one.role === role && one.hook)
  const factories = builders.filter(({ role }) => role === 'factory')
  const factory = hookOf('factory') ?? factories[0]
  const hooks = [factory, hookOf('setup'), hookOf('teardown')].flatMap((one) => {
    if (!one) return []
    if (one.hook) return `${one.role} = ${tomlText(one.hook)}  ${comment(account(one))}`
    const maker = `make${name}`
    const value = one.code.endsWith(')') ? one.code : `${one.code}(…)`
    return [
      comment(`Once ${support} has: export const ${maker} = () => ${value}  (${account(one)})`),
      `# factory = ${tomlText(`${support}:${maker}`)}`,
    ]
  })
  const others = factories
    .filter((one) => one !== factory)
    .slice(0, MAX_OTHERS)
    .map((one) => comment(`Also built by ${one.code} (${account(one)})`))
  const standIns =
    scenarios.length > 0
      ? [
          comment(`To stand in for ${scenarios.map(({ collaborator }) => collaborator).join(' and ')}:`),
          `# scenarios = [${scenarios.map((one) => tomlText(one.name)).join(', ')}]`,
        ]
      : []
  return [
    '[[objects]]',
    `target = ${tomlText(target)}`,
    'harness = "stateful"',
    ...hooks,
    ...others,
    ...standIns,
  ]
}

/** An `[[objects]]` entry for each class that has none and that the tests build, the most used class first. */
export function objectSuggestions(hints: readonly ObjectHint[], support: string): Suggestion[] {
  const usesOf = ({ builders }: ObjectHint): number => builders.reduce((sum, { uses }) => sum + uses, 0)
  // A scan tries the constructor by itself, so a bare `new` in a test teaches it nothing.
  const isTelling = ({ code, role, hook }: Builder): boolean =>
    hook !== undefined || (role === 'factory' && !/^new [\w$]+(<.*>)?(\(\))?$/.test(code))
  return hints
    .filter(({ isConfigured, builders }) => !isConfigured && builders.some(isTelling))
    .toSorted((a, b) => usesOf(b) - usesOf(a))
    .map((hint) => ({ title: `Build ${hint.name} as the tests do`, toml: entryOf(hint, support).join('\n') }))
}

const STAND_INS: Record<string, string> = {
  subprocess: 'commands that succeed and print nothing',
  sandbox: 'commands that succeed and print nothing',
  http: 'responses with status 200 and the body {}',
  upload_download: 'a store of uploads in memory',
  state_store: 'a store in memory',
}

function notesOf(hint: ObjectHint, support: string): string[] {
  const { target, isConfigured, builders, scenarios } = hint
  const ways = builders.map(
    (one, at) => `${at + 1}. ${plain(`${one.code}, as ${one.role}: ${account(one)}`)}`,
  )
  const fits = scenarios.map(
    ({ name, collaborator }) => `- ${plain(`${name} replaces ${collaborator} with ${STAND_INS[name]}.`)}`,
  )
  return [
    `## ${plain(target)}`,
    ...(ways.length > 0
      ? ['How the tests build it, the most used way first:', ways.join('\n')]
      : ['No test builds it.']),
    ...(fits.length > 0
      ? ['Built-in scenarios that fit what its constructor takes:', fits.join('\n')]
      : ['No built-in scenario fits what its constructor takes.']),
    isConfigured ? 'ordeal.toml has an entry for it.' : fenced('toml', entryOf(hint, support).join('\n')),
  ]
}

/** The text of `.scenarios.md`: how each scanned class can be built and isolated. Undefined if there is no class. */
export function scenarioNotes(
  target: string,
  hints: readonly ObjectHint[],
  support: string,
): string | undefined {
  if (hints.length === 0) return undefined
  const blocks = [
    `# Objects and scenarios of ${plain(target)}`,
    ...hints.flatMap((one) => notesOf(one, support)),
  ]
  return `${blocks.join('\n\n')}\n`
}
