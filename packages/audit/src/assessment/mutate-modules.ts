import { ConfigError } from '@ordeal/config'
import type { BaselineTest, Mutant } from '../mutation/mutant.ts'
import type { MutationRequest } from '../mutation/mutation-request.ts'
import { runMutation } from '../mutation/run-mutation.ts'
import { type Figure, failed, verified } from './figure.ts'

/** Every mutant of some modules, and the tests that were set against them. */
export interface Mutated {
  readonly mutants: readonly Mutant[]
  readonly tests: readonly BaselineTest[]
}

/** Mutates whole modules. Whatever keeps that from a score, a missing Stryker included, is the figure's reason. */
export async function mutateModules(
  modules: readonly string[],
  request: Omit<MutationRequest, 'targets'>,
): Promise<Figure<Mutated>> {
  try {
    const run = await runMutation({ ...request, targets: modules.map((file) => ({ file })) })
    if (run.kind === 'failed') return failed(run.reason)
    return run.kind === 'complete' ? verified(run) : failed('Mutation testing was interrupted.')
  } catch (error) {
    if (error instanceof ConfigError) return failed(error.message)
    throw error
  }
}
