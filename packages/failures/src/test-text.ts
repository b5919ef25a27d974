// The part of the text that a Vitest config loads. It imports nothing that reads or encodes traces.
import { printable } from '@ordeal/core'
import type { Failure, SiteCall, TestFailure } from './failure.ts'
import { laneLines } from './lanes.ts'

/** Each goes before the name of an operation. */
const FAULTS: Record<string, string> = {
  refuse: 'the connection is refused at',
  drop: 'the connection is reset before the server gets',
  close: 'the connection closes during',
  reset: 'the connection is reset during',
  'close-inside': 'the connection closes halfway through the data of',
  'reset-inside': 'the connection is reset halfway through the data of',
  'reset-during-reply': 'the client goes away during the reply to',
  'error-reply': 'the server answers with an error to',
  'reset-stream': 'the server resets the stream in place of its reply to',
  'reset-stream-inside': 'the server resets the stream halfway through the data of',
  SQLITE_BUSY: 'the database is locked (SQLITE_BUSY) at',
  SQLITE_FULL: 'the disk is full (SQLITE_FULL) at',
  deadlock: 'the server ends a deadlock by failing',
  'serialization-failure': 'the server reports a serialization failure at',
  'lost-commit': 'the server commits, and the connection closes before its reply to',
  'read-only': 'the server has become read-only by the time of',
  'too-many-connections': 'the server has too many connections, and closes this one at',
  'split:characters': 'the data arrives in pieces, divided inside characters, in',
  'split:after-line': 'the data arrives a line at a time in',
  'split:before-line-end': 'the data arrives in pieces, divided just before line ends, in',
  'split:inside-line-end': 'the data arrives in pieces, divided between CR and LF, in',
  'split:middle': 'the data arrives in pieces in',
  'short-write': 'only a part of the bytes is taken, with no error, by',
  ENOSPC: 'the disk is full (ENOSPC) at',
  EMFILE: 'no file descriptor is left (EMFILE) at',
  EIO: 'the disk fails (EIO) at',
  EACCES: 'permission is denied (EACCES) at',
  EAGAIN: 'no process can be started (EAGAIN) at',
  EPIPE: 'the child is gone before its input is written (EPIPE) in',
  late: 'the other flows go on before',
  'late-reply': 'the other flows go on before the reply to',
  kill: 'the child is killed by a signal in',
}

function faultLine({ site, call, place, fault, onward }: SiteCall, index: number): string {
  const which = onward ? ` (from call ${call} on)` : call > 1 ? ` (call ${call})` : ''
  const what = (fault !== undefined && Object.hasOwn(FAULTS, fault) && FAULTS[fault]) || 'a fault fires at'
  return `${index === 0 ? 'when' : 'and then'} ${what}  ${site}${which}${place ? `   ${place}` : ''}`
}

/** What broke, in one line. */
export function headline(failure: Failure): string {
  return printable('symptom' in failure ? `${failure.symptom}: ${failure.message}` : failure.message)
}

/** The smallest case of a test's failure: its faults, the order of a race, and the test. */
export function testCaseLines({ faults, timeline = [], test, otherTests }: TestFailure): string[] {
  const others = otherTests > 0 ? ` and ${otherTests} more ${otherTests === 1 ? 'test' : 'tests'}` : ''
  return [...faults.map(faultLine), ...laneLines(timeline), `through "${test.title}"${others}`].map(printable)
}
