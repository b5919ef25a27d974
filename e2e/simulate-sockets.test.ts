import { readdirSync, readFileSync } from 'node:fs'
import { beforeAll, describe, expect, test } from 'vitest'
import { createProject } from './harness/project.ts'
import { skipsServers } from './harness/servers.ts'
import { useServers } from './harness/use-servers.ts'

const ANOMALIES = ['lost update', 'write skew', 'check then insert', 'stale cache fill', 'lock order']

const files = {
  'src/anomalies.js': readFileSync(new URL('fixtures/anomalies.mjs', import.meta.url), 'utf8'),
  'races.test.ts': `import { connect } from 'node:net'
import { Redis } from 'ioredis'
import { simulate } from 'ordeal/test'
import mysql from 'mysql2/promise'
import pg from 'pg'
import { afterAll, expect } from 'vitest'
import { anomalies, SCHEMA } from './src/anomalies.js'
const server = { host: '127.0.0.1', port: process.env.PG_PORT, user: 'app', database: 'postgres' }
const pool = new pg.Pool({ ...server, options: '-c deadlock_timeout=100ms' })
const connectRedis = () => new Redis(+process.env.REDIS_PORT, '127.0.0.1', { password: 'hush' })
const redis = connectRedis()
await pool.query(SCHEMA.replaceAll('table', 'table if not exists'))
afterAll(async () => { redis.disconnect(); await pool.end() })
const sockets = { sockets: true, seed: 1 }
for (const [name, body] of Object.entries(anomalies(pool, redis))) {
  simulate(name, body(false), { ...sockets, runs: name === 'stale cache fill' ? 50 : 15, shrink: name !== 'lock order' })
  simulate(name + ', fixed', body(true), { ...sockets, runs: 12 })
}
simulate('a lock that nobody frees', async () => {
  const clients = [new pg.Client(server), new pg.Client(server)]
  for (const client of clients) await client.connect()
  await clients[0].query('begin; select pg_advisory_xact_lock(1)')
  try {
    await clients[1].query('select pg_advisory_xact_lock(1)')
  } finally {
    await Promise.all(clients.map((client) => client.end()))
  }
}, { ...sockets, shrink: false, stepTimeoutMs: 1200 })
simulate('a crash frees the locks of a node', async (sim) => {
  const node = sim.node('worker')
  await node.spawn('lock', async () => {
    const client = new pg.Client(server)
    await client.connect()
    await client.query('select pg_advisory_lock(2)')
  })
  setTimeout(() => node.crash(), 1000)
  await pool.query('select pg_advisory_xact_lock(2)')
  expect(node.isUp).toBe(false)
}, { ...sockets, runs: 2 })
simulate('a client that reads through onread', async () => {
  const reply = await new Promise((resolve) => {
    const onread = { buffer: Buffer.alloc(99), callback: (length, bytes) => resolve(String(bytes.subarray(0, length)), socket.end()) }
    const socket = connect({ port: +process.env.REDIS_PORT, host: '127.0.0.1', onread })
    socket.write('*2\\r\\n$3\\r\\nGET\\r\\n$1\\r\\nn\\r\\n')
  })
  expect(reply).toContain('-NOAUTH')
}, { ...sockets, runs: 1 })
simulate('one connection stays in order, and a blocked command lets another go', async () => {
  const worker = connectRedis()
  const [job, ...counts] = await Promise.all([worker.blpop('jobs', 0), redis.del('n'), redis.incr('n'), redis.incr('n'), redis.rpush('jobs', 'a')])
  await worker.quit()
  expect([job, counts.slice(1, 3)]).toEqual([['jobs', 'a'], [1, 2]])
}, { ...sockets, runs: 5 })
const maria = mysql.createPool({ host: '127.0.0.1', port: process.env.MYSQL_PORT, user: 'app', database: 'app' })
afterAll(() => maria.end())
await maria.query('create table if not exists accounts (id int primary key, balance int)')
const inMysql = (lock) => async () => {
  await maria.query('replace into accounts values (1, 0)')
  await Promise.all([1, 2].map(async (amount) => {
    const client = await maria.getConnection()
    await client.beginTransaction()
    const [[{ balance }]] = await client.execute('select balance from accounts where id = ?' + lock, [1])
    await client.execute('update accounts set balance = ?', [balance + amount])
    await client.commit()
    client.release()
  }))
  expect((await maria.query('select balance from accounts'))[0]).toEqual([{ balance: 3 }])
}
simulate('mysql', inMysql(''), { ...sockets, runs: 15 })
simulate('mysql, fixed', inMysql(' for update'), { ...sockets, runs: 6 })
simulate('mysql, with a transaction that is left open', async () => {
  expect((await maria.query('select id from accounts where id = 2 for update nowait'))[0]).toEqual([])
  const client = await maria.getConnection()
  await client.query('begin')
  await client.query('insert into accounts values (2, 0)')
  client.release()
}, { ...sockets, runs: 3 })
`,
}

describe.skipIf(skipsServers)('simulate over real PostgreSQL, MariaDB and Redis', () => {
  const env = useServers({ redisPassword: 'hush', withMysql: true })
  let project
  let run
  const message = (name) => run.tests[name].failureMessages.join('\n')
  beforeAll(async () => {
    project = createProject(files)
    run = await project.results(['--reporter=verbose'], env)
  })

  test('finds each anomaly, and passes all correct code with no warning', () => {
    const failed = Object.keys(run.tests).filter((name) => run.tests[name].status !== 'passed')
    expect(failed, run.output).toEqual([...ANOMALIES, 'a lock that nobody frees', 'mysql'])
    expect(run.output).not.toMatch(/real I\/O escaped|Unhandled/)
  })

  test('shows the statements and commands of each flow without their values, and one preemption', () => {
    expect(message('lost update')).toMatch(
      /│ +select balance from accounts where id = \? returns 1 row {2}src/,
    )
    expect(message('stale cache fill')).toMatch(/DEL balance returns 0[\s\S]*SET balance returns OK/)
    expect(message('check then insert')).toMatch(/The failure needs:\n {2}preemption: [^\n]*\n\n/)
    expect(message('mysql')).toMatch(/│ +update accounts set balance = \? (changes 1 row|takes effect)/)
    expect(message('check then insert')).not.toContain('hush')
  })

  test('says what waits for a lock', () => {
    expect(message('lock order')).toMatch(/waits for a lock in the server[\s\S]*fails with 40P01/)
    expect(message('a lock that nobody frees')).toContain(
      'postgres has not answered select pg_advisory_xact_lock(?)',
    )
  })

  test('replays each race in a fresh process', async () => {
    const seeds = readdirSync(project.path('.ordeal/seeds')).filter((name) => !name.includes('lock'))
    const paths = seeds.map((name) => `.ordeal/seeds/${name}`)
    const { stdout } = await project.ordeal(['replay', ...paths, '--json'], env)
    expect(JSON.parse(stdout).raw_details.replays.map(({ status }) => status)).toEqual(
      Array(5).fill('reproduced'),
    )
  })
})
