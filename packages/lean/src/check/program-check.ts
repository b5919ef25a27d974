import { type Config, defaultScan } from '@ordeal/config'
import { hashSeed, show } from '@ordeal/core'
import {
  answerOf,
  extremeIn,
  type JobContext,
  LineProgram,
  type Side,
  type Surroundings,
  settled,
} from '@ordeal/scan'
import type { Target } from '@ordeal/signatures'
import type { Checked, CheckOrder } from './checked.ts'
import { modelTarget, spreadRest, wireArguments } from './model-inputs.ts'
import { withAfter } from './model-side.ts'
import { searchModel } from './search-model.ts'

/** No code of the user's runs in this process, so its clock and its console are left alone. */
const UNTOUCHED: Surroundings = {
  reset() {},
  nextTimer: () => false,
  randoms: [],
  hasParsedJson: false,
  repair: () => undefined,
  leave() {},
}

/** An original that runs in a process of its own, and answers as a model's runner does. */
export interface OriginalProgram {
  command: string[]
  cwd: string
  /** Calls and strings for the search to start from, such as the constants of the source. */
  usage?: Target['usage']
}

/** Holds a model to an original that is a program. A crash on an input of the domain is a disagreement. */
export async function checkProgram(
  order: CheckOrder,
  original: OriginalProgram,
  config: Config,
): Promise<Checked> {
  const { id, name, model } = order
  const program = new LineProgram(original.command, original.cwd)
  const context: JobContext = {
    target: { ...modelTarget(name, model), usage: original.usage },
    ...{ siblings: [], exports: {}, label: id, config, scan: defaultScan(config.root) },
    ...{ seed: hashSeed(order.seed, id), fixtures: new Map(), provisional: false },
    importFile: async () => ({}),
    onCall() {},
  }
  const side: Side = {
    context,
    *act({ input: { args }, limits }) {
      const line = JSON.stringify({ function: name, args: spreadRest(model, wireArguments(model, args)) })
      const reply = yield* settled(program.ask(line, limits.timeMs))
      const result = answerOf(reply)
      if (result.kind === 'outside') return undefined
      if (result.kind === 'broke') program.stop()
      if (result.kind === 'returned' && reply.kind === 'line')
        result.value = withAfter(result.value, JSON.parse(reply.line).after)
      return { call: `${name}(${args.map(show).join(', ')})`, result, oddity: extremeIn(args) }
    },
  }
  return searchModel(order, side, UNTOUCHED).finally(() => program.stop())
}
