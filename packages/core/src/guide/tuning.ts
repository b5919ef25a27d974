/** How a search spends its runs. The defaults are what the benchmark on real bugs showed to be best. */
export interface Tuning {
  readonly maxCheckpoints: number
  /** The chance that a run starts from a checkpoint. Its default depends on whether there are steps to replay. */
  readonly checkpointProb: number | undefined
  readonly checkpointStrategy: 'energy' | 'uniform' | 'recent'
  /** The most steps in a run. Left out, runs grow longer while that pays. */
  readonly maxSteps: number | undefined
  /** The chance that a step switches a fault. */
  readonly faultToggleProb: number
  /** How many earlier probes tell one visit to a probe from another. */
  readonly ngram: number
  /** Each run draws its own subset and weights of rules and faults. */
  readonly swarm: boolean
  /** A machine's runs end, go on and pick rules by how unusual their steps are. */
  readonly steering: boolean
  /** The arguments of a setup lean toward their simplest values. */
  readonly smallSetups: boolean
  /** Earlier values are drawn again. */
  readonly repeats: boolean
  /** Constants of the source, and operands of comparisons, are drawn. */
  readonly operands: boolean
}

const DEFAULTS: Tuning = {
  maxCheckpoints: 256,
  checkpointProb: undefined,
  checkpointStrategy: 'energy',
  maxSteps: undefined,
  faultToggleProb: 0.3,
  ngram: 2,
  swarm: true,
  smallSetups: true,
  steering: true,
  repeats: true,
  operands: true,
}

/** Some of a tuning. */
export type TuningOptions = { readonly [Key in keyof Tuning]?: Tuning[Key] | undefined }

/** Fills in the defaults. */
export function resolveTuning(options: TuningOptions = {}): Tuning {
  return {
    ...DEFAULTS,
    ...Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)),
  }
}
