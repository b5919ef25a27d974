import { executionAsyncResource } from 'node:async_hooks'
import { fileURLToPath } from 'node:url'

/** What a file is to the project under test. */
export type Role = 'source' | 'test' | 'package' | 'node' | 'runner'

/** What the watch needs to know of the project's files. Paths are absolute, with forward slashes. */
export interface ProjectFiles {
  roleOf(file: string): Role
  /** Whether the I/O of this source or test file is faulted. */
  isIncluded(file: string): boolean
  /** How a report names the file. */
  nameOf(file: string): string
}

/** Whose a piece of work is. */
export interface Origin {
  /** The nearest line of the project's own code, as `src/orders.ts:41`. */
  readonly place: string | undefined
  readonly isIncluded: boolean
  /** The line of the test that set the work going. */
  readonly entry: string | undefined
}

/** One call on a stack. */
export interface Caller {
  readonly file: string
  readonly role: Role
  readonly site: NodeJS.CallSite
}

const NOBODY: Origin = { place: undefined, isIncluded: false, entry: undefined }
const MAX_FRAMES = 40
const NAMED_FRAME = / \(((?:file:|[A-Za-z]:)?[\\/].*):\d+:\d+\)$/
const BARE_FRAME = /\sat (?:async )?((?:file:|[A-Za-z]:)?[\\/].*):\d+:\d+$/
/** A longer chain of traces is resolved at once, so that it does not keep its links alive. */
const MAX_CHAIN = 64

/** A stack as it was when some work began. Reading it is the dear part, so that waits until it is needed. */
export class CapturedStack {
  error: Error | undefined
  parent: CapturedStack | undefined
  callers: readonly Caller[] | undefined
  origin: Origin | undefined
  readonly depth: number

  constructor(parent: CapturedStack | undefined, frames: number) {
    const limit = Error.stackTraceLimit
    Error.stackTraceLimit = frames
    this.error = new Error()
    Error.stackTraceLimit = limit
    this.parent = parent
    this.depth = parent && !parent.origin ? parent.depth + 1 : 0
  }
}

function isProjects({ role }: Caller): boolean {
  return role === 'source' || role === 'test'
}

/**
 * Finds the project's code behind an operation. The stack at a socket's write seldom has a frame of the
 * project, so each async resource keeps the stack at which it was made, and the trace of its maker.
 */
export class Origins {
  /** While a socket delivers a reply, work belongs to the request, and not to whoever opened the socket. */
  delivering: CapturedStack | undefined
  private readonly files: ProjectFiles
  private readonly traces = new WeakMap<object, CapturedStack>()
  /** The traces of promises and timers, which are kept apart so that `forgetEnded` can drop them. */
  private passing = new WeakMap<object, CapturedStack>()
  private readonly known = new Map<string, { file: string; role: Role }>()
  private readonly places = new Map<string, string>()

  constructor(files: ProjectFiles) {
    this.files = files
  }

  /** The trace of the work that is running, without a look at the stack. */
  inherited(): CapturedStack | undefined {
    return this.delivering ?? this.traceOf(executionAsyncResource())
  }

  capture(frames: number = MAX_FRAMES): CapturedStack {
    const parent = this.inherited()
    if (parent && parent.depth >= MAX_CHAIN) this.resolve(parent)
    return new CapturedStack(parent, frames)
  }

  tag(resource: object, trace: CapturedStack | undefined): void {
    if (trace) this.traces.set(resource, trace)
  }

  traceOf(resource: object): CapturedStack | undefined {
    return this.passing.get(resource) ?? this.traces.get(resource)
  }

  tagPassing(resource: object, trace: CapturedStack | undefined): void {
    if (trace) this.passing.set(resource, trace)
  }

  /**
   * Drops the traces of a try's promises and timers, but for the timers that are still to fire. The test
   * runner keeps a few of each try's for good, and each would keep a chain of stacks alive.
   */
  forgetEnded(pending: readonly object[]): void {
    for (const timer of pending) this.tag(timer, this.passing.get(timer))
    this.passing = new WeakMap()
  }

  /** Calls `work` on behalf of `trace`. */
  within<T>(trace: CapturedStack | undefined, work: () => T): T {
    const before = this.delivering
    this.delivering = trace
    try {
      return work()
    } finally {
      this.delivering = before
    }
  }

  /** The calls on a trace's stack, innermost first. */
  callers(trace: CapturedStack): readonly Caller[] {
    if (trace.callers) return trace.callers
    const { prepareStackTrace } = Error
    Error.prepareStackTrace = (_, sites): unknown => sites
    const sites: unknown = trace.error?.stack
    Error.prepareStackTrace = prepareStackTrace
    trace.error = undefined
    trace.callers = (Array.isArray(sites) ? (sites as NodeJS.CallSite[]) : []).map((site) => ({
      ...this.describe(site.getFileName() ?? ''),
      site,
    }))
    return trace.callers
  }

  /** Whether the test made the call itself, with only Node's code in between. */
  isByTest(trace: CapturedStack): boolean {
    return this.callers(trace).find(({ role }) => role !== 'node')?.role === 'test'
  }

  resolve(trace: CapturedStack | undefined): Origin {
    if (trace === undefined) return NOBODY
    trace.origin ??= this.originOf(this.callers(trace), trace.parent)
    trace.parent = undefined
    return trace.origin
  }

  /** What a file in a stack trace is. */
  describe(name: string): { file: string; role: Role } {
    let found = this.known.get(name)
    if (found === undefined) {
      const file = (name.startsWith('file://') ? fileURLToPath(name) : name).replaceAll('\\', '/')
      const isLoader = name.startsWith('node:internal/modules/')
      const isNodes = name === '' || name.startsWith('node:')
      found = { file, role: isLoader ? 'runner' : isNodes ? 'node' : this.files.roleOf(file) }
      this.known.set(name, found)
    }
    return found
  }

  private originOf(callers: readonly Caller[], parent: CapturedStack | undefined): Origin {
    const running = callers.filter(({ site }) => !site.isAsync())
    const nearest = running.find((caller) => isProjects(caller) || caller.role === 'runner')
    // Loading a module and saving a snapshot are nobody's I/O.
    if (nearest?.role === 'runner') return NOBODY
    const test = running.findLast(({ role }) => role === 'test')
    const inherited = nearest && test ? NOBODY : this.resolve(parent)
    const owner = nearest ?? (inherited.place === undefined ? callers.find(isProjects) : undefined)
    if (owner === undefined) return inherited
    return {
      place: this.placeOf(owner),
      isIncluded: this.files.isIncluded(owner.file),
      entry: test ? this.placeOf(test) : inherited.entry,
    }
  }

  /** The runner's own formatter knows the source maps. */
  private placeOf({ file, site }: Caller): string {
    const key = `${file}:${site.getLineNumber()}:${site.getColumnNumber()}`
    let place = this.places.get(key)
    if (place === undefined) {
      const text = String(Error.prepareStackTrace?.(new Error(), [site]) ?? '')
      // A built file maps to a source file of another name.
      const mapped = (NAMED_FRAME.exec(text) ?? BARE_FRAME.exec(text))?.[1]
      const name = this.files.nameOf(mapped === undefined ? file : this.describe(mapped).file)
      place = `${name}:${/:(\d+):\d+\)?$/.exec(text)?.[1] ?? site.getLineNumber()}`
      this.places.set(key, place)
    }
    return place
  }
}
