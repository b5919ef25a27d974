import { currentScope } from '@ordeal/core'
import { replace } from '@ordeal/io'
import { PropertyViolation } from '@ordeal/runtime'
import type { RunnerTestCase } from 'vitest'
import type { FileRun } from '../../worker/file-run.ts'
import { Try } from '../../worker/try.ts'
import type { ChildOrder, LifeEvent, SiteEvent } from '../child/messages.ts'

type Crashed = LifeEvent & { kind: 'crash' }

function errorOf({ crash, error }: Crashed): Error {
  const message = `${crash.child} crashed: ${error.message}`
  return Object.assign(new Error(message), {
    name: error.name,
    stack: `${error.name}: ${message}\n${error.stack}`,
  })
}

/**
 * Gives children the plan of the test's try, and adds what they then do to that try. Each process counts the
 * calls of a site for itself, so a firing stands for that call in all of them.
 */
export class ChildSites {
  file: FileRun | undefined
  private attempt: Try | undefined
  private crashes: Crashed[] = []
  private readonly link: { send(order: ChildOrder): void; listen(): void }

  constructor(link: ChildSites['link']) {
    this.link = link
  }

  /** Runs one try. Beside another test, nobody can tell whose a child's calls are, so no site fires there. */
  async around(runTest: () => Promise<void>, test: RunnerTestCase): Promise<void> {
    const { link } = this
    const attempt = currentScope()
    if (!(attempt instanceof Try) || this.file?.delegate !== attempt) return runTest()
    link.listen()
    this.attempt = attempt
    this.crashes = []
    this.share(attempt)
    try {
      await runTest()
    } finally {
      link.send({ kind: 'plan', plan: undefined })
      link.listen()
      this.attempt = undefined
      const counted = this.crashes.filter(({ crash }) => crash.isService || test.result?.state === 'fail')
      if (attempt.hasFired && attempt.violations.length === 0) attempt.strays.push(...counted.map(errorOf))
    }
  }

  crashed(event: Crashed): void {
    if (this.attempt) this.crashes.push(event)
    else if (this.file?.hasFired) this.file.record.warnings.push(`Outside a test, ${errorOf(event).message}`)
  }

  hear(event: SiteEvent): void {
    const { attempt } = this
    if (attempt && (event.kind === 'fired' || event.kind === 'violation')) attempt.hasChildren = true
    if (event.kind === 'counts') (attempt ?? this.file)?.tally.merge(event.counts)
    else if (!attempt) return
    else if (event.kind === 'reached') attempt.decider.noteElsewhere(event.site, event.canFire)
    else if (event.kind === 'fired') {
      attempt.decider.noteFiredElsewhere(event.firing)
      attempt.firedSites.set(event.site.name, event.site)
    } else if (!attempt.violations.some(({ property }) => property === event.site.name)) {
      const kind = event.site.kind === 'always' ? 'always' : 'unreachable'
      const violation = new PropertyViolation(kind, event.site.name, event.details)
      attempt.violations.push(Object.assign(violation, { stack: event.stack }))
    }
  }

  private share(attempt: Try): void {
    const { decider, options } = attempt
    const send = (order: ChildOrder): void => {
      if (this.attempt === attempt) this.link.send(order)
    }
    send({ kind: 'plan', plan: options.plan })
    if (options.muted) send({ kind: 'mute', site: undefined })
    replace(decider, 'force', (force) => (site: string, calls?: readonly number[]) => {
      send({ kind: 'force', site, calls })
      force.call(decider, site, calls)
    })
    replace(decider, 'mute', (mute) => (site?: string) => {
      send({ kind: 'mute', site })
      mute.call(decider, site)
    })
  }
}
