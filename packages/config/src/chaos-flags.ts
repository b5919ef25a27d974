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
    summary: 'Fire buggify sites, track properties, run chaos tests and scans',
  },
  {
    flag: '--chaos-io',
    variable: 'ORDEAL_IO',
    setting: 'io',
    summary: 'Chaos with the I/O sweep: fail each I/O operation of each test in turn',
  },
  {
    flag: '--chaos-seed',
    variable: 'ORDEAL_SEED',
    setting: 'seed',
    value: 'N',
    summary: 'Seed of the run (default: random, printed)',
  },
  {
    flag: '--buggify-prob',
    variable: 'ORDEAL_BUGGIFY_PROB',
    setting: 'buggifyProb',
    value: 'P',
    summary: 'Chance that one buggify call fires (default: 0.1)',
  },
  {
    flag: '--chaos-runs',
    variable: 'ORDEAL_RUNS',
    setting: 'runs',
    value: 'N',
    summary: 'Try each test that reaches a site under up to N fault plans (default: 1)',
  },
  {
    flag: '--chaos-plan',
    variable: 'ORDEAL_PLAN',
    setting: 'plan',
    value: 'PLAN',
    summary: 'Replay the firings that a failure printed',
  },
]
