import { statSync } from 'node:fs'
import { ConfigError } from '@ordeal/config'
import { checkCoverage, traceFromText, traceToText } from '@ordeal/core'
import { readText } from '@ordeal/files'
import { ordealCommand } from '@ordeal/project'
import * as v from 'valibot'
import { type Exploration, type ModelReport, mergeReports } from './exploration.ts'

const MAX_REPORT_BYTES = 256 * 1024 * 1024

/** An exploration as JSON data that loses nothing: each trace is there as its file would be. */
export function explorationToData({ models, ...rest }: Exploration): object {
  const withTraces = ({ findings, ...model }: ModelReport): object => ({
    ...model,
    findings: findings.map((finding) => ({ ...finding, trace: JSON.parse(traceToText(finding.trace)) })),
  })
  return { ...rest, models: models.map(withTraces) }
}

function schemaFor(path: string): v.GenericSchema<unknown, { raw_details: Exploration }> {
  const count = v.pipe(v.number(), v.minValue(0))
  const place = v.pipe(count, v.integer(), v.minValue(1), v.maxValue(10_000))
  const finding = v.object({
    trace: v.pipe(
      v.unknown(),
      v.transform((data) => traceFromText(JSON.stringify(data), `A trace in ${path}`)),
    ),
    wasSaved: v.boolean(),
    flaky: v.optional(
      v.object({ step: v.number(), reason: v.string(), leak: v.optional(v.picklist(['argument', 'state'])) }),
    ),
  })
  const kind = v.picklist(['buggify', 'always', 'sometimes', 'reachable', 'unreachable'])
  const model = v.object({
    file: v.string(),
    project: v.optional(v.string()),
    name: v.string(),
    elapsedMs: count,
    edges: count,
    coverage: v.pipe(v.unknown(), v.transform(checkCoverage)),
    thresholds: v.optional(v.looseObject({})),
    counts: v.array(
      v.object({ kind, name: v.string(), place: v.string(), hits: count, held: count, drawn: count }),
    ),
    findings: v.array(finding),
    fixed: count,
    warnings: v.array(v.string()),
    error: v.optional(v.string()),
  })
  const shards = v.array(v.object({ index: place, count: place }))
  return v.object({
    schema_version: v.literal(1),
    tool: v.literal('explore'),
    raw_details: v.object({ seed: count, shards, interrupted: v.boolean(), models: v.array(model) }),
  })
}

function readReport(path: string): Exploration {
  if (statSync(path).size > MAX_REPORT_BYTES) throw new ConfigError(`${path} is over the limit of 256 MiB.`)
  const text = readText(path)
  try {
    return v.parse(schemaFor(path), JSON.parse(text)).raw_details
  } catch (error) {
    const [{ input = 0 } = {}] =
      v.isValiError(error) && v.getDotPath(error.issues[0]) === 'schema_version' ? error.issues : []
    if (Number(input) > 1) throw new ConfigError(`${path} is from a newer ordeal. Update ordeal.`)
    const cause = v.isValiError(error)
      ? `${v.getDotPath(error.issues[0]) ?? 'its content'} is missing or wrong`
      : (error as Error).message.replace(/\.$/, '')
    throw new ConfigError(
      `${path} is not a report of this version of ordeal explore: ${cause}. Write one with --json.`,
    )
  }
}

/** Reads the JSON reports of the shards of one search, and gives them as one. */
export function mergeReportFiles(paths: readonly string[]): Exploration {
  const parts = paths.map(readReport)
  const [first] = parts
  if (!first)
    throw new ConfigError(
      `--merge needs the reports to merge: ${ordealCommand('explore --merge a.json b.json')}.`,
    )
  const owners = new Map<number, string>()
  const models = new Map<string, ModelReport>()
  for (const [at, part] of parts.entries()) {
    for (const { index, count } of part.shards) {
      if (part.seed !== first.seed || count !== first.shards[0]?.count) {
        throw new ConfigError(
          `${paths[0]} and ${paths[at]} differ in their seed or number of shards. Merge the shards of one search.`,
        )
      }
      if (owners.has(index))
        throw new ConfigError(
          `${owners.get(index)} and ${paths[at]} both hold shard ${index}/${count}. Leave one out.`,
        )
      owners.set(index, paths[at] as string)
    }
    for (const model of part.models) {
      const key = JSON.stringify([model.file, model.project, model.name])
      const known = models.get(key)
      models.set(key, known ? mergeReports(known, model) : model)
    }
  }
  return {
    seed: first.seed,
    shards: parts.flatMap(({ shards }) => shards).sort((a, b) => a.index - b.index),
    interrupted: parts.some(({ interrupted }) => interrupted),
    models: [...models.values()],
  }
}
