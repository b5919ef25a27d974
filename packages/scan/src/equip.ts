import { ConfigError } from '@ordeal/config'
import { registeredFixtures } from '@ordeal/core'
import { constant } from 'fast-check'
import { objectsEntry } from './classes/declared.ts'
import { Instances } from './classes/instances.ts'
import { STATE } from './classes/makers.ts'
import type { JobContext } from './job-context.ts'

/** Adds to a job's context what registries, `[[objects]]` and the module's own classes can generate. */
export async function equip(context: JobContext): Promise<JobContext> {
  const { config, scan, label, target, siblings } = context
  for (const file of [...config.fixtures.registries, ...scan.fixture_registries]) {
    await context.importFile(file).catch((error) => {
      throw new ConfigError(
        `The fixture registry ${file} cannot be imported: ${Object(error).message ?? error}`,
      )
    })
  }
  const fixtures = new Map([...registeredFixtures(), ...context.fixtures])
  for (const one of [target, ...siblings])
    if (one.member && objectsEntry(config, label, one)?.state_factory)
      fixtures.set(`${one.name}.state`, constant(STATE))
  const instances = new Instances({ ...context, fixtures })
  // Only the methods of the same class are called with generated arguments.
  const isKin = ({ member }: JobContext['target']): boolean =>
    member !== undefined && member.owner === target.member?.owner
  return {
    ...context,
    fixtures,
    target: instances.equip(target),
    siblings: siblings.map((one) => (isKin(one) ? instances.equip(one) : one)),
  }
}
