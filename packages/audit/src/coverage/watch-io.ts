import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { keyName } from '@ordeal/instrument'
import { runSuite, type SuiteRequest } from '@ordeal/vitest'
import MagicString from 'magic-string'
import { type Figure, failed, verified } from '../assessment/figure.ts'
import { problemOf, withScratchFolder } from '../suite/run-suite.ts'
import { findIoCalls, type IoCall, type IoKind } from './io-calls.ts'
import type { Source } from './source.ts'

/** An I/O call that no test has seen fail. */
export interface UnfailedCall extends Omit<IoCall, 'node'> {
  /** Whether a test makes the call at all. */
  readonly isReached: boolean
  readonly suggestion: string
}

const WATCH = '__ordealWatchIo'

const FAULTS: Record<IoKind, string> = {
  files: 'faults.permissionDenied or faults.diskFull',
  network: 'faults.connectionReset or faults.httpError',
  process: 'faults.processFails',
  awaited: 'faults.throws or faults.timeout',
}

/** It is hoisted, and imports nothing that a test could have mocked. `name` is undefined for a plain function. */
const watcher = (log: string): string => `
function ${WATCH}(id, owner, name) {
  const note = (what) => {
    try {
      const fs = process.getBuiltinModule('node:fs')
      const file = fs.openSync(${JSON.stringify(log)}, 'a')
      fs.writeSync(file, id + ' ' + what + '\\n')
      fs.closeSync(file)
    } catch {}
  }
  const judge = (value) => (value?.ok === false || value?.error || (value?.pid && value.status)) && note('failed')
  return (...args) => {
    note('reached')
    const last = args.at(-1)
    if (typeof last === 'function')
      args[args.length - 1] = function (...given) {
        if (given[0]?.stack) note('failed')
        return last.apply(this, given)
      }
    try {
      const result = name === undefined ? owner(...args) : owner[name](...args)
      if (result instanceof Promise) result.then(judge, () => note('failed'))
      else judge(result)
      if (typeof result?.emit === 'function') result.once?.(process.getBuiltinModule('node:events').errorMonitor, () => note('failed'))
      return result
    } catch (error) {
      note('failed')
      throw error
    }
  }
}
`

/** Has a call go through the watcher. False for one whose meaning that would change. */
function watch(text: MagicString, { callee, optional }: IoCall['node'], id: string): boolean {
  const isMember = callee.type === 'MemberExpression'
  const name = isMember ? keyName(callee.property, callee.computed) : undefined
  if (optional || text.original.slice(callee.start, callee.end).includes('?.')) return false
  if (isMember ? name === undefined || name.startsWith('#') : callee.type !== 'Identifier') return false
  text.appendRight(callee.start, `${WATCH}(${JSON.stringify(id)}, `)
  if (isMember) text.update(callee.object.end, callee.end, `, ${JSON.stringify(name)})`)
  else text.appendLeft(callee.end, ')')
  return true
}

/**
 * Runs the tests with each I/O call watched, and gives by module those that never failed.
 * A failure is an error that is thrown, passed to a callback or emitted, a rejection, or a response that is not `ok`.
 */
export function unfailedCalls(
  sources: ReadonlyMap<string, Source>,
  request: SuiteRequest,
): Promise<Figure<Map<string, UnfailedCall[]>>> {
  return withScratchFolder(async (folder) => {
    const log = join(folder, 'calls')
    const replaced: Record<string, string> = {}
    const watched = [...sources].map(([module, source], index) => {
      const text = new MagicString(source.code)
      const calls = findIoCalls(source)
        .map((call, at) => ({ call, id: `${index}.${at}` }))
        .filter(({ call, id }) => watch(text, call.node, id))
      if (calls.length > 0) replaced[module] = text.append(watcher(log)).toString()
      return [module, calls] as const
    })
    const isWorthRunning = Object.keys(replaced).length > 0
    const reason = isWorthRunning ? problemOf(await runSuite({ ...request, replaced })) : undefined
    if (reason !== undefined) return failed(`Under chaos, ${reason}`)
    const seen = new Set(existsSync(log) ? readFileSync(log, 'utf8').split('\n') : [])
    const unfailed = ({ call: { node: _, ...call }, id }: { call: IoCall; id: string }): UnfailedCall[] => {
      const suggestion = `try ${FAULTS[call.kind]}, or a buggify() before it`
      return seen.has(`${id} failed`) ? [] : [{ ...call, isReached: seen.has(`${id} reached`), suggestion }]
    }
    return verified(new Map(watched.map(([module, calls]) => [module, calls.flatMap(unfailed)])))
  })
}
