// The process of a suite's run, which so has variables of its own and can be killed.
import { serveJob } from './serve-job.ts'
import { SUITE_JOB } from './suite-job.ts'
import { runSuiteHere } from './suite-run.ts'

serveJob(SUITE_JOB, runSuiteHere)
