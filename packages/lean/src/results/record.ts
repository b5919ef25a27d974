import * as v from 'valibot'

/** How the work on one function can end. */
export const STATUSES = [
  'formalized',
  'all_theorems_hole',
  'translation_hole',
  'translation_disagreement',
  'non_json_input_domain',
  'non_deterministic',
  'ub_in_strategy_domain',
  'build_failure',
  'agent_unclear',
] as const

const THEOREM = v.looseObject({
  /** In full. */
  name: v.string(),
  /** A closed proposition. */
  statement: v.string(),
  proved: v.boolean(),
  /** The proof rests on compiled code as well as on Lean's kernel, as those of `bv_decide` do. */
  trusts_native_code: v.boolean(),
  /** The property that it states. It is null for a theorem that someone added to the file. */
  law: v.nullable(v.string()),
  /** Why it does not count as proved, where `sorry` is not the reason. */
  note: v.nullable(v.string()),
})

const text = v.nullable(v.string())
const count = v.pipe(v.number(), v.integer(), v.minValue(0))

/** One line of the results file. Paths of Lean files count from the `--out` folder. */
export const RECORD = v.looseObject({
  schema_version: v.literal(1),
  /** `file:name` */
  function: v.string(),
  language: v.string(),
  status: v.picklist(STATUSES),
  /** Why it has that status, or what else there is to know. */
  reason: text,
  domain: text,
  /** Distinct inputs within the domain on which the model and the original agree. */
  inputs_checked: count,
  /** Distinct inputs that were left out, before any comparison. */
  inputs_left_out: count,
  lean_file: text,
  theorems: v.array(THEOREM),
  runner: v.nullable(v.array(v.string())),
  /** The full name of the main definition, and its file. */
  definition: text,
  definition_file: text,
  author: v.nullable(v.picklist(['ordeal', 'agent', 'user'])),
  holes: v.array(v.object({ file: v.string(), line: v.number(), topic: v.string(), reason: v.string() })),
  /** The smallest call that shows a disagreement or undefined behaviour, and what each side does. */
  counterexample: v.nullable(v.object({ call: v.string(), original: v.string(), model: text })),
  /** The original's text. */
  source: text,
  /** The word that names its files. */
  unit: v.pipe(v.string(), v.regex(/^[A-Z]\w*$/)),
  /** What a later run needs, to tell what is still to do. */
  resume: v.looseObject({
    /** A digest of all that the check and the statements depend on. */
    work: v.optional(v.string()),
    /** Digests of the definitions, and of the theorems' file, as they were judged. */
    model: v.optional(v.string()),
    theorems: v.optional(v.string()),
    /** While the model fails: the theorems of its edited file, as they were last recorded. */
    stated: v.optional(v.array(THEOREM)),
    /** The time that each automatic proof had. */
    proof_seconds: v.optional(v.number()),
    /** Digests of the last model and the last proofs that an agent was asked for. */
    agent: v.optional(v.string()),
    agent_proofs: v.optional(v.string()),
  }),
})

/** What is known of one function. */
export type FunctionRecord = v.InferOutput<typeof RECORD>
export type TheoremRecord = v.InferOutput<typeof THEOREM>
export type FormalStatus = FunctionRecord['status']

/** Whether a function has a model that passed the differential check. */
export const hasPassed = ({ status }: FunctionRecord): boolean =>
  status === 'formalized' || status === 'all_theorems_hole'

/** The record of a function before anything is known of it. */
export const blankRecord = (id: string, language: string, unit: string): FunctionRecord => ({
  schema_version: 1,
  function: id,
  language,
  status: 'translation_hole',
  reason: null,
  domain: null,
  inputs_checked: 0,
  inputs_left_out: 0,
  lean_file: null,
  theorems: [],
  runner: null,
  definition: null,
  definition_file: null,
  author: null,
  holes: [],
  counterexample: null,
  source: null,
  unit,
  resume: {},
})
