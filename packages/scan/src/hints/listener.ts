import { types } from 'node:util'
import { asText, type TextTest, TextTests } from './text-tests.ts'

const MAX_WORD_LENGTH = 32
const MAX_HEARD = 2000
/** A loop may compare a million values. Those that come first are the ones that guard the rest. */
const MAX_PER_CALL = 300
const MAX_EVENTS = 5000
const MAX_RESULTS = 16
const MAX_RESULT_LENGTH = 200
const SEARCHES = { startsWith: 'starts', endsWith: 'ends' } as const
const FINDERS = ['includes', 'indexOf', 'lastIndexOf']

type Spied = Record<string, ((this: unknown, ...args: unknown[]) => unknown) | undefined>
type Hear = (receiver: never, args: unknown[]) => unknown

/**
 * Notes what a call compares its values with, searches them for, and matches them against. Unlike
 * a reading of the source, this finds just what the one function uses, even in a package with no probes.
 */
export class CallListener {
  /** The keys of the functions with probes that calls have entered, the earliest first. */
  readonly entered = new Set<number>()
  /** Some of the strings that calls have returned. */
  readonly results = new Set<string>()
  /** In how many calls each was heard. */
  private readonly counts = new Map<string | number, number>()
  private readonly patternCounts = new Map<string, number>()
  private readonly outcomes = new Set<string>()
  private readonly undo: (() => void)[] = []
  private tests: TextTests | undefined
  private heard = new Set<unknown>()
  private events = 0
  /** Our own code uses the built-ins that are spied on, too. */
  private isBusy = false

  /** Makes a call and listens. Built-ins are heard until it returns or first awaits, and probes until it settles. */
  around<T>(call: () => T): T {
    this.stop()
    this.close()
    const tests = new TextTests()
    this.tests = tests
    this.events = 0
    this.isBusy = true
    this.spyOnProbes(tests)
    const probes = this.undo.length
    this.spyOnBuiltins(tests)
    this.isBusy = false
    let result: T | undefined
    try {
      result = call()
      return result
    } finally {
      this.stop(types.isPromise(result) ? probes : 0)
      const stop = (): unknown => this.tests === tests && this.stop()
      if (types.isPromise(result)) result.then(stop, stop)
      if (typeof result === 'string' && result.length <= MAX_RESULT_LENGTH && this.results.size < MAX_RESULTS)
        this.results.add(result)
    }
  }

  /** Takes the spies away. A watchdog that ends a call skips `finally`, so the caller does this too. */
  stop(kept = 0): void {
    for (const undo of this.undo.splice(kept)) undo()
  }

  /** What the latest call asked of its texts. Undefined if no call has been heard since this was last asked. */
  close(): TextTest[] | undefined {
    const tests = this.tests?.all()
    const patterns = new Set<string>()
    for (const test of tests ?? []) {
      if (test.kind === 'matches') patterns.add(`${test.pattern.flags}/${test.pattern.source}`)
    }
    for (const key of patterns) bump(this.patternCounts, key)
    for (const value of this.heard) if (isTelling(value)) bump(this.counts, value)
    this.tests = undefined
    this.heard = new Set()
    return tests
  }

  /** Whether a test of the latest call came out as it had in no earlier one. To be asked before `close`. */
  hasNews(): boolean {
    const { outcomes } = this
    const before = outcomes.size
    for (const outcome of this.tests?.outcomes ?? []) if (outcomes.size < MAX_HEARD) outcomes.add(outcome)
    return outcomes.size > before
  }

  /** The strings and numbers heard, the most frequent first. */
  values(): (string | number)[] {
    this.close()
    return recurring(this.counts)
  }

  patterns(): { source: string; flags: string }[] {
    this.close()
    return recurring(this.patternCounts).map((key) => {
      const at = key.indexOf('/')
      return { source: key.slice(at + 1), flags: key.slice(0, at) }
    })
  }

  private hear(value: unknown): void {
    if (this.heard.size < MAX_PER_CALL) this.heard.add(value)
  }

