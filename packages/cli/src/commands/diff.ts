import { ConfigError, diffFields, parseFlag } from '@ordeal/config'
import { keepFailures } from '@ordeal/failures'
import { pathFrom, writeFileAtomic } from '@ordeal/files'
import { corpusLines, corpusPath, MAX_CASES } from '@ordeal/scan'
import type { Invocation } from '../command.ts'
import { diffFailure } from '../diff/diff-failure.ts'
import { runComparison } from '../diff/run-comparison.ts'
import { type Compared, comparedOf, statusLines } from '../diff/statuses.ts'
import { commandLine } from '../output/command-line.ts'
import { counted } from '../output/counted.ts'
import type { Answer } from '../output/envelope.ts'
import { respond } from '../output/respond.ts'
import { tryWriting } from '../output/unwritten.ts'

function summaryOf(all: readonly Compared[]): string {
  const count = (wanted: Compared['status']): number => all.filter(({ status }) => status === wanted).length
  const rest = all.length - count('agree') - count('differ')
  return `${counted(all.length, 'function')}: ${count('agree')} agree, ${count('differ')} differ${rest > 0 ? `, ${rest} not compared` : ''}.`
}

async function answer(invocation: Invocation, signal: AbortSignal): Promise<Answer> {
  const { flags, operands } = invocation
  const errors = parseFlag(flags, 'errors', diffFields.errors) ?? 'type'
  const corpus = typeof flags.corpus === 'string' ? corpusPath(flags.corpus) : undefined
  const { request, sides, results } = await runComparison(
    invocation,
    { errors, cases: corpus ? MAX_CASES : 0 },
    signal,
  )
  const all = results.items.map(comparedOf)
  if (all.length === 0) throw new ConfigError('The command was interrupted before any function was compared.')
  const lines = all.flatMap(({ name, cases }) => corpusLines(name, cases))
  const isSaved =
    corpus && lines.length > 0 && tryWriting(corpus, () => writeFileAtomic(corpus, lines.join('')))
  const artifacts = isSaved ? [{ kind: 'corpus', path: pathFrom('.', corpus) }] : []
  const written = artifacts.map(({ path }) => `Wrote ${path}: ${counted(lines.length, 'agreed case')}`)
  const repeated = ['seed', 'max-examples', 'errors', 'types', 'config'].flatMap((flag) =>
    flags[flag] === undefined ? [] : `--${flag}=${flags[flag]}`,
  )
  const failures = results.items.flatMap((item) =>
    diffFailure(item, { request, sides, operands, flags: repeated }),
  )
  const kept = keepFailures(request.config.root, failures).ids
  const replays = new Map(
    failures
      .filter(({ id, written, sides }) => written && sides.every(({ source }) => source) && kept.includes(id))
      .map(({ id, target }) => [target, commandLine(['replay', id], { config: flags.config })]),
  )
  const findings = all.flatMap(({ name, disagreement }) => {
    if (!disagreement) return []
    const { call, a, b, oddity = null } = disagreement
    const summary = `${call}: ${operands[0]} ${a}, and ${operands[1]} ${b}`
    return {
      kind: 'disagreement',
      summary,
      function: name,
      call,
      a,
      b,
      oddity,
      replay: replays.get(name) ?? null,
    }
  })
  const isSound =
    results.errors.length === 0 && !results.interrupted && all.some(({ status }) => status === 'agree')
  return {
    status: findings.length > 0 ? 'failed' : isSound ? 'passed' : 'error',
    target: operands.join(' '),
    summary: `${results.interrupted ? 'Interrupted after ' : ''}${summaryOf(all)}`,
    findings,
    artifacts,
    text: [
      statusLines(all, failures, replays).join('\n'),
      ...results.errors,
      ...(corpus && lines.length === 0
        ? ['No corpus was written, because no case on which both sides agree can be written as JSON.']
        : written),
    ].join('\n\n'),
    details: {
      seed: request.seed,
      interrupted: results.interrupted,
      errors: results.errors,
      functions: all.map(({ name, status, note, tried, agreed }) => ({ name, status, note, tried, agreed })),
    },
  }
}

/** `ordeal diff`. */
export function run(invocation: Invocation): Promise<number> {
  return respond('diff', invocation, (signal) => answer(invocation, signal))
}
