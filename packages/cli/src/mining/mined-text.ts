import type { MinedProperty, Mining } from '@ordeal/scan'
import { describeObstacle, oneLine, type ScanItem } from '@ordeal/vitest'
import colors from 'picocolors'
import { counted } from '../output/counted.ts'

/** What an item has mined. One that is blocked, or whose worker was lost, has mined nothing. */
export const miningOf = (item: ScanItem): Mining =>
  (item.details as Mining | undefined) ?? { tried: 0, accepted: 0, properties: [], notChecked: [] }

/** The word for how often a property held. */
function frequency({ held, checked, nearly }: MinedProperty): string {
  return held === checked ? 'ALWAYS' : nearly ? 'NEARLY' : held === 0 ? 'NEVER' : 'PARTLY'
}

const PAINTS: Record<string, (text: string) => string> = {
  ALWAYS: colors.green,
  PASS: colors.green,
  NEARLY: colors.yellow,
  FAIL: colors.red,
}

/** One function's properties: a line each, with its count and its smallest counterexample. */
export function minedText(title: string, item: ScanItem, labelOf = frequency): string {
  const { tried, accepted, properties, notChecked, range, gaveUp } = miningOf(item)
  const lost = item.findings.find(({ check }) => check === 'lost_worker')
  if (lost) return `${title}\n  ${oneLine(lost.call)} ${lost.what}`
  const blocked = item.blocked && `  ${colors.dim('BLOCKED')}  ${describeObstacle(item.name, item.blocked)}`
  if (blocked && properties.length === 0) return `${title}\n${blocked}`
  const named = ({ name, held, checked }: MinedProperty): string => `${name} (${held}/${checked})`
  const width = Math.max(0, ...properties.map((one) => named(one).length))
  const share = ({ held, checked }: MinedProperty): number => held / checked
  const rows = properties
    .toSorted((a, b) => share(b) - share(a))
    .map((one) => {
      const { counterexample: breach } = one
      const label = labelOf(one)
      const text = breach
        ? `${named(one).padEnd(width)}  ${oneLine(breach.call)} ${oneLine(breach.what)}`
        : named(one)
      return `  ${(PAINTS[label] ?? colors.dim)(label.padEnd(6))}  ${text}`
    })
  const rejected = tried > accepted ? `, of which ${tried - accepted} threw or gave no result` : ''
  return [
    `${title}: ${tried > 0 ? counted(tried, 'distinct input') : 'not called'}${rejected}${gaveUp ? '; mining stopped early, because calls went past their limits' : ''}`,
    ...rows,
    range && `  observed range [${range.join(', ')}]`,
    notChecked.length > 0 && colors.dim(`  not checked: ${notChecked.map(({ name }) => name).join('; ')}`),
    blocked,
  ]
    .filter(Boolean)
    .join('\n')
}
