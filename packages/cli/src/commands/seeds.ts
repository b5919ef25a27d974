import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import { ConfigError } from '@ordeal/config'
import { deleteTrace, readTraces } from '@ordeal/core'
import type { Invocation } from '../command.ts'
import { CommandPlace } from '../explorer/place.ts'
import { seedsAnswer } from '../explorer/seeds-answer.ts'
import { respond } from '../output/respond.ts'

/** `ordeal seeds`. */
export function run(invocation: Invocation): Promise<number> {
  return respond('seeds', invocation, async (signal) => {
    const { flags } = invocation
    const place = new CommandPlace(invocation)
    const { root, report } = place.config
    const dir = typeof flags.dir === 'string' ? place.resolve(flags.dir) : resolve(root, report.corpus_dir)
    if (flags.dir && !existsSync(dir)) throw new ConfigError(`--dir: there is no folder ${flags.dir}.`)
    const { traces, unreadable } = readTraces(dir)
    const replays =
      flags['prune-fixed'] && traces.length > 0
        ? (await place.replay(signal, traces)).map(({ replayed }) => replayed)
        : undefined
    for (const [index, { path }] of traces.entries())
      if (replays?.[index]?.status === 'fixed') deleteTrace(path)
    const shown = <File extends { path: string }>(file: File): File => ({
      ...file,
      path: place.shown(file.path),
    })
    return seedsAnswer(
      place.shown(dir),
      { traces: traces.map(shown), unreadable: unreadable.map(shown) },
      replays,
    )
  })
}
