import { intercept } from '@ordeal/io'
import type { Law } from '../mining/law.ts'
import type { LawTrial } from '../mining/trial.ts'
import { isFree } from './commands.ts'
import { placesIn, type StringArgument, sendText } from './probe.ts'

/** Every object inherits this method, it changes nothing, and no code calls it by itself. */
const INHERITED = '__lookupGetter__'
/** The keys by which a message commonly says what is to be done. */
const SELECTORS = ['type', 'method', 'action', 'command', 'cmd', 'op', 'kind', 'event', 'channel', 'name']

const asJson = (keys: readonly string[]): string =>
  JSON.stringify({ ...Object.fromEntries(keys.map((key) => [key, INHERITED])), args: [], params: [] })

/** The call with some text in one place, if that call ran the inherited method. */
async function dispatching(
  trial: LawTrial,
  place: StringArgument,
  text: string,
): Promise<string | undefined> {
  let wasCalled = false
  const undo = intercept((patches) =>
    patches.divert(Object.prototype, INHERITED, () => {
      wasCalled = true
      return undefined
    }),
  )
  const { call } = await sendText(trial, place, text).finally(undo)
  return wasCalled ? call : undefined
}

/** A message chooses only among the handlers that were written for it, and not what every object inherits. */
export const ipcDispatch: Law = {
  name: 'ipc_dispatch',
  needs: 'a text argument',
  async check(trial) {
    const places = placesIn(trial, isFree)
    for (const place of places) {
      const readsJson = await dispatching(trial, place, asJson(SELECTORS))
      for (const text of [INHERITED, ...(readsJson ? SELECTORS.map((key) => asJson([key])) : [])]) {
        const call = await dispatching(trial, place, text)
        if (call) return { call, what: whatOf(place) }
      }
      if (readsJson) return { call: readsJson, what: whatOf(place) }
    }
    return places.length > 0 ? 'holds' : undefined
  },
}

const whatOf = ({ name }: StringArgument): string =>
  `lets \`${name}\` call any inherited method as a handler, such as constructor`
