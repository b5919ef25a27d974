import { show } from '../text/show.ts'
import { type Trace, Unstorable } from './trace.ts'
import { encodeValue, type Json } from './value-json.ts'

/** A value as itself where JSON keeps it whole, and else as it prints. */
function plain(value: unknown): Json {
  const json = encodeValue(value)
  if (!JSON.stringify(json).includes('{"$":')) return json
  return value instanceof Unstorable ? value.text : show(value)
}

/** A trace as ordinary data, without its choices. It is for reports, and does not load back. */
export function plainTrace({ steps, events, ...head }: Trace): object {
  return {
    ...head,
    steps: steps.map(({ choices: _, ...step }) =>
      'args' in step ? { ...step, args: step.args.map(plain) } : step,
    ),
    events: events.map((each) => ({ ...each, event: plain(each.event) })),
  }
}

/**
 * Returns a trace as ordinary JSON for other tools. A value that JSON cannot hold becomes the text that it
 * prints as, so this does not load back: `saveTrace` is the lossless form.
 */
export function exportTrace(trace: Trace): string {
  return `${JSON.stringify({ schema_version: 1, ...plainTrace(trace) }, null, 2)}\n`
}
