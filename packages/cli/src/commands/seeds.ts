import { existsSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import { ConfigError } from '@ordeal/config'
import { FailureStore, isModelFailure } from '@ordeal/failures'
import type { Invocation } from '../command.ts'
import { CommandPlace } from '../explorer/place.ts'
import { pruned } from '../failures/prune.ts'
import { replayFailures } from '../failures/replay-failures.ts'
import { type Seed, seedsAnswer } from '../failures/seeds-answer.ts'
import { respond } from '../output/respond.ts'

/** `ordeal seeds`. */
export function run(invocation: Invocation): Promise<number> {
  return respond('seeds', invocation, async (signal) => {
    const { flags } = invocation
    const place = new CommandPlace(invocation)
    const { config } = place
    const chosen = typeof flags.dir === 'string' ? place.resolve(flags.dir) : undefined
    if (chosen && !existsSync(chosen)) throw new ConfigError(`--dir: there is no folder ${flags.dir}.`)
    const dir = chosen ?? resolve(config.root, config.report.corpus_dir)
    const { failures, unreadable } = new FailureStore(config, {
      traceFolders: chosen ? [chosen] : undefined,
    }).list()
    const isInFolder = ({ path }: { path: string }): boolean => path === dir || dirname(path) === dir
    const own = failures.filter((saved) => isInFolder(saved) && isModelFailure(saved.failure))
    // `traces_dir` holds copies of what the corpus has.
    const ids = new Set(own.map(({ failure }) => failure.id))
    const others = failures.filter((saved) => !ids.has(saved.failure.id) && (!chosen || isInFolder(saved)))
    const named = own.map((saved) => ({ ...saved, name: place.shown(saved.path) }))
    const traces: Seed[] = flags['prune-fixed']
      ? (await replayFailures(place, named, signal)).map(pruned)
      : named
    const shown = <File extends { path: string }>(file: File): File => ({
      ...file,
      path: place.shown(file.path),
    })
    return seedsAnswer({
      dir: place.shown(dir),
      traces,
      isPruned: flags['prune-fixed'] === true && traces.length > 0,
      unreadable: unreadable.filter(isInFolder).map(shown),
      others: others.map(shown),
      othersUnreadable: chosen ? [] : unreadable.filter((file) => !isInFolder(file)).map(shown),
    })
  })
}
