import { afterAll, beforeAll } from 'vitest'
import { startMariadb, startPostgres, startRedis } from './servers.ts'

/** Runs servers for the length of a suite. The object that it gives gains their ports, as `PG_PORT` and so on. */
export function useServers({ redisPassword, withMysql = false }, env = {}) {
  const starts = {
    PG_PORT: startPostgres,
    REDIS_PORT: () => startRedis(redisPassword),
    ...(withMysql && { MYSQL_PORT: startMariadb }),
  }
  const servers = []
  beforeAll(() =>
    Promise.all(
      Object.entries(starts).map(async ([name, start]) => {
        const server = await start()
        servers.push(server)
        env[name] = server.port
      }),
    ).then(() => undefined),
  )
  afterAll(() => Promise.all(servers.map((server) => server.stop())))
  return env
}
