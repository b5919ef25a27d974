import { statSync } from 'node:fs'
import { posix, resolve } from 'node:path'
import { readText } from '@ordeal/files'
import type { ScannedModule } from '@ordeal/scan'
import { readSignatures } from '@ordeal/signatures'
import { globSync } from 'tinyglobby'
import { type Mentions, mentionsIn } from './mentions.ts'

const TESTS = ['**/*.{test,spec}.?(c|m)[jt]s?(x)', '**/__tests__/**/*.?(c|m)[jt]s?(x)']
const MAX_FILES = 20_000
const MAX_FILE_BYTES = 2_000_000
/** The checker cannot be interrupted, so it gets so many modules at a time. */
const SLICE = 100

const stemOf = (path: string): string =>
  path.replace(/\.[cm]?[jt]sx?$/, '').replace(/(^|\/)index$/, '') || '.'

function readTests(root: string): (Mentions & { file: string })[] {
  return globSync(TESTS, { cwd: root, ignore: ['**/node_modules/**', '**/dist/**'] })
    .sort()
    .slice(0, MAX_FILES)
    .filter((file) => statSync(resolve(root, file)).size <= MAX_FILE_BYTES)
    .map((file) => ({ file, ...mentionsIn(resolve(root, file)) }))
}

/**
 * The modules that declare functions or classes, apart by whether some test imports the module or one
 * of those names. It only reads: nothing is imported, and not even a cache is written.
 *
 * @param deadline After it, as `Date.now()` gives it, no more modules are read. `unread` counts the rest.
 */
export async function sortByTested(
  root: string,
  modules: readonly ScannedModule[],
  deadline: number,
): Promise<{ tested: string[]; untested: { module: string; exports: number }[]; unread: number }> {
  const tests = readTests(root)
  const names = new Set(tests.flatMap(({ imported }) => [...imported]))
  const stems = new Set(
    tests.flatMap(({ file, specifiers }) =>
      specifiers.flatMap((one) => (one.startsWith('.') ? stemOf(posix.join(posix.dirname(file), one)) : [])),
    ),
  )
  const sorted: Awaited<ReturnType<typeof sortByTested>> = { tested: [], untested: [], unread: 0 }
  // Modules that no test imports come first, so that a later run gets further.
  const isImported = ({ label }: ScannedModule): number => Number(stems.has(stemOf(label)))
  const queue = modules.toSorted((a, b) => isImported(a) - isImported(b))
  const signatures: Awaited<ReturnType<typeof readSignatures>> = {}
  let read = 0
  for (; read < queue.length && (read === 0 || Date.now() < deadline); read += SLICE) {
    const sources = queue.slice(read, read + SLICE).map(({ source }) => source)
    Object.assign(signatures, await readSignatures(sources, root))
  }
  sorted.unread = queue.slice(read).filter((module) => !isImported(module)).length
  for (const { source, label } of modules) {
    const own = (signatures[source.id]?.targets ?? []).filter(
      ({ file, name }) => stemOf(file.replace('.d.', '.')) === stemOf(source.id) && !name.startsWith('_'),
    )
    if (own.length === 0) continue
    const isTested =
      stems.has(stemOf(label)) ||
      own.some(({ name }) => names.has(name)) ||
      readText(source.id).includes('import.meta.vitest')
    if (isTested) sorted.tested.push(label)
    else sorted.untested.push({ module: label, exports: own.length })
  }
  return sorted
}
