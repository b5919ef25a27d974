import { projectPath, userFrames } from '@ordeal/core'
import type { Target } from '@ordeal/signatures'

/** The folder of the installed package that a file is in, or '' for a file of the project. */
const packageOf = (file: string): string => /^.*\/node_modules\/(?:@[^/]+\/)?[^/]+\//.exec(file)?.[0] ?? ''

/**
 * The innermost named function of the scanned code that an error came through, as `file:name`.
 * Exports that fail in one such function have one defect, and no edit elsewhere changes its name.
 */
export function originOf(
  error: { stack?: string | undefined },
  target: Target,
  root: string,
): string | undefined {
  const home = packageOf(target.file)
  for (const { file, method } of userFrames(error)) {
    const name = method.replace(/^(new |Module\.|Object\.)| \[as .*\]$/g, '')
    if (packageOf(file) !== home || name === '' || /<anonymous>|^(eval|exports|default)$/.test(name)) continue
    return `${home ? file.split('/node_modules/').at(-1) : projectPath(root, file)}:${name}`
  }
  return undefined
}
