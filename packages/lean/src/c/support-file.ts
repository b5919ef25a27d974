import { existsSync } from 'node:fs'
import { createRequire } from 'node:module'
import { basename } from 'node:path'
import { fileURLToPath } from 'node:url'

/** A file that the build copies to `dist/c-support`. Run from source, a package's file is read where it is installed. */
export function supportFile(specifier: string): string {
  const shipped = fileURLToPath(new URL(`./c-support/${basename(specifier)}`, import.meta.url))
  return existsSync(shipped) ? shipped : createRequire(import.meta.url).resolve(specifier)
}
