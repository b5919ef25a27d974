// Node loads this first in each child of a swept test. A tool such as npm loads nothing more of ours.
import { appendFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { getEnvironmentData, isMainThread, setEnvironmentData } from 'node:worker_threads'
import { preloadOption, programOf, TICKET_KEY, type Ticket } from '@ordeal/io'
import { FILES, type Said } from './messages.ts'

/** Leaves the environment as it would have been without us. */
function restoreEnvironment({ preload }: Ticket): void {
  const options = process.env.NODE_OPTIONS?.replace(preloadOption(preload), '').trim()
  if (options) process.env.NODE_OPTIONS = options
  else delete process.env.NODE_OPTIONS
  delete process.env[TICKET_KEY]
}

function follow(ticket: Ticket, name: string): void {
  const agent = createRequire(ticket.preload)('./child-agent.cjs') as typeof import('./agent.ts')
  agent.start(ticket, name)
}

function enterProcess(): void {
  const text = process.env[TICKET_KEY]
  if (text === undefined || Number.parseInt(process.versions.node, 10) < 20) return
  const ticket = JSON.parse(text) as Ticket
  const name = programOf(ticket.root, process.argv, process.execArgv)
  // A launcher keeps the ticket for the program that it starts. Code given with `-e` launches nothing.
  if (name !== undefined || process.argv[1] === undefined) restoreEnvironment(ticket)
  if (name !== undefined) follow(ticket, name)
  else {
    const said: Said = ['', '', { kind: 'tool', launch: ticket.launch }]
    appendFileSync(join(ticket.folder, FILES.events), `${JSON.stringify(said)}\n`)
  }
}

function enterThread(): void {
  const given = getEnvironmentData(TICKET_KEY) as { ticket: Ticket; name: string } | undefined
  if (given === undefined) return
  setEnvironmentData(TICKET_KEY, undefined as never)
  if (process.execArgv[1] === given.ticket.preload) process.execArgv.splice(0, 2)
  follow(given.ticket, given.name)
}

try {
  if (isMainThread) enterProcess()
  else enterThread()
} catch {
  // The run is over, or the child may not read the logs. It then runs as it would without us.
}
