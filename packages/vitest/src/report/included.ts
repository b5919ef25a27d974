import { join } from 'node:path'
import { markedSite, projectPath, type Site } from '@ordeal/core'
import { readText } from '@ordeal/files'

/** The sites in the files of `[chaos] include`, and the patterns that match no file. */
export async function includedSites(
  patterns: readonly string[],
  from: string,
  root: string,
): Promise<{ sites: Site[]; unmatched: string[] }> {
  if (patterns.length === 0) return { sites: [], unmatched: [] }
  const [{ glob }, { markSites }] = await Promise.all([import('tinyglobby'), import('@ordeal/instrument')])
  const find = (globs: readonly string[]): Promise<string[]> =>
    glob(globs, { cwd: from, ignore: ['**/node_modules/**'] })
  const wanted = patterns.filter((pattern) => !pattern.startsWith('!'))
  const matches = await Promise.all(wanted.map((pattern) => find([pattern])))
  const sites = (await find(patterns))
    .filter((file) => /\.[cm]?[jt]sx?$/.test(file))
    .flatMap(
      (file) => markSites(readText(join(from, file)), projectPath(root, join(from, file)))?.sites ?? [],
    )
    .filter(({ dynamic }) => !dynamic)
    .map(({ kind, name, place }) => markedSite(kind, name, place))
  return { sites, unmatched: wanted.filter((_, index) => matches[index]?.length === 0) }
}
