/** One of ordeal's flags for Vitest, and the variable that carries it past Vitest's own parser. */
export interface ChaosFlag {
  flag: string
  variable: string
  setting: 'chaos' | 'io' | 'seed' | 'buggifyProb' | 'runs' | 'plan'
  /** How help names the value. A switch has none. */
  value?: string
  summary: string
}

/** The flags that the launcher takes off Vitest's command line. */
export const CHAOS_FLAGS: readonly ChaosFlag[] = [
  {
    flag: '--chaos',
    variable: 'ORDEAL_CHAOS',
    setting: 'chaos',
    summary: 'Turn chaos on: buggify calls fire, properties are tracked, and chaos tests and scans run',
  },
  {
    flag: '--chaos-io',
    variable: 'ORDEAL_IO',
    setting: 'io',
    summary:
      'Turn on chaos and the I/O sweep, which reruns each test with each of its I/O operations failing in turn',
  },
  {
    flag: '--chaos-seed',
    variable: 'ORDEAL_SEED',
    setting: 'seed',
    value: 'N',
    summary: 'The seed that decides which faults fire (default: a random seed, which is printed)',
  },
  {
    flag: '--buggify-prob',
    variable: 'ORDEAL_BUGGIFY_PROB',
    setting: 'buggifyProb',
    value: 'P',
    summary: 'The chance, from 0 to 1, that one buggify call fires (default: 0.1)',
  },
  {
    flag: '--chaos-runs',
    variable: 'ORDEAL_RUNS',
    setting: 'runs',
    value: 'N',
    summary:
      'Run each test that reaches a buggify call or a fault up to N times, with different faults firing (default: 1)',
  },
  {
    flag: '--chaos-plan',
    variable: 'ORDEAL_PLAN',
    setting: 'plan',
    value: 'PLAN',
    summary: 'Replay the exact faults of a failure, given the plan that it printed. Implies --chaos',
  },
]
