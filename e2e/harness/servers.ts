import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { chownSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs'
import { createServer } from 'node:net'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { findProgram, missingServers } from '../../scripts/servers.js'

export const skipsServers = missingServers().length > 0 && !process.env.E2E_NEEDS_SERVERS

const NOBODY = 65534

async function unusedPort() {
  const probe = createServer().listen(0, '127.0.0.1')
  await once(probe, 'listening')
  const { port } = probe.address()
  await once(probe.close(), 'close')
  return port
}

/** Runs a server in a folder of its own until `stop`. `prepare` gives its arguments. */
async function serve(program, readyText, prepare) {
  const folder = mkdtempSync(join(tmpdir(), 'ordeal-server-'))
  // PostgreSQL refuses to run as root.
  const user = process.getuid?.() === 0 ? { uid: NOBODY, gid: NOBODY } : {}
  if (user.uid) chownSync(folder, NOBODY, NOBODY)
  const options = { cwd: folder, env: { ...process.env, LC_ALL: 'C' }, ...user }
  const port = await unusedPort()
  const child = spawn(findProgram(program), prepare(port, options), options)
  const exit = once(child, 'exit')
  let log = ''
  const ready = new Promise((resolve) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (chunk) => {
        log = (log + chunk).slice(-10_000)
        if (log.includes(readyText)) resolve(true)
      })
    }
  })
  if ((await Promise.race([ready, exit])) !== true) throw new Error(`${program} did not start:\n${log}`)
  const stop = async () => {
    child.kill(program === 'mariadbd' ? 'SIGKILL' : 'SIGINT')
    await exit
    rmSync(folder, { recursive: true })
  }
  return { port, stop }
}

export const startPostgres = () =>
  serve('postgres', 'ready to accept connections', (port, options) => {
    execFileSync(
      findProgram('initdb'),
      ['--username=app', '--auth=trust', '--no-sync', '--encoding=UTF8', 'data'],
      options,
    )
    return ['-D', 'data', '-c', `port=${port}`, '-c', 'unix_socket_directories=', '-c', 'fsync=off']
  })

/** It has the database `app`, and lets anyone in. With no system tables to make, it starts in a second. */
export const startMariadb = () =>
  serve('mariadbd', 'ready for connections', (port, { cwd, uid }) => {
    mkdirSync(join(cwd, 'app'))
    if (uid) chownSync(join(cwd, 'app'), NOBODY, NOBODY)
    return [
      '--no-defaults',
      `--datadir=${cwd}`,
      `--socket=${join(cwd, 'socket')}`,
      `--port=${port}`,
      '--bind-address=127.0.0.1',
      '--skip-grant-tables',
      '--innodb-log-file-size=8M',
      '--innodb-flush-log-at-trx-commit=0',
    ]
  })

export const startRedis = (password) =>
  serve('redis-server', 'Ready to accept', (port) =>
    `--port ${port} --bind 127.0.0.1 --requirepass ${password}`.split(' '),
  )
