const MAX_WORD_LENGTH = 32
const MAX_HEARD = 2000
/** A loop may compare a million values. Those that come first are the ones that guard the rest. */
const MAX_PER_CALL = 300
const SEARCHES = ['startsWith', 'endsWith', 'includes', 'indexOf', 'lastIndexOf', 'split'] as const

type Spied = Record<string, ((this: unknown, ...args: unknown[]) => unknown) | undefined>

/**
 * Notes what a call compares its values with, searches them for, and matches them against. Unlike
 * a reading of the source, this finds just what the one function uses, even in a package with no probes.
 */
export class CallListener {
  /** In how many calls each was heard. */
  private readonly counts = new Map<string | number, number>()
  private readonly patternCounts = new Map<string, number>()
  private readonly undo: (() => void)[] = []

  /** Makes a call, and listens until it returns or first awaits. */
  around<T>(call: () => T): T {
    const [values, patterns] = [new Set<unknown>(), new Set<RegExp>()]
    const hear = (value: unknown): unknown => values.size < MAX_PER_CALL && values.add(value)
    this.stop()
    this.spy(
      RegExp.prototype,
      'exec',
      (pattern) => patterns.size < MAX_PER_CALL && patterns.add(pattern as RegExp),
    )
    for (const name of SEARCHES) this.spy(String.prototype, name, (_text, [sought]) => hear(sought))
    this.spy(globalThis, '__ordealCompare', (_, [, left, right]) => [hear(left), hear(right)])
    try {
      return call()
    } finally {
      this.stop()
      for (const value of values) if (isTelling(value)) bump(this.counts, value)
      for (const key of new Set(
        [...patterns].map(({ flags, source }) => `${/[uv]/.exec(flags) ?? ''}/${source}`),
      ))
        bump(this.patternCounts, key)
    }
  }

  /** Takes the spies away. A watchdog that ends a call skips `finally`, so the caller does this too. */
  stop(): void {
    for (const undo of this.undo.splice(0)) undo()
  }

  /** The strings and numbers heard, the most frequent first. */
  values(): (string | number)[] {
    return recurring(this.counts)
  }

  patterns(): RegExp[] {
    return recurring(this.patternCounts).map(
      (key) => new RegExp(key.slice(key.indexOf('/') + 1), key.slice(0, key.indexOf('/'))),
    )
  }

  private spy(owner: object, name: string, hear: (receiver: unknown, args: unknown[]) => unknown): void {
    const members = owner as Spied
    const original = members[name]
    if (!original) return
    members[name] = function (...args): unknown {
      hear(this, args)
      return Reflect.apply(original, this, args)
    }
    this.undo.push(() => {
      members[name] = original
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
