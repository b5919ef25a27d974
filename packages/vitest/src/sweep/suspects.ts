import { inLanes } from '../repeat/lanes.ts'
import { Confirmer } from './confirm.ts'
import type { FileSweep } from './file-sweep.ts'
import { causeOf, failTest, failureOf } from './findings.ts'
import type { Planned } from './plans.ts'
import { addOutcome, type SiteRecord } from './record.ts'
import type { SourceLines } from './source-lines.ts'
import type { SweptTest } from './swept-test.ts'
import { isSign, type Sign } from './verdict.ts'

/** One try that showed a sign. */
interface SuspectTry {
  readonly file: FileSweep
  readonly test: SweptTest
  readonly planned: Planned
  readonly sign: Sign
  readonly site: SiteRecord
}

/** How many of a cause's tries get new workers before it is given up. */
const MAX_ATTEMPTS = 3

/** Evidence first, then the fewest and plainest faults. */
function bySimplicity(a: SuspectTry, b: SuspectTry): number {
  const weight = ({ sign, planned: { firings, isCold } }: SuspectTry): number =>
    (sign.strength === 'evidence' ? 0 : 100) +
    4 * firings.length +
    (firings[0]?.onward ? 2 : 0) +
    (isCold ? 1 : 0)
  return weight(a) - weight(b)
}

/** The signs of a sweep, by cause. None is shown before new workers have confirmed it. */
export class Suspects {
  private readonly causes = new Map<string, SuspectTry[]>()
  private readonly confirmed = new Set<string>()
  private readonly source: SourceLines
  private readonly root: string

  constructor(source: SourceLines, root: string) {
    this.source = source
    this.root = root
  }

  get size(): number {
    return this.causes.size
  }

  add(sighting: SuspectTry): void {
    const id = causeOf(sighting.sign, sighting.test.test, this.source, this.root)
    const sightings = this.causes.get(id) ?? []
    sightings.push(sighting)
    this.causes.set(id, sightings)
  }

  /** Confirms each cause through one of its tests, and books every try that showed it. */
  async settle(isCancelled: () => boolean): Promise<void> {
    for (const sightings of this.causes.values()) sightings.sort(bySimplicity)
    this.foldLongerWays()
    this.foldKin()
    // A test with a race can fail by itself, so a wrong result in it is not known to be a fault's doing.
    const all = [...this.causes.values()].flat()
    const racy = new Set(all.flatMap(({ sign, test }) => (sign.outcome === 'race' ? test.test : [])))
    const isTelling = ({ sign, test }: SuspectTry): boolean =>
      sign.outcome !== 'wrong-result' || !racy.has(test.test)
    for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
      const due = [...this.causes].flatMap(([id, listed]) => {
        const sightings = listed.filter(isTelling)
        // Later attempts go to other tests where there are any.
        const sighting = sightings[Math.ceil((attempt * (sightings.length - 1)) / (MAX_ATTEMPTS - 1))]
        return this.confirmed.has(id) || !sighting || attempt >= sightings.length ? [] : { id, ...sighting }
      })
      const files = [...new Set(due.map(({ file }) => file))]
      await inLanes(files, async (file, lane) => {
        for (const each of due)
          if (each.file === file && !isCancelled()) await this.confirm(each.id, each, lane)
      })
    }
    for (const [id, sightings] of this.causes) {
      for (const { site, sign } of sightings) {
        addOutcome(site, this.confirmed.has(id) ? sign.outcome : 'unconfirmed')
        if (this.confirmed.has(id) && sign.strength === 'evidence') site.evidence++
      }
    }
  }

  /** Two faults that fail a test just as one fault does are a longer way to the same cause. */
  private foldLongerWays(): void {
    const isSingle = ({ planned }: SuspectTry): boolean => planned.firings.length === 1
    const lists = [...this.causes.values()]
    for (const [id, sightings] of this.causes) {
      const [first] = sightings
      if (!first || sightings.some(isSingle) || first.sign.outcome !== 'wrong-result') continue
      const shorter = lists.find((others) =>
        others.some(
          (other) =>
            isSingle(other) && other.test === first.test && other.sign.message === first.sign.message,
        ),
      )
      if (shorter && this.causes.delete(id)) shorter.push(...sightings)
    }
  }

  /** Makes one cause of those that are known to be the same. An id that the user has accepted is the one kept. */
  private foldKin(): void {
    const isExpected = (id: string): boolean =>
      this.causes.get(id)?.[0]?.file.visits.settings.io.expected.includes(id) === true
    const ids = [...this.causes.keys()].sort()
    const kept = new Map<string, SuspectTry[]>()
    for (const id of [...ids.filter(isExpected), ...ids.filter((each) => !isExpected(each))]) {
      const sightings = this.causes.get(id) ?? []
      const kin = sightings[0]?.sign.kin
      if (kin === undefined) continue
      const first = kept.get(kin)
      if (!first) kept.set(kin, sightings)
      else if (this.causes.delete(id)) first.push(...sightings)
    }
  }

  private async confirm(id: string, { file, test, planned }: SuspectTry, lane: number): Promise<void> {
    const trial = { test: test.id, firings: planned.firings, isCold: planned.isCold }
    const fresh = await new Confirmer(file.visits, this.source, lane).confirm(trial)
    const sign = fresh && isSign(fresh.verdict) ? fresh.verdict : undefined
    if (!fresh || !sign) return
    const isKin = sign.kin !== undefined && sign.kin === this.causes.get(id)?.[0]?.sign.kin
    if (!isKin && causeOf(sign, test.test, this.source, this.root) !== id) return
    this.confirmed.add(id)
    const { settings } = file.visits
    const otherTests = new Set(this.causes.get(id)?.map((each) => each.test)).size - 1
    const failure = failureOf({ id, sign, test: test.test, trial, tried: fresh.tried, otherTests }, settings)
    const isExpected = settings.io.expected.includes(id)
    file.findings.push({ ...failure, isExpected })
    if (sign.strength === 'evidence' && !isExpected) await failTest(test.test, failure, this.root)
  }
}
