import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { CONFIG_FILE } from '@ordeal/config'
import { findUp, pathFrom, writeFileAtomic } from '@ordeal/files'
import { formatted } from '../formatter.ts'
import type { SetupStep } from './step.ts'

const SCHEMA = 'node_modules/ordeal/dist/schema.json'

/** The keys that are set differ from their defaults. Every line that is commented out shows a default, or an example where there is none. */
const STARTER = `[chaos]
# A test that reaches a buggify() call runs up to this many times, with different calls firing each time.
runs = 10
# buggify_prob = 0.1      # the chance that one buggify() call fires
# include = ["src/**"]    # also report the buggify() calls and properties in files that no test loads

[io]
# Under --chaos, repeat each test that does I/O with each operation failing in turn.
# Tests are repeated against local databases and services too. false turns this off.
enabled = true
# hosts = ["db.test"]     # hosts besides loopback that tests may be repeated against

[report]
# format = "text"         # "json" and "both" write ordeal-report.json

# Under --chaos, call each export of a module with inputs generated from its types:
# [[scan]]
# module = "src"
# max_examples = 800
`

/** What a user must know before the first run with a new `ordeal.toml`. */
export const REPEATS = `Under --chaos, a test that does I/O or reaches a buggify() call will be repeated with faults, against local databases too.
To turn that off, set "enabled = false" under [io] and "runs = 1" under [chaos] in ${CONFIG_FILE}.
To leave out one test, give it the tag "no-chaos".`

/** Sees to it that the project has an `ordeal.toml`. */
export function tomlStep(project: string): SetupStep {
  const file = join(project, CONFIG_FILE)
  if (existsSync(file)) return { kind: 'done', file, what: 'exists' }
  const home = findUp(project, SCHEMA)
  const text = home ? `#:schema ./${pathFrom(project, join(home, SCHEMA))}\n\n${STARTER}` : STARTER
  return {
    kind: 'change',
    file,
    what: 'create, with the I/O sweep on',
    apply: () => writeFileAtomic(file, formatted(file, text)),
  }
}
