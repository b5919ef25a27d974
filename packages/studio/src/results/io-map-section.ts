import { printable } from '@ordeal/core'
import { IO_MAP_FILE, PLAIN_OUTCOMES, readIoMap } from '@ordeal/failures'
import { staysInside } from '@ordeal/files'
import type { IoSites, Section } from '../result.ts'
import { counted, grouped } from '../wording.ts'

type MappedSite = IoSites['sites'][number]

const hasSymptom = ({ outcomes }: MappedSite): boolean => outcomes.some(({ isSymptom }) => isSymptom)

/** The map of the project's last I/O sweep, if one has run. A damaged map is a `ConfigError`. */
export function ioMapSection(root: string): Section | undefined {
  const map = staysInside(root, IO_MAP_FILE) ? readIoMap(root) : undefined
  if (!map) return undefined
  const sites = map.sites.map(
    ({ place, boundary, operation, outcomes }): MappedSite => ({
      place: printable(place),
      boundary: printable(boundary),
      operation: printable(operation),
      outcomes: Object.entries(outcomes)
        .filter(([, count]) => count > 0)
        .sort(([a], [b]) => PLAIN_OUTCOMES.indexOf(a) - PLAIN_OUTCOMES.indexOf(b))
        .map(([name, count]) => ({
          name: printable(name),
          count,
          isSymptom: !PLAIN_OUTCOMES.includes(name),
        })),
    }),
  )
  sites.sort(
    (a, b) =>
      Number(hasSymptom(b)) - Number(hasSymptom(a)) ||
      a.place.localeCompare(b.place, 'en', { numeric: true }),
  )
  const summary = [
    `${counted(map.tries, 'fault')} tried at ${counted(sites.length, 'site')}`,
    `${grouped(sites.filter(hasSymptom).length)} with a symptom`,
    ...(map.untried > 0 ? [`${counted(map.untried, 'fault')} not tried`] : []),
  ].join(', ')
  return { title: 'I/O map', results: [], ioMap: { summary, sites } }
}
