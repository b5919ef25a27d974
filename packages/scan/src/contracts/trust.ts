import { dirname, resolve, sep } from 'node:path'
import { show } from '@ordeal/core'
import type { Breach, Law, LawVerdict } from '../mining/law.ts'
import type { LawTrial } from '../mining/trial.ts'
import { isMarked, MARK } from '../sinks/reached.ts'
import { isFree, shellInjection } from './commands.ts'
import { placesIn, type Sent, type StringArgument, sendText } from './probe.ts'

/** What came to a sink: the function that was called, and the text that it was given. */
type SinkArrival = { api: string; text: string }

/** Judges each place whose text comes to a sink inside other text. Text that is all of it is the caller's to choose. */
async function eachEmbedded(
  trial: LawTrial,
  arrivals: (sent: Sent) => SinkArrival[],
  probes: string[],
  objects: (arrival: SinkArrival, plain: SinkArrival, place: StringArgument) => string | undefined,
): Promise<LawVerdict> {
  let verdict: LawVerdict
  for (const place of placesIn(trial, isFree)) {
    const plain = arrivals(await sendText(trial, place, MARK)).find(({ text }) => isMarked(text))
    if (!plain || plain.text.startsWith(MARK) || plain.text.startsWith(resolve(MARK))) continue
    for (const probe of probes) {
      const sent = await sendText(trial, place, probe)
      for (const arrival of arrivals(sent)) {
        const what = isMarked(arrival.text) && objects(arrival, plain, place)
        if (what) return { call: sent.call, what } satisfies Breach
      }
    }
    verdict = 'holds'
  }
  return verdict
}

const at =
  (sink: 'path' | 'import' | 'code') =>
  ({ reached }: Sent): SinkArrival[] =>
    reached.flatMap((one) => (one.sink === sink ? [one] : []))

const CLIMBS = [`../${MARK}`, `x/../../${MARK}`, `/${MARK}/${MARK}`, `....//${MARK}`, `..%2f${MARK}`]

/** Whether a path has left the folder in which a plain name ended up. */
function leaves({ text }: SinkArrival, plain: SinkArrival): string | undefined {
  const local = (path: string): string => resolve(path.replace(/^file:\/\//, ''))
  const folder = dirname(local(`${plain.text.slice(0, plain.text.toLowerCase().indexOf(MARK))}x`))
  return local(text).startsWith(folder.endsWith(sep) ? folder : folder + sep) ? undefined : folder
}

function confined(name: string, arrivals: (sent: Sent) => SinkArrival[], verb: (api: string) => string): Law {
  return {
    name,
    needs: 'a text argument that becomes part of a path',
    check: (trial) =>
      eachEmbedded(trial, arrivals, CLIMBS, (arrival, plain, place) => {
        const isOut = leaves(arrival, plain)
        return (
          isOut && `${verb(arrival.api)} ${show(arrival.text)}: \`${place.name}\` leads out of its folder`
        )
      }),
  }
}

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
export const TRUST_CHECKS: readonly (Law & { doubt?: string })[] = [
  shellInjection(),
  confined('path_traversal', at('path'), (api) => `calls ${api} with`),
  confined('import_traversal', at('import'), (api) => `calls ${api} with`),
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
