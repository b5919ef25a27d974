// The process of one run for the page. Each run has a new one, so it sees the project's files as they are now.
import type { Section } from '@ordeal/studio'
import { serveJob, tearDownHosts } from '@ordeal/vitest'
import { isUsersToFix } from '../exit.ts'
import { CommandPlace } from '../explorer/place.ts'
import { gather } from './gather.ts'
import { STUDIO_JOB } from './studio-job.ts'

serveJob(
  STUDIO_JOB,
  async ({ request, config }, emit) => {
    try {
      const place = new CommandPlace({ flags: { config }, lists: {}, operands: [] })
      const configFlag = config && place.shown(config)
      // The page's paths are from the root, and commands are printed for where the studio was started.
      process.chdir(place.config.root)
      const [section] = await gather([request], {
        ...{ place, configFlag, isConfined: true, onResult: emit },
        // A cancel ends this process, so the work is never asked to stop.
        signal: new AbortController().signal,
        watch: (progress) => emit({ type: 'progress', ...progress }),
      })
      return section as Section
    } catch (error) {
      if (!isUsersToFix(error)) console.error(error)
      throw error
    }
  },
  tearDownHosts,
)
