import { existsSync, readFileSync, statSync } from 'node:fs'
import { dirname, relative, resolve } from 'node:path'
import { ConfigError, shortened } from '@ordeal/errors'
import { decodeText } from '@ordeal/files'
import * as v from 'valibot'
import type { Field } from './fields.ts'
import { parseToml } from './parse-toml.ts'
import { type Config, fileSchema } from './schema.ts'
import { lineFinder } from './toml-lines.ts'

/** The name of the config file. */
export const CONFIG_FILE = 'ordeal.toml'

const MAX_FILE_BYTES = 1024 * 1024
const MAX_REPORTED = 5

function read(file: string, name: string): string {
  let bytes: Buffer
  try {
    const stats = statSync(file)
    if (!stats.isFile()) throw new Error('it is not a file')
    if (stats.size > MAX_FILE_BYTES) throw new Error('it is larger than the limit of 1 MiB')
    bytes = readFileSync(file)
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException
    throw new ConfigError(`Cannot read ${name}: ${code === 'ENOENT' ? 'there is no such file' : message}.`)
  }
  return decodeText(bytes, name).text.replace(/\r\n?/g, '\n')
}

/** Says what is wrong in the words of the file: `[chaos] runs must be …`. */
function explain(issue: v.BaseIssue<unknown>): string {
  const steps = issue.path ?? []
  const [section, ...keys] = steps.map(({ key }) =>
    typeof key === 'string' ? shortened(key).replace(/\p{Cc}/gu, ' ') : key,
  )
  // To valibot a list is an object too, whose first unknown key is "0".
  if (steps.length === 2 && steps[1]?.type === 'object' && Array.isArray(steps[1].input)) {
    return `${section} is one table: write [${section}], with single brackets.`
  }
  if (keys.length === 0) return `${section} ${issue.message}`
  const isNested = section === 'audit' && keys[0] === 'targets' && keys.length > 1
  const list = isNested ? `${section}.${keys.shift()}` : section
  const header = typeof keys[0] === 'number' ? `[[${list}]]` : `[${section}]`
  const name = keys.filter((key) => typeof key === 'string').join('.')
  const subject = `${header} ${name}`.trim()
  return `${typeof keys.at(-1) === 'number' && name ? 'each item of ' : ''}${subject} ${issue.message}`
}

function checked<T>(toml: string, name: string, schema: Field<T>): T {
  const document = parseToml(toml, name)
  // Before the schema, which must not be given a table of any depth.
  const lineOf = lineFinder(toml, name)
  const result = v.safeParse(schema, document, { abortPipeEarly: true })
  if (result.success) return result.output
  const problems = result.issues.slice(0, MAX_REPORTED).map((issue) => {
    const line = lineOf(issue.path?.map((step) => step.key as string | number) ?? [])
    return `${line === undefined ? name : `${name}:${line}`}: ${explain(issue)}`
  })
  throw new ConfigError(problems.join('\n'))
}

function check(toml: string, name: string, root: string, file: string | undefined): Config {
  const sections = checked(toml, name, fileSchema(root))
  const lineOf = lineFinder(toml, name)
  const scan = sections.scan.map((entry, index) => ({ ...entry, line: lineOf(['scan', index]) ?? 1 }))
  return { file, root, ...sections, scan }
}

function nameOf(file: string): string {
  const near = relative(process.cwd(), file)
  return near === '' || near.startsWith('..') ? file : near
}

/** Reads another TOML file of ours, with the limits and the errors of `ordeal.toml`. */
export function loadToml<T>(path: string, schema: Field<T>): T {
  const name = nameOf(resolve(path))
  return checked(read(path, name), name, schema)
}

/**
 * Reads and checks `ordeal.toml`, and fills in the defaults.
 *
 * @param path Left out, `./ordeal.toml` is read if there is one. A file that is named must exist.
 * @throws ConfigError with the file, the line and what is allowed.
 */
export function loadConfig(path?: string): Config {
  if (path === undefined) return findConfig(process.cwd())
  const file = resolve(path)
  const name = nameOf(file)
  return check(read(file, name), name, dirname(file), file)
}

/** The config of the project in `dir`: its `ordeal.toml`, or else the defaults. */
export function findConfig(dir: string): Config {
  const file = resolve(dir, CONFIG_FILE)
  return existsSync(file) ? loadConfig(file) : check('', CONFIG_FILE, resolve(dir), undefined)
}
