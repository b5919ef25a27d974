import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { expect, test } from 'vitest'
import { maskIds, maskSql } from '../protocols/mask.ts'
import { FileNames } from './file-names.ts'
import { isAllowedHost } from './hosts.ts'
import { Secrets } from './secrets.ts'
import { shortLength, splitPlaces } from './splits.ts'

test.for([
  ['orders-17.json', 'orders-*.json'],
  ['0b9fd69b-e1aa-4c3b-8d11-aaaaaaaaaaaa', '*'],
  ['V1StGXRqZjdHiBmyTxxQp', '*'],
  ['v2', 'v2'],
  ['sha256-utf8', 'sha256-utf8'],
  ['a-long-name-that-people-wrote', 'a-long-name-that-people-wrote'],
])('%s is named %s', ([text, name]) => expect(maskIds(text)).toBe(name))

test.for([
  ["select 'it''s', E'a\\'b', 1.5 -- hush\nfrom t", 'select ?, ?, ? from t'],
  ['do $x$ hush $x$; /* hush */ select $1', 'do ?; select $1'],
  ["insert into t values ('cut off hush", 'insert into t values (?'],
  ['select * from tenant_8f3a9c21.jobs', 'select * from tenant_*.jobs'],
])('%j shows no value', ([sql, name]) => expect(maskSql(sql, () => undefined)).toBe(name))

test('a file has one name, whatever its temporary folder is called', () => {
  const names = new FileNames(resolve('/project'))
  names.addPrefix(resolve('/project/out/run-'))
  expect(names.nameOf(resolve('/project/out/run-aBcDeF/a.txt'))).toBe('out/run-*/a.txt')
  expect(names.nameOf(join(tmpdir(), 'anything/deep/a.txt'))).toBe('<tmp>/*/deep/a.txt')
})

test.for([
  'localhost',
  'api.localhost',
  '127.0.0.1',
  '127.8.9.1',
  '::1',
  '[::1]:80',
  '0.0.0.0',
  '',
  'DB.test',
])('%j may be repeated against', (host) => expect(isAllowedHost(host, ['db.test'])).toBe(true))

test.for(['localhost.example.com', '127.0.0.1.example.com', '10.0.0.1', 'other.db.test', '::2'])(
  '%j may not',
  (host) => expect(isAllowedHost(host, ['db.test'])).toBe(false),
)

test('a secret is hidden whole, cut short, or in a form that gives it away', () => {
  const secrets = new Secrets()
  for (const value of ['correct horse', 'ok']) secrets.add(value)
  expect(secrets.scrub("ok correct horse, 'correct h…', redis://a:b@c, Bearer abcdefgh")).toBe(
    "ok ***, '***', redis://a:***@c, Bearer ***",
  )
})

test('splits are aimed', () => {
  const bytes = Buffer.from('é\r\nab\n')
  const places = (aim) => splitPlaces(`split:${aim}`, bytes)
  expect(['characters', 'before-line-end', 'inside-line-end', 'after-line', 'middle'].map(places)).toEqual([
    [1],
    [2, 6],
    [3],
    [4],
    [3],
  ])
  expect(['abcdef', 'abcd€'].map((text) => shortLength(Buffer.from(text)))).toEqual([3, 5])
})
