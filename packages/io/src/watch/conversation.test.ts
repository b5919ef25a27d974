import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { Conversation } from './conversation.ts'

const pg = (type, body = '') => {
  const bytes = Buffer.from(`${type}\0\0\0\0${body}`, 'latin1')
  bytes.writeInt32BE(bytes.length - 1, 1)
  return bytes.toString('latin1')
}
const resp = (...words) =>
  `*${words.length}\r\n${words.map((word) => `$${word.length}\r\n${word}\r\n`).join('')}`
const START = ['\0\0\0\x09\0\x03\0\0\0', pg('R', '\0\0\0\0') + pg('Z', 'I')]
const bind = (value) => pg('B', `\0\0\0\0\0\x01\0\0\0${String.fromCharCode(value.length)}${value}\0\0`)
const query = (sql, tag, status) => [pg('Q', `${sql}\0`), pg('C', `${tag}\0`) + pg('Z', status)]

const my = (sequence, body) => String.fromCharCode(body.length, 0, 0, sequence) + body
const ok = (rows, status) => my(1, String.fromCharCode(0, rows, 0, status, 0, 0, 0))
const EOF = my(3, '\xfe\0\0\x02\0')
const MY_START = [my(1, `\0\x02${'\0'.repeat(30)}app\0\0`), ok(0, 2)]

/** Plays turns of [request, reply], cutting each after the first request at the given places. */
function play(turns, cuts = []) {
  const [names, applied, secrets] = [new Set(), [], []]
  const conversation = new Conversation({
    applied: (exchange) => exchange.effect && applied.push(exchange.name),
    secret: (value) => secrets.push(value),
  })
  const feed = (side, text, isCut) => {
    const bytes = Buffer.from(text, 'latin1')
    const places = [0, ...(isCut ? cuts.filter((at) => at < bytes.length) : []), bytes.length].sort(
      (a, b) => a - b,
    )
    for (const [index, end] of places.slice(1).entries()) {
      const parts = conversation[side](bytes.subarray(places[index], end))
      for (const { exchange } of parts) if (exchange) names.add(exchange)
    }
  }
  for (const [index, [request, reply]] of turns.entries()) {
    feed('request', request, index > 0)
    feed('reply', reply, true)
  }
  const { owed, protocol } = conversation
  return { names: [...names].map(({ name }) => name), applied, secrets, owed, protocol: protocol?.name }
}

const CASES = {
  http: {
    turns: [
      [
        'GET /users/42?token=hush1 HTTP/1.1\r\nCookie: sid=hush2\r\n\r\n',
        'HTTP/1.1 304 Same\r\nContent-Length: 9\r\n\r\n',
      ],
      ['HEAD /v2/a HTTP/1.1\r\n\r\n', 'HTTP/1.1 200 OK\r\nContent-Length: 9\r\n\r\n'],
      [
        'POST /orders HTTP/1.1\r\nTransfer-Encoding: chunked\r\n\r\n2\r\nab\r\n0\r\n\r\n',
        'HTTP/1.1 100 Continue\r\n\r\nHTTP/1.1 201 Made\r\nTransfer-Encoding: chunked\r\n\r\n1\r\n\n\r\n0\r\nA: b\r\n\r\n',
      ],
      ['POST /orders HTTP/1.1\r\nContent-Length: 1\r\n\r\nx', 'HTTP/1.1 409 No\r\nContent-Length: 0\r\n\r\n'],
      ['POST /orders/search HTTP/1.1\r\n\r\n', 'HTTP/1.1 200 OK\r\nContent-Length: 2\r\n\r\n[]'],
    ],
    names: ['GET /users/*', 'HEAD /v2/a', 'POST /orders', 'POST /orders', 'POST /orders/search'],
    applied: ['POST /orders'],
  },
  postgres: {
    turns: [
      START,
      [
        pg('P', "\0insert into t values ($1, 'hush2', 7)\0\0\0") + bind('hush1') + pg('E') + pg('S'),
        query('', 'INSERT 0 1', 'I')[1],
      ],
      query('begin', 'BEGIN', 'T'),
      query('update t set n = n + 1', 'UPDATE 1', 'T'),
      query('rollback', 'ROLLBACK', 'I'),
      query('update t set n = n - 1', 'UPDATE 0', 'I'),
      query('insert into t values (1) on conflict do nothing', 'INSERT 0 1', 'I'),
      query('begin', 'BEGIN', 'T'),
      query('insert into deferred values (1)', 'INSERT 0 1', 'T'),
      [pg('Q', 'commit\0'), pg('E', 'C23505\0\0') + pg('Z', 'I')],
    ],
    names: [
      'start-up',
      'insert into t values ($1, ?, ?)',
      'begin',
      'update t set n = n + ?',
      'rollback',
      'update t set n = n - ?',
      'insert into t values (?) on conflict do nothing',
      'begin',
      'insert into deferred values (?)',
      'commit',
    ],
    applied: ['insert into t values ($1, ?, ?)'],
  },
  mysql: {
    turns: [
      MY_START,
      [
        my(0, '\x16insert into t values (?, ?)'),
        my(1, '\0\x07\0\0\0\0\0\x02\0\0\0\0') + my(2, 'a') + my(3, 'b') + EOF,
      ],
      [my(0, '\x17\x07\0\0\0\0\x01\0\0\0\0\x01\x03\0\xfd\0\x09\0\0\0\x05hush1'), ok(1, 2)],
      [
        my(0, '\x03\0\x01select `a#` from t where b = "hush2" # c'),
        my(1, '\x01') + my(2, 'a') + EOF + my(4, '\0') + EOF,
      ],
      [my(0, '\x03begin'), ok(0, 3)],
      [my(0, "\x03update t set `n` = `n` + 1, s = 'a\\'b'"), ok(1, 3)],
      [my(0, '\x03delete from t'), my(1, '\xff\xbd\x04#40001Deadlock')],
      [my(0, '\x03insert ignore into t values (0xff)'), ok(1, 10) + ok(0, 2)],
    ],
    names: [
      'start-up',
      'prepare insert into t values (?, ?)',
      'insert into t values (?, ?)',
      'select `a#` from t where b = ?',
      'begin',
      'update t set `n` = `n` + ?, s = ?',
      'delete from t',
      'insert ignore into t values (?)',
    ],
    applied: ['insert into t values (?, ?)'],
  },
  redis: {
    turns: [
      [resp('auth', 'hush1'), '+OK\r\n'],
      [resp('multi') + resp('incr', 'n:hush2') + resp('exec'), '+OK\r\n+QUEUED\r\n*2\r\n*0\r\n$-1\r\n'],
      [resp('multi') + resp('rpush', 'jobs', 'a\r\nb') + resp('exec'), '+OK\r\n+QUEUED\r\n*-1\r\n'],
      [resp('hgetall', 'cart'), '>1\r\n+push\r\n%1\r\n$1\r\na\r\n$2\r\n\r\n\r\n'],
    ],
    names: ['AUTH', 'MULTI', 'INCR n:*', 'EXEC', 'MULTI', 'RPUSH jobs', 'EXEC', 'HGETALL cart'],
    applied: ['INCR n:*'],
  },
}

