import Module from 'node:module'
import vm from 'node:vm'
import { SINK_PROBE } from '@ordeal/instrument'
import type { Patches } from '@ordeal/io'
import { divertFiles } from './files.ts'
import { divertProcesses } from './processes.ts'
import { isMarked, isWatched, record } from './reached.ts'
import { divertLocalSockets } from './sockets.ts'

/** Stops a probe that is about to be loaded or run, as a missing module or an error in the code would. */
function stopProbe(sink: 'import' | 'code', api: string, text: unknown): undefined {
  if ((typeof text !== 'string' && !(text instanceof URL)) || !isMarked(text)) return undefined
  record({ sink, api, text: String(text) })
  throw new Error(`ordeal intercepted ${api}`)
}

/**
 * Puts a layer over Node's sinks, which passes calls on until something is intercepted. Scanned modules
 * may keep the functions that they import, so it goes on before any is loaded.
 */
export function installSinks(patches: Patches): void {
  divertProcesses(patches)
  divertFiles(patches)
  divertLocalSockets(patches)
  patches.divert(globalThis, 'fetch', ([input]) => {
    const text = String(Object(input).url ?? input)
    if (!isWatched('http') && !isMarked(text)) return undefined
    record({ sink: 'http', api: 'fetch', text })
    return async () => Response.json({})
  })
  patches.divert(Module.prototype, 'require', ([id]) => stopProbe('import', 'require', id))
  for (const name of ['runInContext', 'runInNewContext', 'runInThisContext', 'compileFunction', 'Script']) {
    // Vitest runs modules through these too, and one may well hold the word.
    patches.divert(vm, name, ([code]) =>
      isWatched('code') ? stopProbe('code', `vm.${name}`, code) : undefined,
    )
  }
  const probe = (api: string, text: unknown): unknown =>
    stopProbe(api === 'import' ? api : 'code', api, text) ?? text
  patches.set(globalThis as Record<string, unknown>, SINK_PROBE, probe)
}
