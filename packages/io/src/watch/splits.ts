/** One try splits a message at every place of one kind, up to this many. */
export const MAX_SPLITS = 48

/** Only the start of a large message is searched for places. */
const MAX_SEARCHED_BYTES = 65_536
const [CR, LF] = [13, 10]

function isInsideCharacter(bytes: Uint8Array, at: number): boolean {
  return ((bytes[at] ?? 0) & 0xc0) === 0x80 && (bytes[at - 1] ?? 0) >= 0xc2
}

/** Whether a split just before `at` is of each kind. Bugs hide at few places, so splits are aimed. */
const AIMS: Record<string, (bytes: Uint8Array, at: number, start: number, end: number) => boolean> = {
  'split:characters': isInsideCharacter,
  'split:after-line': (bytes, at) => bytes[at - 1] === LF,
  'split:before-line-end': (bytes, at) => bytes[at] === CR || (bytes[at] === LF && bytes[at - 1] !== CR),
  'split:inside-line-end': (bytes, at) => bytes[at - 1] === CR && bytes[at] === LF,
  'split:middle': (_, at, start, end) => at > start && at === (start + end) >> 1,
}

export const SPLITS: readonly string[] = Object.keys(AIMS)

/** The places from `start` to `end` at which a fault splits these bytes. */
export function splitPlaces(fault: string, bytes: Uint8Array, start = 0, end = bytes.length): number[] {
  const aim = AIMS[fault]
  const last = Math.min(end, start + MAX_SEARCHED_BYTES)
  const places: number[] = []
  for (let at = Math.max(start, 1); aim && at < last && places.length < MAX_SPLITS; at++) {
    if (aim(bytes, at, start, last)) places.push(at)
  }
  return places
}

/** How many bytes a short write takes: up to the inside of a character if there is one, or else half. */
export function shortLength(bytes: Uint8Array): number {
  return splitPlaces('split:characters', bytes)[0] ?? bytes.length >> 1
}
