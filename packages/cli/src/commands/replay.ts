import { basename, dirname } from 'node:path'
import { ConfigError } from '@ordeal/config'
import { loadTrace, saveTrace, type Trace } from '@ordeal/core'
import { ordealCommand } from '@ordeal/project'
import type { Replayed } from '@ordeal/vitest'
import type { Invocation } from '../command.ts'
import { wantedTests, writeTests } from '../explorer/generated-tests.ts'
import { CommandPlace } from '../explorer/place.ts'
import { replayAnswer } from '../explorer/replay-answer.ts'
import { respond } from '../output/respond.ts'
import { tryWriting } from '../output/unwritten.ts'

/** `ordeal replay`. */
export function run(invocation: Invocation): Promise<number> {
  return respond('replay', invocation, async (signal) => {
    const { flags, operands } = invocation
    if (operands.length === 0)
      throw new ConfigError(`Name the trace to replay. ${ordealCommand('seeds')} lists the saved ones.`)
    if (flags.output && operands.length > 1)
      throw new ConfigError('--output saves one trace, so name only one.')
    const place = new CommandPlace(invocation)
    const output = place.output('output')
    const wishes = {
      shrink: flags.shrink === true,
      explain: flags.explain === true,
      test: wantedTests(invocation, place),
    }
    const saved = operands.map((path) => ({ path, trace: loadTrace(path) }))
    const traces = saved.map(({ trace }) => trace)
    const replays = (await place.replay(signal, saved, wishes)).map(({ replayed }) => replayed)
    const artifacts = [...writeTests(wishes.test, traces, replays, place)]
    if (output && replays[0]?.status === 'reproduced') {
      const { trace } = replays[0]
      const options = { filename: basename(output), overwrite: true }
      if (tryWriting(output, () => saveTrace(trace, dirname(output), options)))
        artifacts.push({ kind: 'trace', path: place.shown(output) })
    }
    return replayAnswer(
      saved.map((each, index) => ({ ...each, replayed: replays[index] as Replayed<Trace> })),
      artifacts,
    )
  })
}
