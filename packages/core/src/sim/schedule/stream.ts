/** Keys are this far apart, which leaves room for each kind of decision. */
export const KINDS = 4

const IDS_PER_STREAM = 2 ** 23

/** Numbers the decisions or events of one source, so that they keep their numbers when others go. */
export class IdStream {
  readonly id: number
  private count = 0
  forks = 0

  constructor(id: number) {
    this.id = id
  }

  next(): number {
    return (this.id * IDS_PER_STREAM + (this.count++ % IDS_PER_STREAM)) * KINDS
  }
}
