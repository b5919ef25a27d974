// The process in which Stryker runs. Stryker logs to standard output and exits at a signal, and a command may do neither.
import type { HostNews, HostOrder } from './messages.ts'

interface StrykerCore {
  Stryker: new (options: HostOrder['options']) => { runMutationTest(): Promise<unknown> }
}

async function host({ core, options }: HostOrder): Promise<HostNews> {
  try {
    const { Stryker } = (await import(core)) as StrykerCore
    await new Stryker(options).runMutationTest()
    return { kind: 'done' }
  } catch (error) {
    return { kind: 'failed', message: String(Object(error).message ?? error) }
  }
}

process.once('message', async (order: HostOrder) => {
  const news = await host(order)
  // The log says why it failed, so it must be out before the news.
  process.stdout.write('', () => process.send?.(news))
})
