import { spawn } from 'node:child_process'
import { resolve } from 'node:path'
import { ConfigError } from '@ordeal/config'
import {
  type Backend,
  builtAssets,
  openRecord,
  pageHtml,
  readCatalog,
  savedResult,
  serve,
} from '@ordeal/studio'
import type { Invocation } from '../command.ts'
import { CommandPlace } from '../explorer/place.ts'
import { replayById } from '../studio/run-context.ts'
import { readSaved } from '../studio/run-in-project.ts'
import { runForPage } from '../studio/studio-job.ts'

const DEFAULT_PORT = 4173
const OPENERS: Partial<Record<NodeJS.Platform, [string, ...string[]]>> = {
  darwin: ['open'],
  win32: ['rundll32', 'url.dll,FileProtocolHandler'],
}

function parsePort(given: Invocation['flags'][string]): number {
  if (given === undefined) return DEFAULT_PORT
  if (/^\d{1,5}$/.test(String(given)) && Number(given) <= 65_535) return Number(given)
  throw new ConfigError(`--port must be a whole number from 0 to 65535, not ${JSON.stringify(given)}.`)
}

/** The browser has to outlive the studio, so it is not started by `launch`, which ends all that it starts. */
function openBrowser(url: string): void {
  const [command, ...args] = OPENERS[process.platform] ?? ['xdg-open']
  const complain = (): void => console.error('ordeal: no browser could be opened. Open the link yourself.')
  spawn(command, [...args, url], { stdio: 'ignore', detached: true })
    .on('error', complain)
    .on('exit', (code) => code !== 0 && complain())
    .unref()
}

function backendFor(invocation: Invocation): Backend {
  const { config: configFlag } = invocation.flags
  const place = new CommandPlace(invocation)
  const { root } = place.config
  const config = typeof configFlag === 'string' ? place.resolve(configFlag) : undefined
  return {
    root,
    page: pageHtml(builtAssets()),
    // A new place reads the config again, which may have been edited.
    catalog: () => readCatalog(new CommandPlace(invocation).config),
    open(subject) {
      if (subject.kind === 'failure' || subject.kind === 'io-map')
        return openRecord(new CommandPlace(invocation).config, subject, replayById(configFlag))
      if (subject.kind !== 'trace')
        throw new ConfigError('Only saved failures and the I/O map can be opened without a run.')
      const saved = readSaved(root, resolve(root, subject.file), { place, configFlag })
      return { title: subject.file, results: [savedResult(saved)] }
    },
    run: (request, tell, signal) => runForPage({ request, config }, tell, signal),
  }
}

/** `ordeal ui`. */
export async function run(invocation: Invocation): Promise<number> {
  const studio = await serve(backendFor(invocation), parsePort(invocation.flags.port))
  const stopped = new Promise((stop) => process.on('SIGINT', stop).on('SIGTERM', stop))
  console.log(
    `ordeal studio: ${studio.url}\nAnyone with this link can run this project's code, so keep it to yourself. Press Ctrl-C to stop the studio.`,
  )
  if (invocation.flags.open) openBrowser(studio.url)
  await stopped
  await studio.close()
  return 0
}
