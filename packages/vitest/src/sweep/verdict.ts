import type { Strength, Symptom } from '@ordeal/failures'
import { isHarmless, REFUSAL_TEXT } from '@ordeal/io'
import { bareSite } from './child/site-names.ts'
import type { Kept, TryReport } from './messages.ts'
import { awaitsTogether, delaysOnlyStart, isSerial } from './races.ts'
import type { SourceLines } from './source-lines.ts'

/** A try in which the code did something wrong, or may have. */
export interface Sign {
  readonly outcome: Symptom
  readonly strength: Strength
  readonly message: string
  /** The line that is most to blame. */
  readonly place: string | undefined
  /** Tells apart the causes that have the same symptom at the same place. */
  readonly variant: string
  /** Equal for signs that have one cause, though they blame different lines. */
  readonly kin?: string
  /** What the fault struck, where `place` is that of the fault. */
  readonly target?: string | undefined
}

/** How a try ended. With `timed out`, the code was still working, or a wait was the test's own. */
export type SweepVerdict = Sign | { readonly outcome: 'survived' | 'reported' | 'not fired' | 'timed out' }

/** What the checks go by: a try with faults, and a clean one of the same test. */
interface Case {
  readonly tried: TryReport
  readonly clean: TryReport
  readonly source: SourceLines
  /** Where the last fault struck. */
  readonly place: string | undefined
  readonly isHarmless: boolean
}

type VerdictRule = (given: Case) => SweepVerdict | undefined

/** These assertions are about how the code worked, or about its errors, and a fault rightly changes both. */
const ABOUT_CALLS =
  /\bbe(en)? (last |successfully )?called|to have (last )?(returned|resolved)|to throw|instead of (rejecting|resolving)|number of assertions|any number of assertion/
const ABOUT_ERRORS =
  /\.rejects\b|toThrow|[Ee]rr(or)?s?\b|\b(ok|exitCode|signal|killed|success|failed)\b|(Count|[Cc]alls|[Aa]ttempts)\b/
