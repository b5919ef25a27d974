import { ConfigError, didYouMean } from '@ordeal/config'
import { pathFrom } from '@ordeal/files'
import { BuildError } from './compiler.ts'
import type { CBuild } from './harness/c-build.ts'
import type { CManifest } from './manifest.ts'
import { loadParser } from './source/parser.ts'
import { readCFile } from './source/source-file.ts'
import { tokensOf } from './source/tokens.ts'
import { type CDeclaration, CUnit } from './source/unit.ts'

/** The functions that a manifest asks for. */
export interface FunctionList {
  declarations: CDeclaration[]
  /** The sources that compile. */
  units: CUnit[]
  /** Each other source, read only for the names of its functions, with the compiler's objection. */
  broken: Map<CUnit, string>
}

const MAX_UNPREPROCESSED_LENGTH = 2 ** 21
const COMMENT_OR_LITERAL =
  /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|\/\/.*|\/\*[\s\S]*?(?:\*\/|(?![\s\S]))|^[ \t]*#(?:.*\\\r?\n)*.*/gm

async function unpreprocessed(file: string): Promise<CUnit> {
  const text = readCFile(file).text.slice(0, MAX_UNPREPROCESSED_LENGTH)
  const code = text.replace(COMMENT_OR_LITERAL, (found) =>
    /^["']/.test(found) ? '0' : found.replace(/.+/g, ' '),
  )
  return new CUnit(file, tokensOf(code, file), await loadParser())
}

/** Reads a manifest's sources. `only` names one function in place of those that the manifest has. */
export async function listFunctions(
  manifest: CManifest,
  build: CBuild,
  only: string | undefined,
  withStatic: boolean,
): Promise<FunctionList> {
  const [read, broken] = [[] as CUnit[], new Map<CUnit, string>()]
  for (const source of manifest.sources) {
    const unit = await build.read(manifest, source).catch(async (error) => {
      if (!(error instanceof BuildError)) throw error
      const outline = await unpreprocessed(source)
      broken.set(outline, error.message)
      return outline
    })
    read.push(unit)
  }
  const all = read
    .flatMap(({ declarations }) => [...declarations.values()])
    .filter(({ kind, name }) => kind === 'function' && name !== 'main')
  const own = all.filter(({ node, unit }) => node.at.file === unit.file)
  const named = (name: string): CDeclaration | [] => {
    const [found] = [...own, ...all]
      .filter((one) => one.name === name)
      .sort((a, b) => Number(a.isStatic) - Number(b.isStatic))
    // It may be in a source that could not be read.
    if (found || broken.size > 0) return found ?? []
    const where = pathFrom('.', manifest.path ?? manifest.sources[0] ?? '')
    const names = own.map((one) => one.name)
    throw new ConfigError(`${where} has no definition of the function ${name}.${didYouMean(name, names)}`)
  }
  const names = only ? [only] : manifest.functions && Object.keys(manifest.functions)
  const declarations =
    names?.flatMap(named) ??
    own.filter(({ isStatic, unit }) => withStatic || !isStatic || unit.file.endsWith('.h'))
  return { declarations, units: read.filter((unit) => !broken.has(unit)), broken }
}
