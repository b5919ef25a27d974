/** The names in the Lake project that belong to one function. Paths count from the project's folder. */
export interface Layout {
  /** One word, which no other function has in any mix of cases. */
  unit: string
  namespace: string
  model: LeanModule
  runner: LeanModule
  theorems: LeanModule
}

/** A Lean file, and the name that imports it. */
export interface LeanModule {
  name: string
  path: string
}

const MAX_UNIT_LENGTH = 60
/** Words that Lean's grammar or Windows keeps for itself. */
const RESERVED = /^(type|prop|sort|con|prn|aux|nul|(com|lpt)\d)$/i

/** The names that go with a unit. */
export function layoutOf(unit: string): Layout {
  const module = (library: string): LeanModule => ({
    name: `${library}.${unit}`,
    path: `${library}/${unit}.lean`,
  })
  const model = module('Model')
  return { unit, namespace: model.name, model, runner: module('Runner'), theorems: module('Theorems') }
}

/** A unit for a function's name. `taken` has the other units in lower case, and gains this one. */
export function newUnit(name: string, taken: Set<string>): string {
  const words = name
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .split(/[^A-Za-z\d]+/)
  const joined = words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join('')
  const stem = (/^[A-Z]/.test(joined) && !RESERVED.test(joined) ? joined : `Fn${joined}`).slice(
    0,
    MAX_UNIT_LENGTH,
  )
  let unit = stem
  for (let count = 2; taken.has(unit.toLowerCase()); count++) unit = `${stem}_${count}`
  taken.add(unit.toLowerCase())
  return unit
}
