import { enterSurroundings } from '../call/surroundings.ts'
import type { NewFinding } from '../findings/finding.ts'
import { checkName, isIgnored } from '../findings/settle.ts'
import type { JobContext } from '../job-context.ts'
import type { Outcome } from '../outcome.ts'
import { inverseOf } from './inverses.ts'
import { minedOf, optionsOf } from './mine-jobs.ts'
import { type Suspicion, suspicionsOf } from './suspicions.ts'

const PLAUSIBILITY = { relation: 0.6, property: 0.25 }

/** The candidates that laws add to the scan of one function. */
export async function scanLaws(context: JobContext, outcome: Outcome): Promise<NewFinding[]> {
  const { target, siblings, scan, label } = context
  const isSlow = outcome.findings.some(({ check }) => check === 'hang')
  // On a new object for each call, only a method that takes something and gives something has laws.
  const isAboutState = target.member && target.signatures.every(({ parameters }) => parameters.length === 0)
  const f =
    outcome.blocked || isSlow || target.isClass || isAboutState ? undefined : await minedOf(context, target)
  if (!f || 'kind' in f) return []
  const isWanted = !isIgnored(scan, { module: label, target: target.name }, 'relation', 'round_trip')
  const inverse = isWanted ? inverseOf(target, siblings) : undefined
  const g = inverse && (await minedOf(context, inverse))
  const world = enterSurroundings()
  try {
    const found = await suspicionsOf(f, g && 'kind' in g ? undefined : g, world, optionsOf(context))
    return found.map((one) =>
      findingOf(one, inverse && one.kind === 'relation' ? [target, inverse] : [target]),
    )
  } finally {
    world.leave()
  }
}

function findingOf(
  { kind, law, call, what, doubt, expected }: Suspicion,
  used: JobContext['siblings'],
): NewFinding {
  const wait = used.some(({ signatures }) =>
    signatures.some(({ returnsText }) => /Promise/.test(returnsText)),
  )
  const statement = wait
    ? `expect(await ${call}).toEqual(await ${expected})`
    : `expect(${call}).toEqual(${expected})`
  const imports = [...new Set(used.map(({ name }) => name.split('.')[0] as string))]
  return {
    kind,
    check: checkName(law),
    strength: 'candidate',
    what,
    call,
    doubt,
    plausibility: PLAUSIBILITY[kind],
    // A callback with several answers, or a value cut short, is shown for people and is not code.
    ...(/\/\* by args|\bdefault[(.]|… \(\d+ characters\)/.test(statement)
      ? {}
      : { regression: { imports, statements: [statement] } }),
  }
}
