import * as v from 'valibot'
import type { EventSource } from '../events/event.ts'
import type { Decision, ScheduleEntry } from './schedule.ts'
import type { Trace, TraceFailure } from './trace.ts'

// What a loaded trace must look like. A new kind, step type or source is one more line here, and the
// compiler asks for it. The version changes only when an existing file would be read differently.

/** One of the keys, so that the compiler notices a member of the union that is missing. */
const oneOf = <Word extends string>(words: Record<Word, 0>): v.GenericSchema<unknown, Word> =>
  v.picklist(Object.keys(words) as Word[])

const whole = v.pipe(v.number(), v.safeInteger())
const args = v.array(v.unknown())
const choices = v.array(v.array(v.union([v.number(), v.bigint()])))
const absent = <T>(schema: v.GenericSchema<unknown, T>): v.GenericSchema<unknown, T | undefined> =>
  v.optional(schema, () => undefined)

const step = v.variant('type', [
  v.object({ type: v.literal('setup'), args, choices }),
  v.object({ type: v.literal('fault'), name: v.string(), on: v.boolean(), choices }),
  v.object({
    type: v.literal('rule'),
    name: v.string(),
    args,
    fired: v.array(v.object({ kind: v.picklist(['fault', 'site']), name: v.string(), call: whole })),
    repeated: v.boolean(),
    outcome: v.string(),
    overlap: v.exactOptional(v.object({ branch: whole, next: v.string() })),
    choices,
  }),
  v.object({
    type: v.literal('decision'),
    kind: oneOf<Decision['kind']>({ preemption: 0, reordering: 0, delay: 0, fault: 0, draw: 0 }),
    name: v.string(),
    args,
    choices,
  }),
])

const failure = v.object({
  kind: oneOf<TraceFailure['kind']>({
    setup: 0,
    rule: 0,
    invariant: 0,
    property: 0,
    repeat: 0,
    teardown: 0,
    hang: 0,
    unhandled: 0,
    task: 0,
    deadlock: 0,
    livelock: 0,
    leak: 0,
    linearizability: 0,
  }),
  name: v.string(),
  message: v.string(),
  place: absent(v.string()),
})

const event = v.object({
  source: oneOf<EventSource>({
    step: 0,
    fault: 0,
    emitted: 0,
    mock: 0,
    injected: 0,
    repeat: 0,
    telemetry: 0,
  }),
  name: v.string(),
  step: absent(whole),
  timeMs: v.number(),
  event: absent(v.unknown()),
  branch: v.exactOptional(whole),
})

const entry = v.object({
  task: v.string(),
  kind: oneOf<ScheduleEntry['kind']>({
    spawn: 0,
    send: 0,
    receive: 0,
    exit: 0,
    link: 0,
    effect: 0,
    io: 0,
    timer: 0,
    await: 0,
    node: 0,
    network: 0,
  }),
  text: v.string(),
  place: absent(v.string()),
  timeMs: v.number(),
  preempts: v.boolean(),
  isCausal: v.boolean(),
})

const origin = v.object({
  project: v.string(),
  config: v.exactOptional(v.string()),
  mode: v.exactOptional(v.string()),
  root: v.exactOptional(v.string()),
  cwd: v.exactOptional(v.string()),
  environment: v.exactOptional(v.string()),
  globals: v.exactOptional(v.boolean()),
})

/** Checks a decoded trace, and gives its fields in the order in which they are written. */
export const traceSchema: v.GenericSchema<unknown, Trace> = v.object({
  kind: oneOf<Trace['kind']>({ machine: 0, property: 0, simulation: 0 }),
  name: v.string(),
  file: absent(v.string()),
  origin: v.exactOptional(origin),
  seed: v.number(),
  buggifyProb: v.exactOptional(v.pipe(v.number(), v.minValue(0), v.maxValue(1))),
  confirmed: v.exactOptional(v.boolean()),
  partlyShrunk: v.exactOptional(v.boolean()),
  failure,
  steps: v.array(step),
  events: v.array(event),
  schedule: v.exactOptional(v.array(entry)),
})