  private spyOnProbes(tests: TextTests): void {
    this.spy(globalThis, '__ordealCompare', (_, [site, left, right]) => {
      this.hear(left)
      this.hear(right)
      tests.compared(site, left, right)
    })
    const probes = globalThis as {
      __ordealSwitch?: unknown
      __ordealEdge?: (id: number, key?: number) => void
    }
    const edge = probes.__ordealEdge
    // This one runs on every branch, so it is kept plain.
    const spy = (id: number, key?: number): void => {
      if (key !== undefined) this.entered.add(key)
      edge?.(id)
    }
    probes.__ordealEdge = spy
    probes.__ordealSwitch = (site: number, value: unknown, cases: unknown[]): unknown =>
      this.listen(() => tests.switched(site, value, cases))
    this.undo.push(() => {
      probes.__ordealSwitch = undefined
      if (probes.__ordealEdge === spy) Object.assign(probes, { __ordealEdge: edge })
    })
  }

  private spyOnBuiltins(tests: TextTests): void {
    const search = (owner: object, name: string, kind: Parameters<TextTests['searched']>[0]): void =>
      this.spy(owner, name, (where, [sought]) => {
        this.hear(asText(sought) ?? sought)
        tests.searched(kind, where, sought)
      })
    this.spy(RegExp.prototype, 'exec', (pattern: RegExp, [text]) => tests.matched(pattern, text))
    for (const [name, kind] of Object.entries(SEARCHES)) search(String.prototype, name, kind)
    for (const name of [...FINDERS, 'split', 'replace', 'replaceAll']) search(String.prototype, name, 'holds')
    for (const name of FINDERS) search(Buffer.prototype, name, 'holds')
    for (const name of FINDERS) search(Object.getPrototypeOf(Uint8Array.prototype), name, 'holds')
    for (const name of ['equals', 'compare'])
      this.spy(Buffer.prototype, name, (bytes, [other]) => {
        this.hear(asText(other))
        tests.compared(asText(other), bytes, other)
      })
    for (const name of ['includes', 'indexOf'])
      this.spy(Array.prototype, name, (list: unknown[], [item]) => {
        if (Array.isArray(list)) tests.lookedUp(list, list, item)
      })
    const lookUp: Hear = (table: Set<unknown> | Map<unknown, unknown>, [key]) =>
      typeof key === 'string' && tests.lookedUp(table.keys(), table, key)
    this.spy(Set.prototype, 'has', lookUp)
    for (const name of ['has', 'get']) this.spy(Map.prototype, name, lookUp)
  }

  private listen(note: () => unknown): unknown {
    if (this.isBusy || this.events++ > MAX_EVENTS) return undefined
    this.isBusy = true
    try {
      return note()
    } catch {
      // A built-in was called on something that it refuses, and is about to say so itself.
      return undefined
    } finally {
      this.isBusy = false
    }
  }

  /** `hear` is called before the built-in. If it gives a function, that is called with the result. */
  private spy(owner: object, name: string, hear: Hear): void {
    const members = owner as Spied
    const original = members[name]
    if (!original) return
    let isOn = true
    const listen = (note: () => unknown): unknown => isOn && this.listen(note)
    const spy = function (this: unknown, ...args: unknown[]): unknown {
      const after = listen(() => hear(this as never, args))
      const result = Reflect.apply(original, this, args)
      if (typeof after === 'function') listen(() => after(result))
      return result
    }
    members[name] = spy
    this.undo.push(() => {
      isOn = false
      if (members[name] === spy) members[name] = original
    })
  }
}

function isTelling(value: unknown): value is string | number {
  return typeof value === 'string' ? value !== '' && value.length <= MAX_WORD_LENGTH : Number.isFinite(value)
}

function bump<K>(counts: Map<K, number>, key: K): void {
  if (counts.size < MAX_HEARD || counts.has(key)) counts.set(key, (counts.get(key) ?? 0) + 1)
}

/** What was heard in just one call is most likely made from that call's input. */
function recurring<K>(counts: Map<K, number>): K[] {
  return [...counts]
    .filter(([, count]) => count > 1)
    .sort((a, b) => b[1] - a[1])
    .map(([key]) => key)
}
