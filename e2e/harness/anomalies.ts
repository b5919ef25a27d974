/** Five classic anomalies over PostgreSQL, with Redis as the cache. With `fixed`, their correct twins. */
export const anomalies = (fixed) => ({
  'app.ts': `import { Redis } from 'ioredis'
import pg from 'pg'
const fixed = ${fixed}
const options = '-c deadlock_timeout=250'
export let pool
export function connect() {
  pool = new pg.Pool({ host: '127.0.0.1', port: process.env.PG_PORT, user: 'app', database: 'postgres', options })
  pool.on('error', () => {}).on('connect', (client) => client.on('error', () => {}))
}
export const redis = new Redis(+process.env.REDIS_PORT, '127.0.0.1', { password: 'password' }).on('error', () => {})

async function transaction(begin, work) {
  const client = await pool.connect()
  let isBroken = true
  try {
    await client.query(begin)
    await work((sql, ...values) => client.query(sql, values).then(({ rows }) => rows))
    await client.query('commit')
    isBroken = false
  } finally {
    client.release(isBroken)
  }
}
export const deposit = (amount) => transaction('begin', async (query) => {
  const [{ balance }] = await query('select balance from accounts where id = 1' + (fixed ? ' for update' : ''))
  await query('update accounts set balance = $1 where id = 1', balance + amount)
})
export const goHome = (name, attempt = 1) => transaction(fixed ? 'begin isolation level serializable' : 'begin', async (query) => {
  const onCall = await query('select name from doctors where on_call')
  if (onCall.length > 1) await query('update doctors set on_call = false where name = $1', name)
}).catch((error) => (error.code === '40001' && attempt < 5 ? goHome(name, attempt + 1) : Promise.reject(error)))
export async function register(name) {
  const { rowCount } = await pool.query('select name from users where name = $1', [name])
  if (rowCount === 0) await pool.query('insert into users values ($1)' + (fixed ? ' on conflict do nothing' : ''), [name])
}
export async function price() {
  const key = 'price:' + (fixed ? await redis.get('version') : '')
  const cached = await redis.get(key)
  if (cached) return Number(cached)
  const { rows } = await pool.query('select balance from accounts where id = 2')
  await redis.set(key, rows[0].balance)
  return rows[0].balance
}
export async function setPrice(value) {
  await pool.query('update accounts set balance = $1 where id = 2', [value])
  await (fixed ? redis.set('version', value) : redis.del('price:'))
}
export const move = (from, to) => transaction('begin', async (query) => {
  for (const id of fixed ? [from, to].sort() : [from, to]) {
    await query('update accounts set balance = balance + $1 where id = $2', id === from ? -1 : 1, id)
  }
})`,
  'app.test.ts': `import { afterAll, beforeAll, beforeEach, expect, test as once } from 'vitest'
import * as app from './app.ts'
const rows = async (sql) => (await app.pool.query(sql)).rows
beforeAll(() => (app.connect(), rows(\`drop table if exists accounts, doctors, users;
  create table accounts (id int, balance int); create table doctors (name text, on_call bool);
  create table users (name text ${fixed ? 'unique' : ''})\`)))
// With one connection open, the first call is done while the second connects, so the race seldom shows.
beforeEach(async () => {
  await app.pool.end()
  app.connect()
  await rows(\`delete from accounts; delete from doctors; delete from users;
    insert into accounts values (1, 0), (2, 0); insert into doctors values ('a', true), ('b', true)\`)
  await app.redis.flushdb()
})
afterAll(() => (app.redis.disconnect(), app.pool.end()))
// A first attempt may meet the race by itself. The sweep is to find it by its own means.
const options = { retry: Number(process.env.RETRIES), repeats: Number(process.env.REPEATS ?? 0) }
const test = (title, ...rest) => {
  for (let copy = 0; copy < Number(process.env.COPIES ?? 1); copy++) once(copy ? title + ' ' + copy : title, ...rest)
}
test('lost update', options, async () => {
  await Promise.all([app.deposit(1), app.deposit(2)])
  expect(await rows('select balance from accounts where id = 1')).toEqual([{ balance: 3 }])
})
test('write skew', options, async () => {
  await Promise.all([app.goHome('a'), app.goHome('b')])
  expect(await rows('select name from doctors where on_call')).toHaveLength(1)
})
test('check then insert', options, async () => {
  await Promise.all([app.register('a'), app.register('a')])
  expect(await rows('select name from users')).toHaveLength(1)
})
test('stale cache fill', options, async () => {
  await Promise.all([app.price(), app.setPrice(7)])
  expect(await app.price()).toBe(7)
})
test('deadlock', options, async () => {
  await Promise.all([app.move(1, 2), app.move(2, 1)])
})`,
})
