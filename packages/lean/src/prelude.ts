import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { globSync } from 'tinyglobby'

/** The Lean library `Js`, which models import, by each file's path within a Lake project. */
export function preludeFiles(): { path: string; source: string }[] {
  const folder = new URL('./prelude/', import.meta.url)
  return globSync('**/*.lean', { cwd: fileURLToPath(folder) })
    .sort()
    .map((path) => ({ path, source: readFileSync(new URL(path, folder), 'utf8') }))
}
