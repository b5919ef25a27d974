const DEPTH = 24
const FILE_SYSTEM = /^node:(fs|internal\/fs\/)/
const LOADER = /^node:internal\/(modules|source_map)\/|[/\\]node_modules[/\\](vitest|vite|@vitest)[/\\]/

function callers(): string[] {
  const { prepareStackTrace, stackTraceLimit } = Error
  Error.stackTraceLimit = DEPTH
  Error.prepareStackTrace = (_, sites): string[] => sites.flatMap((site) => site.getFileName() ?? [])
  try {
    const holder = { stack: [] }
    Error.captureStackTrace(holder)
    return holder.stack
  } finally {
    Object.assign(Error, { prepareStackTrace, stackTraceLimit })
  }
}

/** Whether the call of the `fs` binding that is under way was made by Node's module loader or by Vitest's. */
export function isLoadingModule(): boolean {
  const files = callers()
  const fromNode = files.slice(files.findIndex((file) => file.startsWith('node:')))
  return LOADER.test(fromNode.find((file) => !FILE_SYSTEM.test(file)) ?? '')
}
