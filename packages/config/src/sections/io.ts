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
    enabled: key(boolean(), false, 'Whether --chaos includes the I/O sweep.'),
    include: optionalKey(
      filled(list(path(root, 'a glob'), 'globs')),
      'Globs of the files whose I/O is faulted. Left out, all but tests, their helpers and set-up.',
    ),
    boundaries: key(
      filled(list(oneOf(...BOUNDARIES), 'boundaries')),
      BOUNDARIES,
      'The kinds of I/O that are faulted.',
    ),
    hosts: key(
      list(host(), 'hosts'),
      [],
      'Hosts besides loopback and local sockets that tests may be repeated against.',
    ),
    max_tries: optionalKey(integer(1, MAX_TRIES), 'The most tries for each test.'),
    max_time: optionalKey(
      seconds(),
      'The most seconds for the sweep. Left out, 5 times the plain run, or 60 if that is more.',
    ),
    expected: key(list(findingId(), 'ids'), [], 'Ids of known findings, which then fail nothing.'),
  })
