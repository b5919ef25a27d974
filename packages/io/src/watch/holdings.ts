import type { Resource } from './operation.ts'

const MAX_HELD = 4000

/** The resources that have been taken in this worker, and perhaps given back. */
export class Holdings {
  private earlier: Resource[] = []
  private recent: Resource[] = []

  add(resource: Resource): void {
    if (this.recent.length >= MAX_HELD) this.recent = held(this.recent).slice(-MAX_HELD / 2)
    this.recent.push(resource)
  }

  /** Starts a try. */
  mark(): void {
    this.earlier = held([...this.earlier, ...this.recent]).slice(-MAX_HELD)
    this.recent = []
  }

  /** What the try has taken and kept. One that only replaces an earlier one, as after a reconnect, is left out. */
  gained(): Resource[] {
    const freed = this.earlier.filter((resource) => !resource.isHeld()).map(({ kind }) => kind)
    return held(this.recent).filter(
      ({ kind }) => !freed.includes(kind) || !freed.splice(freed.indexOf(kind), 1),
    )
  }
}

function held(resources: readonly Resource[]): Resource[] {
  return resources.filter((resource) => resource.isHeld())
}
