import { promises } from 'node:fs'
import Module, { register } from 'node:module'
import { fileURLToPath } from 'node:url'
import { type ProbedPackages, probedSource } from './package-hooks.ts'

type Compile = (this: unknown, source: string, file: string, ...rest: unknown[]) => unknown
type Probe = (file: string, source: string) => string

const HOOKS = './package-hooks.js'
const SCRIPT = /\.[cm]?js$/

/** Node may read a file as an ES module and then compile it as CommonJS. It must get probes once. */
function prober(packages: ProbedPackages): Probe {
  const known = new Map<string, { source: string; probed: string }>()
  return (file, source) => {
    const earlier = known.get(file)
    if (earlier && (source === earlier.source || source === earlier.probed)) return earlier.probed
    const probed = probedSource(packages, file, source)
    if (probed !== source) known.set(file, { source, probed })
    return probed
  }
}

/**
 * In Node 20, the loader of ES modules reads each with `fs.promises.readFile`, unless a hook is
 * registered. This probes them there, and gives whether a test import came that way.
 */
async function probeAsRead(probe: Probe): Promise<boolean> {
  const { readFile } = promises
  const test = new URL(`${HOOKS}?test`, import.meta.url).href
  let isUsed = false
  promises.readFile = async function (this: unknown, ...args: Parameters<typeof readFile>) {
    const [url] = args
    if (args.length > 1 || !(url instanceof URL) || !SCRIPT.test(url.pathname))
      return readFile.apply(this, args)
    isUsed ||= url.href === test
    const bytes = url.href === test ? Buffer.alloc(0) : await readFile(url)
    const source = bytes.toString()
    const probed = probe(fileURLToPath(url), source)
    return probed === source ? bytes : Buffer.from(probed)
  } as typeof readFile
  await import(/* @vite-ignore */ test)
  if (!isUsed) promises.readFile = readFile
  return isUsed
}

/**
 * Has Node add probes to these installed packages as it loads them, from now on. Vite never sees
 * them, and could not run the CommonJS ones.
 */
export async function probePackages(packages: ProbedPackages): Promise<void> {
  const probe = prober(packages)
  const prototype = Module.prototype as unknown as { _compile: Compile }
  const compile = prototype._compile
  prototype._compile = function (source, file, ...rest): unknown {
    return compile.call(this, probe(file, source), file, ...rest)
  }
  // Hooks run on a thread of their own, which takes longer to start than most searches take.
  if (!(await probeAsRead(probe))) register(HOOKS, import.meta.url, { data: packages })
}
