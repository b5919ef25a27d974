import { isIP } from 'node:net'
import * as v from 'valibot'
import {
  boolean,
  type Field,
  integer,
  key,
  list,
  mustBe,
  oneOf,
  optionalKey,
  path,
  seconds,
  table,
  text,
} from '../fields.ts'

/** `[io]`: the sweep, which fails each I/O operation of a test in turn. */
export interface IoConfig {
  /** Whether `--chaos` includes the sweep. */
  enabled: boolean
  /** Globs of the files whose I/O is faulted. Left out, all but tests, their helpers and set-up. */
  include?: string[]
  boundaries: ('net' | 'fetch' | 'fs' | 'process')[]
  /** Hosts besides loopback that tests may be repeated against: lower case, with no port or brackets. */
  hosts: string[]
  /** The most tries for each test. */
  max_tries?: number
  /** The most seconds for the whole sweep. */
  max_time?: number
  /** Ids of known findings, which fail nothing. */
  expected: string[]
}

const BOUNDARIES: IoConfig['boundaries'] = ['net', 'fetch', 'fs', 'process']
const MAX_TRIES = 1_000_000

const host = (): Field<string> =>
  v.pipe(
    text('a host'),
    v.check(
      (value) => isIP(value) !== 0 || /^\w[\w.-]{0,252}$/.test(value),
      mustBe('a host name or address such as "db.test", with no scheme, port, path or wildcard'),
    ),
    v.transform((value) => value.toLowerCase()),
  )

const findingId = (): Field<string> =>
  v.pipe(text('an id'), v.regex(/^fnd_[0-9a-f]+$/, mustBe('the id of a finding, such as "fnd_3c1f09a2be"')))

const filled = <T>(items: Field<T[]>): Field<T[]> =>
  v.pipe(items, v.minLength(1, 'is empty, so nothing would be swept. Leave it out, or set enabled = false.'))

/** The schema of `[io]`. */
export const ioSection = (root: string): Field<IoConfig> =>
  table({
    enabled: key(
      boolean(),
      false,
      'Whether --chaos includes the I/O sweep, which reruns each test with each of its I/O operations failing in turn.',
    ),
    include: optionalKey(
      filled(list(path(root, 'a glob'), 'globs')),
      'Globs of the files whose I/O is made to fail, including the I/O of the packages that they call. By default, these are all files except tests, their helpers and set-up files.',
    ),
    boundaries: key(
      filled(list(oneOf(...BOUNDARIES), 'boundaries')),
      BOUNDARIES,
      'The kinds of I/O that the sweep makes fail.',
    ),
    hosts: key(
      list(host(), 'hosts'),
      [],
      'The hosts, besides loopback and local sockets, that the sweep may rerun tests against. Give names or addresses without ports.',
    ),
    max_tries: optionalKey(
      integer(1, MAX_TRIES),
      'The maximum number of times that the sweep reruns each test. By default, there is no limit.',
    ),
    max_time: optionalKey(
      seconds(),
      'The number of seconds after which the sweep starts no new try. Tries that are under way and the confirmation of findings take extra time. By default, it is 5 times as long as the tests took without faults, and at least 60.',
    ),
    expected: key(list(findingId(), 'ids'), [], 'The ids of known findings, which do not fail the run.'),
  })
