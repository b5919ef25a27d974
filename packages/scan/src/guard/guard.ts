import {
  EFFECTS,
  type Effect,
  type EntryPoints,
  entryPoints,
  intercept,
  type Patches,
  type Undo,
} from '@ordeal/io'
import { installSinks } from '../sinks/install.ts'

/** A side effect that scanned code was refused. */
export interface Refusal {
  effect: Effect
  /** The function that it called, such as `fs.rmSync`. */
  api: string
}

let refusal: Refusal | undefined
let isLifted = false

/** Lets ordeal's own code, which must not call scanned code, have an effect that the user asked for. */
export function unguarded<T>(own: () => T): T {
  isLifted = true
  try {
    return own()
  } finally {
    isLifted = false
  }
}

/** The first refusal since this was last called. It counts even if the scanned code caught the error. */
export function takeRefusal(): Refusal | undefined {
  const taken = refusal
  refusal = undefined
  return taken
}

/**
 * Refuses every effect that is not allowed. A scan never disposes of it, as scanned code can leave
 * work behind that runs after its call has returned. This stops accidents, not attacks.
 */
export async function installGuard(allow: readonly Effect[]): Promise<Undo> {
  const refused = await entryPoints(EFFECTS.filter((effect) => !allow.includes(effect)))
  return intercept((patches) => {
    for (const each of refused) refuse(patches, each)
    installSinks(patches)
  })
}

function refuse(patches: Patches, { effect, label, owner = {}, names, when }: EntryPoints): void {
  for (const name of names) {
    patches.divert(owner, name, (args) => {
      if (isLifted || (when && !when(args))) return undefined
      const api = `${label}.${name}`
      refusal ??= { effect, api }
      throw new Error(`ordeal refused ${api} during a scan; allow = ["${effect}"] permits it`)
    })
  }
}
