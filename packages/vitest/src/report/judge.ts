import type { Count, SiteKind } from '@ordeal/core'

/** One line of the report. */
export interface PropertyResult {
  readonly name: string
  readonly kind: Exclude<SiteKind, 'buggify'>
  readonly status: 'PASS' | 'FAIL' | 'MISS' | 'OPEN'
  readonly hits: number
  /** The hits at which it held. */
  readonly held: number
  readonly place: string
  readonly details?: string | undefined
}

/** What became of one buggify site. */
export interface SiteResult {
  readonly name: string
  readonly calls: number
  readonly fired: number
  readonly place: string
}

/** What a run showed about the properties and sites of the code under test. */
export interface Judgement {
  readonly properties: readonly PropertyResult[]
  readonly sites: readonly SiteResult[]
  /** Why unmet properties are `OPEN`, if any are. */
  readonly openBecause: string | undefined
  readonly errors: readonly string[]
}

const MORE_PLANS = 'Try more combinations of faults with --chaos-runs 20.'

/** Says why the run could have missed a `sometimes` by bad luck alone. */
function badLuck(sites: readonly Count[]): string | undefined {
  const unfired = sites.find(({ hits, held }) => hits > 0 && held === 0)
  if (unfired) return `the site "${unfired.name}" was reached and never fired. ${MORE_PLANS}`
  const unspared = sites.find(({ hits, held, drawn }) => drawn > 0 && held === hits)
  return unspared && `the site "${unspared.name}" happened to fire at every call. ${MORE_PLANS}`
}

function status({ kind, hits, held }: Count, isOpen: boolean): PropertyResult['status'] {
  if (kind === 'sometimes' || kind === 'reachable') return held > 0 ? 'PASS' : isOpen ? 'OPEN' : 'FAIL'
  if (held < hits) return 'FAIL'
  return kind === 'always' && hits === 0 ? 'MISS' : 'PASS'
}

function clashes(properties: readonly PropertyResult[]): string[] {
  const first = new Map<string, PropertyResult>()
  return properties.flatMap((property) => {
    const other = first.get(property.name)
    if (!other) first.set(property.name, property)
    return other
      ? `"${property.name}" names both ${other.kind} at ${other.place} and ${property.kind} at ${property.place}. Rename one.`
      : []
  })
}

const byPlace = new Intl.Collator('en', { numeric: true })

/** @param incomplete Why the run cannot have met every property, if that is known already. */
export function judge(counts: readonly Count[], incomplete: string | undefined): Judgement {
  const sorted = counts.toSorted((a, b) => byPlace.compare(`${a.place} ${a.name}`, `${b.place} ${b.name}`))
  const sites = sorted.filter(({ kind }) => kind === 'buggify')
  const reason = incomplete ?? badLuck(sites)
  const properties = sorted.flatMap((count): PropertyResult[] => {
    const { name, kind, hits, held, place, details } = count
    return kind === 'buggify'
      ? []
      : [{ name, kind, status: status(count, reason !== undefined), hits, held, place, details }]
  })
  return {
    properties,
    sites: sites.map(({ name, hits, held, place }) => ({ name, calls: hits, fired: held, place })),
    openBecause: properties.some((property) => property.status === 'OPEN') ? reason : undefined,
    errors: clashes(properties),
  }
}
