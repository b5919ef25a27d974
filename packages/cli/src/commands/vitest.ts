import { findVitest } from '@ordeal/project'
import type { Invocation } from '../command.ts'
import { launch } from '../launch/launch.ts'

/** `ordeal vitest`. */
export async function run({ operands }: Invocation): Promise<undefined> {
  await launch(findVitest(process.cwd()), operands)
}
