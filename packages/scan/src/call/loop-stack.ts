import { userFrames, userStack } from '@ordeal/core'

/** Enough to be in every part of a loop's body at least once, most likely. */
const MAX_SAMPLES = 8
const MAX_FRAMES = 100

/** Finds the function that loops, from stacks that are taken while it does. */
export class LoopSampler {
  private readonly samples: Error[] = []

  sample(): void {
    if (this.samples.length >= MAX_SAMPLES) return
    const { stackTraceLimit } = Error
    Error.stackTraceLimit = MAX_FRAMES
    this.samples.push(new Error())
    Error.stackTraceLimit = stackTraceLimit
  }

  /** The frames that all samples share. The innermost of them never returned in between, so it holds the loop. */
  stack(): string | undefined {
    const stacks = this.samples.map((sample) => userFrames(sample).reverse())
    const [first] = stacks
    if (!first || stacks.length < MAX_SAMPLES / 2) return undefined
    const differsAt = first.findIndex((frame, at) =>
      stacks.some((other) => other[at]?.method !== frame.method || other[at].file !== frame.file),
    )
    const shared = differsAt < 0 ? first.length : differsAt
    return shared > 0
      ? userStack(this.samples[0]).split('\n').slice(-shared).slice(0, 8).join('\n')
      : undefined
  }
}
