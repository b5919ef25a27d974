import { type Model, START } from '../explore/model.ts'
import { checkFunction, checkName } from '../machine/check-parts.ts'
import { show } from '../text/show.ts'
import { SimulationRunner } from './runner.ts'
import type { Sim } from './sim.ts'

/**
 * Defines a simulation for `explore` and `replay`. In a test file, `simulate` makes one and runs it.
 *
 * @example
 * await explore(simulation('no lost update', async (sim) => { … }), { runs: 500 })
 */
export function simulation(name: string, body: (sim: Sim) => unknown): Model {
  checkName('simulation', name, [])
  checkFunction(body, `The simulation ${show(name)}`)
  return { kind: 'simulation', name, [START]: (context) => new SimulationRunner(name, body, context) }
}
