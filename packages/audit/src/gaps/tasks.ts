import { readFileSync } from 'node:fs'
import { dependents } from '@ordeal/instrument'
import type { GapTask, ModulePlan } from '@ordeal/scan'
import type { Target } from '@ordeal/signatures'
import { copyId } from '@ordeal/vitest'
import type { Mutant } from '../mutation/mutant.ts'

/** The most exports through which one mutant is looked for. */
const MAX_ROUTES = 20
/** However many those are, each gets this share of the inputs. */
const LEAST_SHARE = 0.25

/** Gives a function that lists the exports of a module through which a mutant may show, the nearest first. */
export function routesIn({ source, targets }: ModulePlan): (mutant: Mutant) => Target[] {
  const namesAt = dependents(readFileSync(source.id, 'utf8'), source.id)
  return (mutant) => {
    const names = namesAt(mutant.offset)
    const distance = ({ declaredAs }: Target): number =>
      `${mutant.function}.`.startsWith(`${declaredAs}.`)
        ? 1 / (1 + declaredAs.length)
        : 1 + names.indexOf(declaredAs.split('.')[0] as string)
    return targets
      .filter((target) => target.file === source.id && distance(target) > 0)
      .sort((a, b) => distance(a) - distance(b))
      .slice(0, MAX_ROUTES)
  }
}

/** Adds the tasks that look for a mutant through some exports, which share the inputs. */
export function addTasks(
  tasks: Record<string, GapTask[]>,
  mutant: Mutant,
  routes: readonly Target[],
  inputs: number,
): void {
  const { id, offset, original, replacement } = mutant
  const change = { start: offset, end: offset + original.length, replacement }
  const examples = Math.ceil(inputs * Math.max(LEAST_SHARE, 1 / routes.length))
  for (const { name, file } of routes) {
    const key = `${mutant.file}:${name}`
    const copy = `${id} ${name}`
    tasks[key] ??= []
    tasks[key].push({ mutant: id, sides: [copyId(file, copy), copyId(file, copy, change)], examples })
  }
}
