import { statSync } from 'node:fs'
import { isBuiltin } from 'node:module'
import { dirname, resolve } from 'node:path'
import { ConfigError, mustBe, oneOf, table } from '@ordeal/config'
import { show } from '@ordeal/core'
import { readText } from '@ordeal/files'
import * as v from 'valibot'

const MAX_BYTES = 16 * 1024 * 1024
/** The pattern of a package's name. */
export const NAME = String.raw`(?:@[a-zA-Z\d][\w.-]{0,99}/)?[a-zA-Z\d][\w.-]{0,99}`
const NOT_A_FILE = String.raw`(?!.*\.(?:tgz|tar|gz)$)`
/** A version, range or tag, and nothing that npm would take for a file, a URL or a repository. */
const VERSION = String.raw`${NOT_A_FILE}[\w^~<>=*][\w^~<>=*|+. -]{0,99}`
const whole = (pattern: string): RegExp => new RegExp(`^${pattern}$`)

/** One entry of a manifest. */
export interface HuntedPackage {
  readonly name: string
  /** The name of its folder of results. */
  readonly folder: string
  /** What the manifest asks to have installed. With another, earlier calls do not count. */
  readonly source: string
  /** The arguments of `npm install`. A built-in has none. */
  readonly install: readonly string[]
  readonly modules: readonly string[]
}

function entrySchema() {
  const matching = (pattern: RegExp, what: string) =>
    v.pipe(v.string(mustBe(what)), v.regex(pattern, mustBe(what)))
  const modules = v.array(matching(/^[\w@][\w@:/.+-]{0,299}$/, 'a name to import'), mustBe('a list'))
  const companion = matching(whole(`${NOT_A_FILE}${NAME}(?:@${VERSION})?`), 'a package, such as "@types/ms"')
  return table({
    type: v.optional(oneOf('npm', 'node')),
    modules: v.optional(v.pipe(modules, v.nonEmpty('is empty. Name a module, or leave the key out.'))),
    version: v.optional(matching(whole(VERSION), 'a version, a range or a tag')),
    tarball: v.optional(matching(/\.(tgz|tar\.gz)$/, 'the path of a .tgz file')),
    with: v.optional(v.array(companion, mustBe('a list'))),
  })
}

function readEntry(name: string, json: unknown, path: string): HuntedPackage {
  const refuse = (problem: string): never => {
    throw new ConfigError(`${path}: ${show(name)} ${problem}`)
  }
  const read = v.safeParse(entrySchema(), json)
  if (!read.success) {
    const [issue] = read.issues
    return refuse([v.getDotPath(issue), issue.message].filter(Boolean).join(' '))
  }
  const { type = name.startsWith('node:') ? 'node' : 'npm', version, tarball, with: more = [] } = read.output
  if (type === 'node') {
    const withPrefix = (module: string): string => module.replace(/^(node:)?/, 'node:')
    const modules = [...new Set((read.output.modules ?? [name]).map(withPrefix))]
    const unknown = [withPrefix(name), ...modules].find((module) => !isBuiltin(module))
    if (unknown) refuse(`is of type "node", but this Node has no ${show(unknown)}.`)
    if (version || tarball || more.length > 0) refuse('is built in, so it takes no version, tarball or with.')
    const folder = withPrefix(name).replace(/[:/]/g, '+')
    return { name: withPrefix(name), folder, source: withPrefix(name), install: [], modules }
  }
  if (!whole(NAME).test(name)) refuse("is not a package's name. A version goes in its entry.")
  if (version && tarball) refuse('has both a version and a tarball. Keep one.')
  const modules = [...new Set(read.output.modules ?? [name])]
  const foreign = modules.find((module) => !`${module}/`.startsWith(`${name}/`) || module.includes('/..'))
  if (foreign) refuse(`has no module ${show(foreign)}. Write it as it is imported, starting with ${name}.`)
  const spec = `${name}@${tarball ? `file:${resolve(dirname(path), tarball)}` : (version ?? 'latest')}`
  const source = [`${name}@${tarball ?? version ?? 'latest'}`, ...more].join(' ')
  return { name, folder: name.replace('/', '+'), source, install: [spec, ...more], modules }
}

/** Reads and checks a manifest. */
export function readManifest(path: string): HuntedPackage[] {
  const stats = statSync(path, { throwIfNoEntry: false })
  if (!stats?.isFile()) throw new ConfigError(`There is no manifest ${path}.`)
  if (stats.size > MAX_BYTES) throw new ConfigError(`${path} is over the limit of 16 MiB. Split it.`)
  let json: unknown
  try {
    json = JSON.parse(readText(path))
  } catch (error) {
    throw error instanceof SyntaxError ? new ConfigError(`${path} is not JSON: ${error.message}.`) : error
  }
  if (typeof json !== 'object' || json === null || Array.isArray(json) || Object.keys(json).length === 0)
    throw new ConfigError(`${path} must be an object with a key for each package, such as { "ufo": {} }.`)
  const packages = Object.entries(json).map(([name, entry]) => readEntry(name, entry, path))
  const folders = new Map<string, string>()
  for (const { name, folder } of packages) {
    // Some file systems do not tell the cases apart.
    const other = folders.get(folder.toLowerCase())
    if (other)
      throw new ConfigError(`${path}: ${other} and ${name} would share a folder of results. Keep one.`)
    folders.set(folder.toLowerCase(), name)
  }
  return packages
}
