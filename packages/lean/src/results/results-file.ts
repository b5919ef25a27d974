import { join } from 'node:path'
import { LineStore } from './line-store.ts'
import { type FunctionRecord, RECORD } from './record.ts'

/** The results file of an `--out` folder. */
export const resultsFile = (dir: string): LineStore<FunctionRecord> =>
  new LineStore(join(dir, 'results.jsonl'), RECORD, (record) => record.function)
