import { show } from '@ordeal/core'
import type { Law, LawVerdict } from '../mining/law.ts'
import { MARK } from '../sinks/reached.ts'
import { isFree, shellInjection } from './commands.ts'
import { ipcDispatch } from './messages.ts'
import { at, confined, symlinkEscape } from './paths.ts'
import { placesIn, sendText } from './probe.ts'

const returnedPath = confined(
  'returned_path',
  ({ value }) =>
    typeof value === 'string' && /^(\/|[A-Z]:\\)/.test(value) && !value.includes('..')
      ? [{ api: '', text: value }]
      : [],
  () => 'returns',
)

const CALLED = `${MARK}_ran()`
/** String literals, but for the code inside `${…}`. */
const QUOTED = /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|`(?:\\.|[^`\\$]|\$(?!\{))*`/gs

const codeInjection: Law = {
  name: 'code_injection',
  needs: 'a text argument that becomes part of some code',
  async check(trial) {
    let verdict: LawVerdict
    for (const place of placesIn(trial, isFree)) {
      if (at('code')(await sendText(trial, place, MARK)).length === 0) continue
      // Unlike a command or a path, text that is all of the code counts: that is `eval` as a parser.
      for (const probe of [CALLED, `"+${CALLED}+"`, `'+${CALLED}+'`, `\${${CALLED}}`]) {
        const sent = await sendText(trial, place, probe)
        const run = at('code')(sent).find(({ text }) => text.replace(QUOTED, '').includes(CALLED))
        if (run)
          return {
            call: sent.call,
            what: `passes ${show(run.text)} to ${run.api}, where \`${place.name}\` is code`,
          }
      }
      verdict = 'holds'
    }
    return verdict
  },
}

const POLLUTERS = [
  `{"__proto__":{"${MARK}":1}}`,
  `{"constructor":{"prototype":{"${MARK}":1}}}`,
  `__proto__.${MARK}`,
  `__proto__[${MARK}]=1`,
  `/__proto__/${MARK}`,
]

const unsafeDeserialization: Law = {
  name: 'unsafe_deserialization',
  needs: 'a text argument',
  async check(trial) {
    const places = placesIn(trial, isFree)
    for (const place of places) {
      for (const probe of POLLUTERS) {
        const { call, pollution } = await sendText(trial, place, probe)
        if (pollution)
          return {
            call,
            what: `lets \`${place.name}\` set ${pollution.owner}[${show(pollution.key)}] for the whole program`,
          }
      }
    }
    return places.length > 0 ? 'holds' : undefined
  },
}

/** What `security_focus` checks. The doubt of one makes its findings candidates. */
export const TRUST_CHECKS: readonly (Law & { doubt?: string; plausibility?: number })[] = [
  shellInjection(),
  confined('path_traversal', at('path'), (api) => `calls ${api} with`),
  confined('import_traversal', at('import'), (api) => `calls ${api} with`),
  confined('ipc_traversal', at('socket'), (api) => `calls ${api} with the socket`),
  { ...symlinkEscape, doubt: 'it matters only if someone else can put a link there', plausibility: 0.5 },
  ipcDispatch,
  codeInjection,
  unsafeDeserialization,
  {
    ...returnedPath,
    doubt: 'whoever uses the path may check it',
    // A library of path functions takes the folder from its caller too, and is meant to follow `..`.
    check: (trial) =>
      placesIn(trial, isFree).length === 1 && trial.input().args.length === 1
        ? returnedPath.check(trial)
        : undefined,
  },
]