describe.each(Object.entries(CASES))('%s', (protocol, { turns, names, applied }) => {
  test('names each exchange, and counts only the effects that the server confirms', () => {
    expect(play(turns)).toMatchObject({ protocol, names, applied, owed: 0 })
    expect(play(turns).secrets).toEqual(expect.arrayContaining(['hush1', 'hush2']))
  })

  test('reads the same wherever the bytes are divided', () => {
    const cuts = fc.array(fc.nat(110), { maxLength: 30 })
    fc.assert(
      fc.property(cuts, (places) => void expect(play(turns, places)).toEqual(play(turns))),
      { seed: 1 },
    )
  })

  test('gets through any bytes', () => {
    const noise = fc.uint8Array({ maxLength: 60 }).map((bytes) => Buffer.from(bytes).toString('latin1'))
    const isBounded = (more) => play([turns[0], ...more]).names.length <= 200
    fc.assert(fc.property(fc.array(fc.tuple(noise, noise), { maxLength: 3 }), isBounded), { seed: 1 })
  })
})

test.for([
  [[], 'select 1', ''],
  [[], 'update t set n = 1', 'lost-commit deadlock read-only'],
  [['begin'], 'select * from t for update skip locked', ''],
  [['begin', 'update t set n = 1'], 'delete from t', 'deadlock'],
  [['begin', 'update t set n = 1'], 'commit', 'lost-commit'],
  [['begin isolation level repeatable read'], 'insert into t values (1)', 'deadlock read-only'],
  [['begin isolation level repeatable read'], 'select * from t for update', 'deadlock serialization-failure'],
  [['begin', 'set transaction isolation level serializable'], 'select n from t', 'serialization-failure'],
  [
    ['begin isolation level serializable', 'update t set n = 1'],
    'commit',
    'lost-commit serialization-failure',
  ],
  [['begin isolation level serializable', 'commit', 'begin'], 'select n from t', ''],
  [["set default_transaction_isolation to 'serializable'"], 'select n from t', 'serialization-failure'],
])('after %j, PostgreSQL could answer %j with: %s', ([before, sql, faults]) => {
  const conversation = new Conversation({ applied() {}, secret() {} })
  const turns = before.map((each) =>
    query(
      each,
      each.startsWith('update') ? 'UPDATE 1' : 'OK',
      /^(commit|set default)/.test(each) ? 'I' : 'T',
    ),
  )
  for (const [request, reply] of [START, ...turns]) {
    conversation.request(Buffer.from(request, 'latin1'))
    conversation.reply(Buffer.from(reply, 'latin1'))
  }
  const [{ exchange }] = conversation.requests(Buffer.from(query(sql)[0], 'latin1'))
  expect(exchange.faults.filter((fault) => fault !== 'error-reply').join(' ')).toBe(faults)
})

test('an unknown protocol, and what follows an upgrade, go by turns', () => {
  expect(
    play([
      ['HELO\r\n', '250\r\n'],
      ['QUIT\r\n', ''],
    ]),
  ).toMatchObject({ names: ['message', 'message'], owed: 1 })
  const upgrade = ['GET /ws HTTP/1.1\r\n\r\n', 'HTTP/1.1 101 Switching\r\n\r\n']
  expect(play([upgrade, ['\x81\x00', '\x81\x00']])).toMatchObject({ names: ['GET /ws', 'message'], owed: 0 })
})
