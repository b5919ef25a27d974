import { layOutFailure, PARTLY_SHRUNK, printable } from '@ordeal/core'
import type { Finding, Obstacle } from '@ordeal/scan'

const MAX_LENGTH = 300

/** Messages quote generated text, whose control characters must not reach a terminal or an XML file. */
export function oneLine(text: string): string {
  const escaped = printable(text).replace(/\p{Surrogate}/gu, '\ufffd')
  return escaped.length > MAX_LENGTH ? `${[...escaped].slice(0, MAX_LENGTH).join('')}…` : escaped
}

/** What broke, the smallest call, and the commands that replay it from its values and that search for it again. */
export function describeEvidence(
  name: string,
  findings: readonly Finding[],
  search: string,
  replaySaved?: string,
): string {
  return findings
    .map(({ id, what, call, regression, isPartlyShrunk }) => {
      // A call that cannot be written down is replayed by the search, whose seed and count make it find the same.
      const commands =
        replaySaved && regression ? { search, replay: `${replaySaved} ${id}` } : { replay: search }
      const notes = isPartlyShrunk ? [PARTLY_SHRUNK] : []
      return layOutFailure(
        { broke: `${name} ${oneLine(what)}`, smallestCase: [call], notes, ...commands },
        'page',
      )
    })
    .join('\n\n')
}

/** A finding that does not fail its item. */
export function describeNote({ call, what, doubt }: Finding): string {
  return `${oneLine(call)} ${oneLine(what)}${doubt ? ` (${doubt})` : ''}`
}

/** Why a function was not scanned, and the TOML for its `[[scan]]` entry that fixes that. */
export function describeObstacle(name: string, obstacle: Obstacle): string {
  const key = (parameter: string): string => JSON.stringify(`${name}.${parameter}`)
  switch (obstacle.kind) {
    case 'side effect':
      return `${obstacle.checked ? `only its ${obstacle.checked} ran, because ` : ''}it calls ${obstacle.api}. If that is safe with any arguments, add: allow = ["${obstacle.effect}"]`
    case 'no object': {
      const fix = `[[objects]] with target = ${JSON.stringify(obstacle.target)} and factory = "path/to/file.ts:make"`
      return `no object to call it on: ${oneLine(obstacle.why)}. Add ${fix}`
    }
    case 'unchecked contract':
      return `the contract ${obstacle.name} could not be checked: it needs ${obstacle.needs}. Set kwargs in its [[contracts]] entry to arguments that lead to this.`
    case 'not exported':
      return 'it is declared, but the module has no such function when it runs.'
    case 'no generator': {
      const { parameter, why } = obstacle
      const fix = `fixtures = { ${key(parameter)} = "path/to/file.ts:arbitrary" }`
      return `no generator for \`${parameter}\`: ${oneLine(why)}. Add: ${fix}`
    }
    case 'all rejected': {
      const values = obstacle.parameters.map((parameter) => `${key(parameter)} = ["a valid value"]`)
      const fix = values.length > 0 ? ` Add: fixtures = { ${values.join(', ')} }` : ''
      return `it rejected every input${obstacle.message && ` (${oneLine(obstacle.message)})`}.${fix}`
    }
  }
}
