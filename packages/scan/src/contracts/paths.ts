import { dirname, resolve, sep } from 'node:path'
import { show } from '@ordeal/core'
import type { Law, LawVerdict } from '../mining/law.ts'
import type { LawTrial } from '../mining/trial.ts'
import { isLink, LINK, LINK_TARGET } from '../sinks/links.ts'
import { isMarked, MARK } from '../sinks/reached.ts'
import { isFree } from './commands.ts'
import { placesIn, type Sent, type StringArgument, sendText } from './probe.ts'

/** What came to a sink: the function that was called, and the text that it was given. */
type SinkArrival = { api: string; text: string; followsLinks?: boolean }
type Arrivals = (sent: Sent) => SinkArrival[]

/** What a call sent to one kind of sink. */
export const at =
  (sink: 'path' | 'import' | 'code' | 'socket'): Arrivals =>
  ({ reached }) =>
    reached.flatMap((one) => (one.sink === sink ? [one] : []))

/** Each place whose text comes to a sink inside other text. Text that is all of it is the caller's to choose. */
async function* embedded(trial: LawTrial, arrivals: Arrivals): AsyncGenerator<[StringArgument, SinkArrival]> {
  for (const place of placesIn(trial, isFree)) {
    const plain = arrivals(await sendText(trial, place, MARK)).find(({ text }) => isMarked(text))
    if (plain && !plain.text.startsWith(MARK) && !plain.text.startsWith(resolve(MARK))) yield [place, plain]
  }
}

const CLIMBS = [`../${MARK}`, `x/../../${MARK}`, `/${MARK}/${MARK}`, `....//${MARK}`, `..%2f${MARK}`]

/** Whether a path has left the folder in which a plain name ended up. */
function leaves({ text }: SinkArrival, plain: SinkArrival): boolean {
  const local = (path: string): string => resolve(path.replace(/^file:\/\//, ''))
  const folder = dirname(local(`${plain.text.slice(0, plain.text.toLowerCase().indexOf(MARK))}x`))
  return isMarked(text) && !local(text).startsWith(folder.endsWith(sep) ? folder : folder + sep)
}

/** A call in which the text at a place climbs out of its folder, if there is one. */
async function climbOut(
  trial: LawTrial,
  arrivals: Arrivals,
  [place, plain]: [StringArgument, SinkArrival],
): Promise<(SinkArrival & { call: string }) | undefined> {
  for (const probe of CLIMBS) {
    const sent = await sendText(trial, place, probe)
    const out = arrivals(sent).find((arrival) => leaves(arrival, plain))
    if (out) return { ...out, call: sent.call }
  }
  return undefined
}

/** The law that no text leads a path out of the folder in which a plain name ends up. */
export function confined(name: string, arrivals: Arrivals, verb: (api: string) => string): Law {
  return {
    name,
    needs: 'a text argument that becomes part of a path',
    async check(trial) {
      let verdict: LawVerdict
      for await (const found of embedded(trial, arrivals)) {
        const out = await climbOut(trial, arrivals, found)
        if (out) {
          const what = `${verb(out.api)} ${show(out.text)}: \`${found[0].name}\` leads out of its folder`
          return { call: out.call, what }
        }
        verdict = 'holds'
      }
      return verdict
    },
  }
}

/** A function that keeps `..` out of a path does not follow a symbolic link out of the folder either. */
export const symlinkEscape: Law = {
  name: 'symlink_escape',
  needs: 'a text argument that names a file in a folder',
  async check(trial) {
    let verdict: LawVerdict
    for await (const found of embedded(trial, at('path'))) {
      // A path that is not confined at all is a finding already.
      if (await climbOut(trial, at('path'), found)) continue
      const [place] = found
      const sent = await sendText(trial, place, LINK)
      const out = at('path')(sent).find(
        ({ text, followsLinks }) => followsLinks && (isLink(text) || text === LINK_TARGET),
      )
      if (out) {
        const what = `calls ${out.api} on a file outside its folder, if \`${place.name}\` names a symbolic link`
        return { call: sent.call, what }
      }
      verdict = 'holds'
    }
    return verdict
  },
}
