import { basename, dirname } from 'node:path'
import { ConfigError } from '@ordeal/config'
import { saveTrace } from '@ordeal/core'
import { isModelFailure, subjectOf } from '@ordeal/failures'
import { ordealCommand } from '@ordeal/project'
import type { Invocation } from '../command.ts'
import { wantedTests, writeTests } from '../explorer/generated-tests.ts'
import { CommandPlace } from '../explorer/place.ts'
import { replayAnswer } from '../failures/replay-answer.ts'
import { findFailures, replayFailures } from '../failures/replay-failures.ts'
import { respond } from '../output/respond.ts'
import { tryWriting } from '../output/unwritten.ts'

/** `ordeal replay`. */
export function run(invocation: Invocation): Promise<number> {
  return respond('replay', invocation, async (signal) => {
    const { flags, operands } = invocation
    if (operands.length === 0)
      throw new ConfigError(
        `Name the failure to replay, by its id or its file. ${ordealCommand('seeds')} lists the saved ones.`,
      )
    if (flags.output && operands.length > 1)
      throw new ConfigError('--output saves one trace, so name only one.')
    const place = new CommandPlace(invocation)
    const output = place.output('output')
    const wishes = {
      shrink: flags.shrink === true,
      explain: flags.explain === true,
      test: wantedTests(invocation, place),
    }
    const saved = findFailures(place, operands)
    const forTraces = ['shrink', 'explain', 'output'].find((flag) => flags[flag])
    if (forTraces && !saved.some(({ failure }) => isModelFailure(failure))) {
      const hint =
        forTraces === 'explain'
          ? `Run: ${ordealCommand(['explain', operands[0] as string])}`
          : 'Leave it out.'
      throw new ConfigError(
        `--${forTraces} is for the traces of machines, properties and simulations. ${hint}`,
      )
    }
    const done = await replayFailures(place, saved, signal, wishes)
    const drafted = done.map(({ failure, replayed }) => ({ name: subjectOf(failure).name, replayed }))
    const artifacts = [...(await writeTests(wishes.test, drafted, place))]
    const first = done[0]?.replayed
    if (output && first && 'trace' in first) {
      const options = { filename: basename(output), overwrite: true }
      if (tryWriting(output, () => saveTrace(first.trace, dirname(output), options)))
        artifacts.push({ kind: 'trace', path: place.shown(output) })
    }
    return replayAnswer(done, place, artifacts)
  })
}
