import { projectPath, userFrames } from '@ordeal/core'
import { ordealCommand } from '@ordeal/project'
import { isStrong, type MergedFinding, rankOf } from '@ordeal/scan'
import { oneLine } from './wording.ts'

/** A finding as `--json`, reports and saved bundles give it. */
export type Reported = {
  finding_id: string
  kind: string
  check: string
  strength: MergedFinding['strength']
  summary: string
  module: string
  target: string
  /** The other exports that run into the same defect. */
  also: string[]
  proof: {
    witness: string
    /** Set if shrinking ran out of time, so that a smaller witness may exist. */
    partly_shrunk?: true
    legitimacy: string
    replays: MergedFinding['replays'] | null
    /** 1 for evidence. For a candidate it is a rule of thumb that sets the order, and no probability. */
    confidence: number
    failure_path: string[]
    impact: string
    demotion_reason: string | null
    /** The command that replays the saved call. For a finding that is not saved, it is the same as `search`. */
    reproduce: string
    /** The command that searches for it again, which needs no saved file. */
    search: string
  }
}

const IMPACTS: Record<string, string> = {
  raised_error: 'A caller with this input gets an error that nobody wrote, and that it does not expect.',
  dependency_error: "A dependency's error reaches the caller, for only a few inputs.",
  hang: 'One such input blocks the event loop or fills the memory, and so stops the whole process.',
  lost_worker: 'One such input ends the whole process.',
  stack_overflow: 'A caller with this input gets a RangeError from deep inside the call.',
  declared_type: 'Callers trust the declared type, so they fail later and far from the cause.',
  violated_property: 'Something that the code itself declares is untrue.',
  nan: 'NaN spreads silently through later arithmetic and comparisons.',
  changed_argument: "The caller's own data changes, with nothing to warn of it.",
  prototype_pollution: 'Whoever controls this input can change how every object in the process behaves.',
  property: 'Callers who rely on the usual behaviour get a wrong result for a few inputs.',
  relation: 'Data that passes through both functions does not come out as it should.',
  contract: 'A contract that was declared or asked for does not hold.',
}

/** How a scan was run, as far as its findings depend on it. */
export interface ScanOrigin {
  root: string
  seed: number
  /** The flags that any repeat of it needs, besides the seed and the count. */
  flags: readonly string[]
}

/** The arguments of `ordeal scan` that find it again, from the project's root. */
export function scanArguments(
  { module, target, examples }: MergedFinding,
  { seed, flags }: ScanOrigin,
): string[] {
  const count = examples === undefined ? [] : ['-n', String(examples)]
  return [
    module.startsWith('-') ? `./${module}` : module,
    '--target',
    target,
    '--seed',
    String(seed),
    ...count,
    ...flags,
  ]
}

/** Gives a finding its proof bundle. */
export function reported(finding: MergedFinding, origin: ScanOrigin): Reported {
  const { id, kind, check, strength, module, target, also, call, what, doubt, stack } = finding
  const frames = userFrames({ stack }).map(({ method, file, line, column }) => {
    const place = `${projectPath(origin.root, file)}:${line}:${column}`
    return /^(eval)?$/.test(method) ? place : `${method.replace(/^Module\./, '')} (${place})`
  })
  // A plain scan only counts its weak candidates.
  const listing = strength === 'candidate' && !isStrong(finding) ? ['--verbose'] : []
  const search = ordealCommand(['scan', ...scanArguments(finding, origin), ...listing])
  return {
    finding_id: id,
    kind,
    check,
    strength,
    summary: `${target} ${oneLine(what)}`,
    module,
    target,
    also,
    proof: {
      witness: call,
      ...(finding.isPartlyShrunk && { partly_shrunk: true }),
      legitimacy:
        finding.legitimacy ??
        'The arguments were generated from the declared types, or come from ordeal.toml.',
      replays: finding.replays ?? null,
      confidence: Math.round(100 * Math.max(0, Math.min(1, rankOf(finding)))) / 100,
      failure_path: frames,
      impact: IMPACTS[kind === 'crash' ? check : kind] ?? '',
      demotion_reason: doubt ?? null,
      reproduce: search,
      search,
    },
  }
}
