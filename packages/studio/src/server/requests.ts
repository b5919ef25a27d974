import type { IncomingMessage } from 'node:http'
import { staysInside } from '@ordeal/files'
import * as v from 'valibot'
import type { RunRequest } from '../protocol.ts'
import { RefusedRequest } from './guard.ts'

const MAX_BODY_BYTES = 64 * 1024

const whole = (min: number, name: string): v.GenericSchema<number | undefined> => {
  const message = `${name} must be a whole number of at least ${min}.`
  return v.optional(v.pipe(v.number(message), v.safeInteger(message), v.minValue(min, message)))
}
const text = v.pipe(
  v.string(),
  v.nonEmpty('A path or name is empty.'),
  v.excludes('\0', 'A path holds a NUL.'),
)
const REQUEST = v.strictObject({
  subject: v.variant('kind', [
    v.strictObject({ kind: v.literal('example'), id: text }),
    v.strictObject({ kind: v.literal('suite'), file: text, module: text }),
    v.strictObject({ kind: v.literal('models'), file: text }),
    v.strictObject({ kind: v.literal('scan'), module: text }),
    v.strictObject({ kind: v.literal('trace'), file: text }),
    v.strictObject({ kind: v.literal('failure'), id: text }),
    v.strictObject({ kind: v.literal('io-map'), file: text }),
  ]),
  key: v.optional(text),
  only: v.optional(text),
  seed: whole(0, 'The seed'),
  runs: whole(1, 'The number of runs'),
})

async function readJson(request: IncomingMessage): Promise<unknown> {
  const chunks: Buffer[] = []
  let bytes = 0
  for await (const chunk of request.iterator({ destroyOnReturn: false })) {
    bytes += chunk.length
    if (bytes > MAX_BODY_BYTES) throw new RefusedRequest(413, 'The request is over the limit of 64 KiB.')
    chunks.push(chunk)
  }
  try {
    return JSON.parse(Buffer.concat(chunks).toString())
  } catch {
    throw new RefusedRequest(400, 'The request is not JSON.')
  }
}

/** Why the studio will not touch a path, or undefined if it will. */
export function outsideNote(root: string, path: string): string | undefined {
  if (path === '.' || staysInside(root, path)) return undefined
  return `${path} is outside the project, or a link that leads there. The studio reads only the project's files.`
}

/** Reads what the page asks to have run or opened. */
export async function readRequest(request: IncomingMessage, root: string): Promise<RunRequest> {
  const parsed = v.safeParse(REQUEST, await readJson(request))
  if (!parsed.success) throw new RefusedRequest(400, parsed.issues[0].message)
  const { file, module }: { kind: string; file?: string; module?: string } = parsed.output.subject
  const note = (file && outsideNote(root, file)) || (module && outsideNote(root, module))
  if (note) throw new RefusedRequest(403, note)
  return parsed.output
}
