// The process of one run for the page. Each is new, so it sees the project's files as they are now.
import type { RunEvent, RunRequest } from '@ordeal/studio'
import { isUsersToFix } from '../exit.ts'
import { CommandPlace } from '../explorer/place.ts'
import { gather } from './gather.ts'

const { request, config }: { request: RunRequest; config?: string } = JSON.parse(process.argv[2] as string)
const controller = new AbortController()
// On Windows, Ctrl-C reaches every process of the terminal. The server's only message is to stop.
for (const event of ['SIGINT', 'SIGTERM', 'message', 'disconnect'])
  process.on(event, () => controller.abort())

const tell = (event: RunEvent): Promise<unknown> =>
  new Promise((sent) => (process.connected ? process.send?.(event, sent) : sent(undefined)))

try {
  const place = new CommandPlace({ flags: { config }, lists: {}, operands: [] })
  const configFlag = config && place.shown(config)
  const shown = { place, configFlag, isConfined: true, signal: controller.signal }
  // The page's paths are from the root, and commands are printed for where the studio was started.
  process.chdir(place.config.root)
  const [section] = await gather([request], {
    ...shown,
    watch: (progress) => tell({ type: 'progress', ...progress }),
    onResult: tell,
  })
  const isEmpty = !section || (section.results.length === 0 && controller.signal.aborted)
  await tell(
    isEmpty ? { type: 'error', message: 'It was cancelled before it began.' } : { type: 'done', section },
  )
} catch (error) {
  if (!isUsersToFix(error)) console.error(error)
  await tell({ type: 'error', message: String(Object(error).message) })
}
// The project's global set-up may have left a server or a timer behind.
process.exit()
