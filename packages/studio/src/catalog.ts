import { existsSync } from 'node:fs'
import { basename, join } from 'node:path'
import { type Config, splitTarget } from '@ordeal/config'
import { printable, projectPath } from '@ordeal/core'
import { headline, IO_MAP_FILE, isModelFailure, type SavedFailure, subjectOf } from '@ordeal/failures'
import { readSource } from '@ordeal/files'
import { exportsModel } from '@ordeal/instrument'
import { usesEngine } from '@ordeal/vitest'
import { globSync } from 'tinyglobby'
import { FAMILIES } from './examples.ts'
import type { Catalog, StudioSubject } from './protocol.ts'
import { listSaved } from './results/record-sections.ts'

type CatalogItem = Catalog['entries'][number]

const EXTENSIONS = ['ts', 'tsx', 'mts', 'cts', 'js', 'jsx', 'mjs', 'cjs']
const PROPERTY_FILE = /\.properties\.[cm]?[jt]sx?$/
const TESTS_MODELS = /\b(chaosTest|property|simulate|testProperties)\s*[(<]/
const MAX_FILES = 20_000

function sourceFiles(root: string): string[] {
  const ignore = ['**/node_modules/**', '**/dist/**', '**/coverage/**', '**/*.d.ts']
  return globSync(`**/*.{${EXTENSIONS}}`, { cwd: root, ignore, followSymbolicLinks: false }).sort()
}

/** The module that a property file is named after: `math.ts` for `math.properties.ts`. */
export function moduleBeside(root: string, file: string): string | undefined {
  if (!PROPERTY_FILE.test(file)) return undefined
  return EXTENSIONS.map((extension) => file.replace(PROPERTY_FILE, `.${extension}`)).find((module) =>
    existsSync(join(root, module)),
  )
}

/** The project's property files. `module` is empty for one that has none beside it. */
export function listSuites(
  root: string,
  files = sourceFiles(root),
): Extract<StudioSubject, { kind: 'suite' }>[] {
  return files
    .filter((file) => PROPERTY_FILE.test(file) && readSource(root, file)?.includes('defineProperties'))
    .map((file) => ({ kind: 'suite', file, module: moduleBeside(root, file) ?? '' }))
}

function savedEntry(root: string, { failure, path }: SavedFailure): CatalogItem {
  return {
    subject: isModelFailure(failure)
      ? { kind: 'trace', file: projectPath(root, path) }
      : { kind: 'failure', id: failure.id },
    title: printable(subjectOf(failure).name),
    detail: headline(failure),
  }
}

/** All that the page offers. It goes by the text of the files, and runs none of them. */
export function readCatalog(config: Config): Catalog {
  const { root, tests, scan } = config
  const all = sourceFiles(root)
  const files = all.slice(0, MAX_FILES)
  const entry = (subject: StudioSubject, path: string): CatalogItem => ({
    subject,
    title: basename(path),
    detail: path,
  })
  const hasModels = (file: string): boolean => {
    const code = readSource(root, file) ?? ''
    return usesEngine(code) && (TESTS_MODELS.test(code) || exportsModel(code, file))
  }
  const models = new Set([...tests.map((test) => splitTarget(test.class).file), ...files.filter(hasModels)])
  const scans =
    scan.length === 0 && existsSync(join(root, 'src')) ? ['src'] : scan.map(({ module }) => module)
  const { traces, records } = listSaved(config)
  const hasMap = existsSync(join(root, IO_MAP_FILE))
  const cut = `Only the first ${MAX_FILES} of ${all.length} source files were looked at.`
  return {
    project: basename(root),
    entries: [
      ...listSuites(root, files).map((subject) => entry(subject, subject.file)),
      ...[...models].map((file) => entry({ kind: 'models', file }, file)),
      ...[...new Set(scans)].map(
        (module): CatalogItem => ({ subject: { kind: 'scan', module }, title: module, detail: '' }),
      ),
      ...[...traces.failures, ...records.failures].map((saved) => savedEntry(root, saved)),
      ...(hasMap
        ? [
            {
              subject: { kind: 'io-map', file: IO_MAP_FILE } as const,
              title: 'I/O map',
              detail: 'Each I/O operation that the last sweep made fail',
            },
          ]
        : []),
    ],
    examples: FAMILIES.map(({ family, summary }) => ({ family, summary })),
    problems: [...traces.problems, ...records.problems, ...(all.length > MAX_FILES ? [cut] : [])],
  }
}
