import Module, { register } from 'node:module'
import { type ProbedPackages, probedSource } from './package-hooks.ts'

type Compile = (this: unknown, source: string, file: string, ...rest: unknown[]) => unknown

/**
 * Has Node add probes to these installed packages as it loads them, from now on. Vite never sees
 * them, and could not run the CommonJS ones.
 */
export function probePackages(packages: ProbedPackages): void {
  const prototype = Module.prototype as unknown as { _compile: Compile }
  const compile = prototype._compile
  prototype._compile = function (source, file, ...rest): unknown {
    return compile.call(this, probedSource(packages, file, source), file, ...rest)
  }
  register('./package-hooks.js', import.meta.url, { data: packages })
}
