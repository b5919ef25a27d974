import { join, resolve } from 'node:path'
import { ConfigError } from '@ordeal/config'
import { projectPath, testSource, userFrames } from '@ordeal/core'
import { draftOf, keepFailures, REPLAYS_FOLDER } from '@ordeal/failures'
import { pathFrom } from '@ordeal/files'
import { testFolder } from '@ordeal/project'
import { type Finding, type ModulePlan, type Selection, select } from '@ordeal/scan'
import {
  candidateNote,
  DEFAULT_SEED,
  excerptAt,
  outsideNote,
  placeOfFunction,
  type RunRequest,
  type Section,
  type ShownFailure,
  type SubjectResult,
  unrunResult,
} from '@ordeal/studio'
import {
  describeObstacle,
  openScanner,
  reported,
  type ScanItem,
  type ScanRequest,
  scanFailure,
  verdictOf,
} from '@ordeal/vitest'
import { commandLine } from '../output/command-line.ts'
import type { RunContext } from './run-context.ts'

const STATUSES = {
  clean: 'pass',
  expected: 'pass',
  evidence: 'fail',
  candidate: 'candidate',
  blocked: 'blocked',
} as const

function failureOf(
  finding: Finding,
  declaredAt: string,
  { config, modules, seed }: ScanRequest,
  context: RunContext,
): ShownFailure {
  const { root } = config
  const { configFlag, place } = context
  const flags = typeof configFlag === 'string' ? ['--config', pathFrom(root, place.resolve(configFlag))] : []
  const merged = { ...finding, also: [] }
  const { summary, proof } = reported(merged, { root, seed, flags })
  const record = scanFailure(merged, { root, seed, flags }, modules)
  const [frame] = userFrames(finding).map(({ file, line }) => `${projectPath(root, file)}:${line}`)
  const path = join(root, testFolder(root), `${finding.id}.test.ts`)
  const draft = draftOf(record, { path, root })
  const isKept = record.written && keepFailures(root, [record], REPLAYS_FOLDER).ids.length > 0
  const file = place.shown(root, REPLAYS_FOLDER, `${record.id}.json`)
  return {
    message: summary,
    place: frame,
    counterexample: finding.call,
    doubt:
      finding.strength === 'evidence'
        ? undefined
        : finding.strength === 'candidate'
          ? candidateNote(finding.doubt)
          : `This finding is expected, so it does not fail the scan: it is ${finding.doubt} in ordeal.toml.`,
    steps: [],
    shrinkPath: [],
    source: excerptAt(root, frame) ?? excerptAt(root, declaredAt, 1, 12),
    command: isKept ? commandLine(['replay', file], { config: configFlag }) : proof.reproduce,
    test: typeof draft === 'string' ? undefined : `// ${place.shown(path)}\n${testSource([draft], 'vitest')}`,
  }
}

/** Where an export is declared, which is another file if the module only exports it again. */
function placeOfExport(root: string, { module, name }: ScanItem, plans: readonly ModulePlan[]): string {
  const plan = plans.find(
    ({ label, targets }) => label === module && targets.some((each) => each.name === name),
  )
  const target = plan?.targets.find((each) => each.name === name)
  if (!target || plan?.source.kind === 'package') return module
  return placeOfFunction(root, projectPath(root, target.file), target.declaredAs)
}

function resultOf(
  item: ScanItem,
  plans: readonly ModulePlan[],
  request: ScanRequest,
  context: RunContext,
): SubjectResult {
  const { module, name, findings, blocked, effort, tried } = item
  const place = placeOfExport(request.config.root, item, plans)
  return {
    id: `${module}:${name}`,
    label: name,
    kind: 'scan',
    status: STATUSES[verdictOf(item)],
    place,
    seed: request.seed,
    runs: tried,
    elapsedMs: effort && Math.round(effort.cpuMs),
    notes: blocked ? [`This export was not scanned: ${describeObstacle(name, blocked)}`] : [],
    failures: findings.map((finding) => failureOf(finding, place, request, context)),
    searchTrace: [],
  }
}

/**
 * A module that `[[scan]]` names is scanned as a bare `ordeal scan` would scan it: by each of its entries,
 * and with their mistakes refused. Any other is scanned as an operand of that command.
 */
function selectionOf(module: string, { only, runs }: RunRequest, { place }: RunContext): Selection {
  const { config } = place
  const overrides = runs ? { max_examples: runs } : {}
  const isNamed = (entry: { module: string } | undefined): boolean =>
    entry !== undefined && (entry.module === module || resolve(config.root, entry.module) === resolve(module))
  if (only !== undefined || !config.scan.some(isNamed))
    return select(config, [module], only ? [only] : [], overrides)
  const all = select(config, [], [], overrides)
  const labels = new Set(
    all.modules.flatMap(({ entry, label }) => (isNamed(config.scan[entry]) ? label : [])),
  )
  // Entries past those of the config are implied by its contracts.
  const modules = all.modules.filter(({ entry, label }) =>
    entry < config.scan.length ? isNamed(config.scan[entry]) : labels.has(label),
  )
  return { ...all, modules }
}

/** Scans a file, folder or package, as `ordeal scan` does from the working directory. */
export async function runScan(module: string, asked: RunRequest, context: RunContext): Promise<Section> {
  const { signal, isConfined, watch, onResult } = context
  const { seed = DEFAULT_SEED } = asked
  const selection = selectionOf(module, asked, context)
  const { root } = selection.config
  const modules = selection.modules.filter(
    ({ source }) => !(isConfined && source.kind === 'file' && outsideNote(root, source.id)),
  )
  if (modules.length === 0) throw new ConfigError(`${module} holds only files that are outside the project.`)
  const onItem: ScanRequest['onItem'] = (item, done, total) => {
    watch({ text: `Scanned ${done} of ${total} exports`, share: done / total })
    onResult?.({ type: 'result', result: resultOf(item, scanner.plans, request, context) })
  }
  const request: ScanRequest = { ...selection, modules, seed, signal, onItem }
  watch({ text: 'Reading signatures', share: 0 })
  const scanner = await openScanner(request)
  const { items, errors, interrupted } = await scanner.run({ kind: 'scan' }).finally(() => scanner.close())
  const notes = [
    ...errors,
    ...(interrupted ? ['The scan was cancelled before every export was scanned.'] : []),
  ]
  const rest = unrunResult({ label: 'The rest of the scan', kind: 'scan', seed, notes })
  const results = items.map((item) => resultOf(item, scanner.plans, request, context))
  return { title: `Scan of ${module}`, results: notes.length > 0 ? [...results, rest] : results }
}
