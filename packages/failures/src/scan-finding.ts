import * as v from 'valibot'

/** A finding as `ordeal scan --json` gives it. */
export interface ScanFinding {
  readonly finding_id: string
  readonly kind: string
  readonly summary: string
  readonly strength: string
  readonly module: string
  readonly target: string
  readonly proof: {
    readonly witness: string
    readonly legitimacy: string
    readonly failure_path: readonly string[]
    readonly impact: string
    readonly demotion_reason: string | null
    readonly reproduce: string
    /** Earlier releases gave none, and their `reproduce` searches. */
    readonly search?: string | undefined
  }
}

/** The finding in some parsed JSON, if it is one. */
export function readScanFinding(json: unknown): ScanFinding | undefined {
  const text = v.string()
  const proof = v.object({
    witness: text,
    legitimacy: text,
    failure_path: v.array(text),
    impact: text,
    demotion_reason: v.nullable(text),
    reproduce: text,
    search: v.optional(text),
  })
  const fields = { finding_id: text, kind: text, summary: text, strength: text, module: text, target: text }
  const read = v.safeParse(v.object({ ...fields, proof }), json)
  return read.success ? read.output : undefined
}
