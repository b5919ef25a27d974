import { dirname } from 'node:path'
import { compilerOptions, readProject } from '@ordeal/signatures'
import ts from 'typescript-6'

/** Parsed files, which programs share, so that the language's own declarations are read once. */
const parsed = new Map<string, ts.SourceFile>()

let latest: { file: string; program: ts.Program } | undefined

function isCurrent(program: ts.Program): boolean {
  return program
    .getSourceFiles()
    .every(
      (source) =>
        program.isSourceFileDefaultLibrary(source) || ts.sys.readFile(source.fileName) === source.text,
    )
}

/** A module with all that it imports, read as a scan reads it. */
export function loadModule(file: string): ts.Program {
  if (latest?.file === file && isCurrent(latest.program)) return latest.program
  const { own, ambient } = readProject(
    ts,
    ts.findConfigFile(dirname(file), ts.sys.fileExists),
    ts.sys.readFile,
  )
  // Nothing of the DOM or of Node has a translation, and their declarations are most of the time that this takes.
  const options = {
    ...compilerOptions(ts, own, dirname(file)),
    types: [],
    lib: ['lib.esnext.d.ts'],
    noLib: false,
  }
  const host = ts.createCompilerHost(options, true)
  host.getSourceFile = (name, language) => {
    const known = parsed.get(name)
    if (known && /\/lib\.[\w.]+\.d\.ts$/.test(name)) return known
    const text = ts.sys.readFile(name)
    if (text === undefined) return undefined
    if (known?.text !== text) parsed.set(name, ts.createSourceFile(name, text, language, true))
    return parsed.get(name)
  }
  latest = { file, program: ts.createProgram([file, ...ambient], options, host) }
  return latest.program
}
