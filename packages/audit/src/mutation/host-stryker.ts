import { stripVTControlCharacters } from 'node:util'
import { launch, nodeCommand } from '@ordeal/io'
import { builtFile } from '@ordeal/vitest'
import type { HostNews, HostOrder } from './messages.ts'

/** How Stryker's process ended. */
export type Ending =
  { kind: 'done' } | { kind: 'interrupted' } | { kind: 'failed'; message: string; log: string }

interface Hosting {
  readonly root: string
  readonly env: Record<string, string>
  readonly signal: AbortSignal | undefined
  onNews(news: HostNews): void
}

const MAX_LOG = 20_000

/** Runs Stryker in a process of its own, and leaves none of its workers behind. */
export async function hostStryker(order: HostOrder, { root, env, signal, onNews }: Hosting): Promise<Ending> {
  if (signal?.aborted) return { kind: 'interrupted' }
  const { child, ended, stop } = launch({
    command: nodeCommand(builtFile('stryker-host.js')),
    cwd: root,
    env: { ...process.env, ...env },
    stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
    signal,
  })
  let log = ''
  let last: HostNews | undefined
  for (const stream of [child.stdout, child.stderr])
    stream?.setEncoding('utf8').on('data', (text) => (log = (log + text).slice(0, MAX_LOG)))
  child.on('message', (news: HostNews) => {
    last = news
    onNews(news)
    if (news.kind === 'done' || news.kind === 'failed') stop()
  })
  child.send(order)
  const ending = await ended
  if (last?.kind === 'done') return last
  if (signal?.aborted) return { kind: 'interrupted' }
  const cause = last?.kind === 'failed' ? last : ending
  const message = 'message' in cause ? cause.message : 'Its process ended early.'
  return { kind: 'failed', message, log: stripVTControlCharacters(log) }
}
