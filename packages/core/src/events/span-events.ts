import { currentEventHost, type EventHost } from './step.ts'

/** What is read of an OpenTelemetry span. Declared here, so that the SDK need not be installed. */
interface EndedSpan {
  readonly name: string
  readonly attributes: Readonly<Record<string, unknown>>
  readonly status: { readonly code: number; readonly message?: string | undefined }
  spanContext(): { readonly traceId: string; readonly spanId: string }
}

/** Fits `SpanProcessor` of the OpenTelemetry SDK. */
interface SpanProcessor {
  onStart(span: object): void
  onEnd(span: EndedSpan): void
  forceFlush(): Promise<void>
  shutdown(): Promise<void>
}

/**
 * Returns an OpenTelemetry span processor that adds spans to the event log of a run. Each span that starts
 * in a run is logged there when
 * it ends, as a `telemetry` event with the span's name. One that outlives its run is dropped.
 *
 * @example
 * new BasicTracerProvider({ spanProcessors: [spanEvents()] })
 */
export function spanEvents(): SpanProcessor {
  // By where it started, as a span may be ended from a context that belongs to another run.
  const runs = new WeakMap<object, EventHost>()
  return {
    onStart(span) {
      const run = currentEventHost()
      if (run) runs.set(span, run)
    },
    onEnd(span) {
      const { traceId, spanId } = span.spanContext()
      const event = { traceId, spanId, attributes: { ...span.attributes }, status: { ...span.status } }
      runs.get(span)?.receive('telemetry', span.name, event)
    },
    forceFlush: () => Promise.resolve(),
    shutdown: () => Promise.resolve(),
  }
}