const CATCHES = /\.catch\((?!\s*(reject|done)\b)|\}\s*catch\b|allSettled/
const RETURNS = /\breturn\b|\basync\b|^[^(]*\([^)]*\)[^=(]*=>/
const CLOSED_BY_HOOKS = ['file descriptor', 'child process']
const READS_CHUNKS = /getReader\(|\.(on|once)\(\s*['"]data['"]/

export function isSign(verdict: SweepVerdict): verdict is Sign {
  return 'strength' in verdict
}

/** Whether a try with no fault passed, and so can be compared with. */
export function isHealthy({ failure, hasFailedTeardown, crashes, violations, hosts }: TryReport): boolean {
  return !failure && !hasFailedTeardown && crashes.length + violations.length + hosts.length === 0
}

function evidence(outcome: Symptom, message: string, place: string | undefined, variant = ''): Sign {
  return { outcome, strength: 'evidence', message, place, variant }
}

function candidate(...args: Parameters<typeof evidence>): Sign {
  return { ...evidence(...args), strength: 'candidate' }
}

const property: VerdictRule = ({ tried: { violations }, place }) =>
  violations[0] && evidence('property', violations[0].message, violations[0].place ?? place)

const crash: VerdictRule = ({ tried, source, place }) => {
  const found = tried.crashes.find(
    (each) => !each.isTests && !(each.mayBeReturned && RETURNS.test(source.statement(each.place))),
  )
  if (!found) return undefined
  // `if (error) throw error` in a callback of the test's is how that test hears of an error.
  if (found.isRethrown && /\bthrow e\w*/.test(source.test(tried.entry))) return { outcome: 'reported' }
  const inPackage = found.thrownIn ? ` (thrown in ${found.thrownIn})` : ''
  const sign = evidence('crash', `${found.kind}, ${found.message}${inPackage}`, found.place ?? place)
  return found.thrownIn ? { ...sign, kin: sign.message } : sign
}

/** A program that runs once may mean to end so, since its caller does learn of the error. */
function childCrash(isService: boolean): VerdictRule {
  return ({ tried, clean, place }) => {
    const found = tried.childCrashes
      ?.filter((each) => each.isService === isService && !each.isExcused)
      .find((each) => !clean.childCrashes?.some((usual) => usual.place === each.place))
    if (!found) return undefined
    const stack = found.stack.length > 0 ? ` (at ${found.stack.join(', ')})` : ''
    const message = `${found.kind} in ${found.child}, ${found.message}${stack}`
    return (isService ? evidence : candidate)('crash', message, found.place ?? place)
  }
}

/** A key that is set if absent may be a mark that is meant to stay. It is a lock if a clean run gives it back. */
function isOnlyMark({ kind, name, place }: Kept, clean: TryReport): boolean {
  if (kind !== 'lock with no expiry') return false
  const isTaken = clean.sites.some((seen) => bareSite(seen.site) === name && seen.place === place)
  return !isTaken || clean.kept.some((kept) => kept.name === name && kept.place === place)
}

/** A test that has failed never gets to close what it was handed, so then only the failed call's own count. */
const leak: VerdictRule = ({ tried, clean }) => {
  const usual = clean.kept.map(({ kind, place }) => `${kind} ${place}`)
  const extra = tried.kept.filter(({ kind, place }) => {
    const index = usual.indexOf(`${kind} ${place}`)
    return index < 0 || !usual.splice(index, 1)
  })
  const isOwed = extra.filter((kept) => (kept.isOfFaultedCall || !tried.failure) && !isOnlyMark(kept, clean))
  const found = isOwed.find(({ kind }) => kind === 'pool connection') ?? isOwed[0]
  if (!found) return undefined
  const article = found.kind.startsWith('o') ? 'an' : 'a'
  const message = `${article} ${found.kind} (${found.name}), from ${found.place}, is left behind`
  // A clean-up hook that has thrown may have stopped before it closed what the test was handed.
  if (tried.hasFailedTeardown && CLOSED_BY_HOOKS.includes(found.kind))
    return candidate(
      'leak',
      `${message}, but a clean-up hook of the test failed first`,
      found.place,
      found.kind,
    )
  return evidence('leak', message, found.place, found.kind)
}

const repeatedEffect: VerdictRule = (given) => {
  const { tried, clean } = given
  // A transaction that is made again may hold new ids and times, so its writes need not be equal.
  const isRecommitted = tried.fired[0]?.fault === 'lost-commit' && wasRetried(given)
  for (const { site, count, repeats } of tried.effects) {
    const usual = clean.effects.find((effect) => effect.site === site)
    if (!usual || count <= usual.count) continue
    const isStruck = tried.fired.some((step) => step.site === site)
    const isDoubled =
      isRecommitted && count <= 2 * usual.count && site.split(':')[0] === tried.fired[0]?.site.split(':')[0]
    if (repeats <= usual.repeats && !isStruck && !isDoubled) continue
    const key = /^(http|fetch)/.test(site) ? ', with no idempotency key in common' : ''
    const message = `${site} took effect ${count} times in place of ${usual.count}${key}`
    return evidence('repeated-effect', message, usual.place)
  }
  return undefined
}

/** The client that went away is the test's own, so whatever the test then does says nothing of the server. */
const lostClient: VerdictRule = ({ tried }) => {
  if (!tried.fired.some(({ isAccepted, fault }) => isAccepted && !isHarmless(fault))) return undefined
  return { outcome: tried.failure ? 'reported' : 'survived' }
}

const hang: VerdictRule = (given) => {
  const { tried, source, place } = given
  const { stall, failure, ownPromise } = tried
  if (!stall && failure?.kind !== 'timeout') return undefined
  if (tried.crashes.length > 0 || tried.hasToldTest) return { outcome: 'reported' }
  if (stall?.kind !== 'idle' || (stall.isInTeardown && failure)) return { outcome: 'timed out' }
  const beat = stall.heartbeat ? ` The timer from ${stall.heartbeat} keeps firing, to no effect.` : ''
  const message = `${stall.isInTeardown ? 'a hook' : 'the test'} waits, and nothing can wake it.${beat}`
  // A transaction that cannot be rolled back hangs in the same way, whichever of its statements was cut.
  const last = tried.fired.at(-1)
  const sql = /^(postgres|mysql):/.exec(last?.site ?? '')?.[0]
  const kin = sql && tried.entry ? { kin: `${tried.entry} ${sql} ${last?.fault}` } : {}
  if (ownPromise === undefined || given.isHarmless) return { ...evidence('hang', message, place), ...kin }
  // A test that waits only for success waits for ever when there is none.
  const hearsErrors = /\breject\b|['"]error['"]/.test(source.test(ownPromise))
  return hearsErrors ? candidate('hang', message, place) : { outcome: 'timed out' }
}

const damagedFile: VerdictRule = ({ tried: { damaged }, place }) =>
  damaged[0] === undefined
    ? undefined
    : candidate('damaged-file', `${damaged[0]} has lost its old content, and does not have the new`, place)

/** Whether the operation that was faulted was then made more often than in the clean run. */
function wasRetried({ tried, clean }: Case): boolean {
  const calls = ({ sites }: TryReport): number =>
    Math.max(0, ...sites.filter(({ site }) => site === tried.fired[0]?.site).map(({ last }) => last.call))
  return calls(tried) > calls(clean)
}

function wasReported(given: Case): boolean {
  const { tried, clean, source } = given
  const { failure } = tried
  if (failure?.kind !== 'assertion' || tried.hasToldTest || tried.crashes.length > 0) return true
  if (tried.highestStatus >= 500) return true
  // A test of a refusal may well get another error. But a service that now refuses nothing has hidden one.
  const isAtDatabase = tried.fired.every(({ site }) => /^(postgres|mysql|redis|sqlite):/.test(site))
  if (clean.highestStatus >= 400 && (tried.highestStatus >= 400 || !isAtDatabase)) return true
  const isRefused = tried.fired.some(({ fault }) => fault === 'error-reply')
  if (isRefused && (/\b503\b/.test(failure.message) || failure.message.includes(REFUSAL_TEXT))) return true
  // A test that counts in a variable of its own rightly counts more after a retry.
  const [, actual, expected] = /^expected \+?(\d+) to (?:\w+ )+\+?(\d+)/.exec(failure.message) ?? []
  if (
    wasRetried(given) &&
    Number(actual) > Number(expected) &&
    /expect\(\w+\)/.test(source.statement(failure.place))
  )
    return true
  const statement = source.statement(failure.place)
  return (
    ABOUT_CALLS.test(failure.message) ||
    ABOUT_ERRORS.test(statement) ||
    CATCHES.test(source.test(failure.place))
  )
}

const wrongResult: VerdictRule = (given) => {
  const { tried, source, place } = given
  const { failure } = tried
  if (!failure) return { outcome: tried.crashes.length > 0 ? 'reported' : 'survived' }
  const message = failure.place ? `${failure.message} (${failure.place})` : failure.message
  if (!given.isHarmless) {
    if (wasReported(given)) return { outcome: 'reported' }
    return candidate(
      'wrong-result',
      `no error was reported, and ${message}`,
      place,
      wasRetried(given) ? 'retried' : 'failing',
    )
  }
  // A test that looks at single chunks may itself be what cannot cope with a split.
  const strength = READS_CHUNKS.test(source.test(failure.place)) ? candidate : evidence
  return strength('wrong-result', `no byte was lost, and yet ${message}`, place, 'harmless')
}

/** Whether an assertion found the values that it wanted, only in another order. */
function isPermutation(message: string): boolean {
  const [, actual, expected] = /^expected \[(.*)\] to [\w ]+ \[(.*)\]/.exec(message) ?? []
  const sorted = (list: string): string =>
    list
      .split(',')
      .map((item) => item.trim())
      .sort()
      .join()
  return (
    actual !== undefined &&
    expected !== undefined &&
    actual !== expected &&
    sorted(actual) === sorted(expected)
  )
}

/** Nothing fails in such a try but by its order, which could have come about by itself. */
const race: VerdictRule = ({ tried, source, place }) => {
  if (tried.lanes.length === 0) return undefined
  const { failure, stall, crashes, violations } = tried
  const error = violations[0] ?? crashes.find(({ isTests }) => !isTests) ?? failure
  if (!error) return { outcome: 'survived' }
  if (error === failure && failure.kind === 'timeout' && (stall?.kind !== 'idle' || tried.ownPromise))
    return { outcome: 'timed out' }
  // A test that starts several calls at once and expects a certain one to win has found no bug.
  const isTestsOwn = awaitsTogether(source.test(failure?.place))
  if (isTestsOwn && (isSerial(tried.lanes) || isPermutation(error.message))) return { outcome: 'reported' }
  if (failure?.kind === 'assertion' && ABOUT_CALLS.test(failure.message) && error === failure)
    return { outcome: 'reported' }
  const what = stall && error === failure ? 'the flows wait for each other' : error.message
  // The test may rely on the head start that it gives one call.
  const strength = tried.isGathered && delaysOnlyStart(tried.lanes) ? candidate : evidence
  return strength('race', `in another order, ${what}${error.place ? ` (${error.place})` : ''}`, place)
}

/** The first that has a verdict decides. A leak goes before the hang that it causes. */
const CHECKS: readonly VerdictRule[] = [
  race,
  property,
  crash,
  childCrash(true),
  leak,
  repeatedEffect,
  childCrash(false),
  lostClient,
  hang,
  damagedFile,
  wrongResult,
]

/** Judges a try by a clean one of the same test. Under a failing fault, a failed test alone means nothing. */
export function judgeTry(tried: TryReport, clean: TryReport, source: SourceLines): SweepVerdict {
  if (tried.fired.length === 0) return { outcome: 'not fired' }
  // It went on to a host that we kept it from, so the fault was not the only one.
  if (tried.hosts.length > 0) return { outcome: 'reported' }
  const given: Case = {
    tried,
    clean,
    source,
    place: tried.fired.at(-1)?.place,
    isHarmless: tried.fired.every(({ fault }) => isHarmless(fault)),
  }
  for (const check of CHECKS) {
    const verdict = check(given)
    if (!verdict) continue
    const isAtFault =
      isSign(verdict) && ['hang', 'wrong-result', 'damaged-file', 'race'].includes(verdict.outcome)
    const target = bareSite(tried.fired.at(-1)?.site ?? '').replace(/^fs: \w+ /, '')
    return isAtFault ? { ...verdict, target } : verdict
  }
  return { outcome: 'survived' }
}
