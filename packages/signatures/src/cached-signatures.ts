import { createHash } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { writeFileAtomic } from '@ordeal/files'
import { type ModuleSource, readSignatures } from './read-signatures.ts'
import type { ModuleSignatures } from './shape.ts'

interface SignatureCache {
  key: string
  hashes: [file: string, hash: string][]
  modules: Record<string, ModuleSignatures>
}

const hash = (content: string | Buffer): string => createHash('sha256').update(content).digest('base64url')

function hashFile(file: string): string {
  try {
    return hash(readFileSync(file))
  } catch {
    return 'missing'
  }
}

/** As `readSignatures`, but the checker is not even loaded while no file that it read has changed. */
export async function cachedSignatures(
  sources: readonly ModuleSource[],
  root: string,
): Promise<Record<string, ModuleSignatures>> {
  const path = join(root, 'node_modules/.cache/ordeal/signatures.json')
  // Our own code is in the key, so that an update of ordeal never reads an older format.
  const key = hash(JSON.stringify(sources) + hashFile(fileURLToPath(import.meta.url)))
  try {
    const entry: SignatureCache = JSON.parse(readFileSync(path, 'utf8'))
    if (entry.key === key && entry.hashes.every(([file, was]) => hashFile(file) === was)) return entry.modules
  } catch {
    // A missing or damaged cache is made anew.
  }
  // Hashed before it is read, so a file that is saved meanwhile makes the entry stale and not wrong.
  const hashes = new Map<string, string>()
  const note = (file: string): void => {
    if (!hashes.has(file)) hashes.set(file, hashFile(file))
  }
  // These two change what is read by coming into being.
  for (const file of ['tsconfig.json', 'package.json']) note(join(root, file))
  const modules = await readSignatures(sources, root, note)
  const entry: SignatureCache = { key, hashes: [...hashes], modules }
  const text = JSON.stringify(entry)
  try {
    // A type that is missing now may be installed by the next run, with no file of ours changed.
    if (!text.includes('could not be resolved')) await writeFileAtomic(path, text)
  } catch {
    // A read-only install costs time and nothing else.
  }
  return modules
}
