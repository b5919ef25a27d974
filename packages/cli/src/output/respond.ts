import colors from 'picocolors'
import type { Invocation } from '../command.ts'
import { isUsersToFix } from '../exit.ts'
import { type Answer, EXIT_CODES, envelope } from './envelope.ts'
import { withUnwritten } from './unwritten.ts'

const SIGNALS = ['SIGINT', 'SIGTERM'] as const
const INTERRUPTED = 130
/** A package manager passes on the Ctrl-C that we get from the terminal too. That is not a second one. */
const ECHO_MS = 500
const LINGER_MS = 1000

/** The first Ctrl-C asks the work to stop and keep its results. A second ends the process. */
function interruption(): AbortSignal {
  const controller = new AbortController()
  let firstMs: number | undefined
  const stop = (): void => {
    if (firstMs !== undefined && performance.now() - firstMs > ECHO_MS) process.exit(INTERRUPTED)
    firstMs ??= performance.now()
    controller.abort()
  }
  for (const signal of SIGNALS) process.on(signal, stop)
  return controller.signal
}

function forPeople({ status, text, summary, recommendedAction }: Answer): string {
  const paint = { passed: colors.green, failed: colors.red, error: colors.yellow }[status]
  return `${[text && `${text}\n`, paint(summary), recommendedAction].filter(Boolean).join('\n')}\n`
}

/** Runs a command that gives an answer, prints that as text or under `--json` as an envelope, and gives the exit code. */
export async function respond(
  tool: string,
  { flags, operands }: Invocation,
  work: (signal: AbortSignal) => Promise<Answer>,
): Promise<number> {
  const { stdout, stderr } = process
  const print = stdout.write.bind(stdout)
  // A reader such as `head` may leave before the end, which is no failure of the command.
  stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') throw error
  })
  // The user's config and global set-up run in this process, and may print.
  if (flags.json) stdout.write = stderr.write.bind(stderr)
  const answer = await work(interruption()).then(withUnwritten, (error): Answer => {
    if (!flags.json || !isUsersToFix(error)) throw error
    return { status: 'error', target: operands.join(' '), summary: error.message }
  })
  await new Promise((done) => print(flags.json ? envelope(tool, answer) : forPeople(answer), done))
  // They may also leave a server or a timer behind, which must not keep a finished command alive.
  setTimeout(() => process.exit(), LINGER_MS).unref()
  const code = EXIT_CODES[answer.status]
  // A Vitest run that was cut short sets its own code when it ends, which may be after the answer.
  process.once('exit', () => (process.exitCode = code))
  return code
}
