import type { Signature } from '@ordeal/signatures'

/** The arguments of one call, and the overload that they were made for. */
export interface Input {
  signature: Signature
  args: unknown[]
  /** Some argument came from a type that is loose, so the author may never have meant to allow it. */
  loose: boolean
  /** The function that was to make one of the arguments refused, so there is no call to make. */
  unmade?: boolean
}
