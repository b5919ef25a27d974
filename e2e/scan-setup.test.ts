import { expect, test } from 'vitest'
import { createProject } from './harness/project.ts'

const FILES = {
  'src/shop.ts': `
    export class Shop {
      constructor(private lock: WeakRef<object>, private cache: { get(key: string): number }) {}
      first(rows: number[][]): number { return rows[0].length }
    }`,
  'src/a.ts': 'export const width = (rows: number[][]): number => rows[0].length',
  'src/b.ts': `import { width } from './a'\nexport const area = (rows: number[][]): number => width(rows) * rows.length`,
  'src/c.ts': 'export const half = (n: number): number => n / 2',
  'tests/support.ts': `
    import { Shop } from '../src/shop'
    export const rareShop = () => new Shop(new WeakRef({}), { get: () => 0 })
    export const usualShop = () => new Shop(new WeakRef({}), { get: () => 1 })`,
  'tests/shop.test.ts': `
    import { test } from 'vitest'
    import { rareShop, usualShop } from './support'
    test('opens', () => void [rareShop(), usualShop(), usualShop()])`,
}
const scanned = async (project, ...args) =>
  JSON.parse((await project.ordeal(['scan', '-n', '30', '--json', ...args])).stdout)

test('the suggested entry has the factory that the tests use most, and pasted, it lets the class be scanned', async () => {
  const project = createProject(FILES)
  const listed = await project.ordeal(['scan', 'src/shop.ts', '--list-targets'])
  const [entry] = /\[\[objects\]\].*?(?=\n\n)/s.exec(listed.stdout)
  expect(entry).toMatch(/^factory = "tests\/support.ts:usualShop" +# 2 uses/m)
  expect(entry).toContain('# scenarios = ["state_store"]')

  const { artifacts } = await scanned(project, 'src/shop.ts', '--save-artifacts')
  const saved = (kind) => project.read(artifacts.find((one) => one.kind === kind).path)
  expect(saved('config')).toContain(entry)
  expect(saved('scenarios')).toMatch(/1\. usualShop.*\n2\. rareShop/)

  const pasted = entry.replace('# scenarios', 'scenarios')
  project.write({ 'ordeal.toml': `[[scan]]\nmodule = "src/shop.ts"\nproof_bundles = false\n\n${pasted}` })
  const { findings, raw_details } = await scanned(project)
  expect(findings).toMatchObject([
    { strength: 'evidence', proof: { witness: 'usualShop().first([])', impact: '', failure_path: [] } },
  ])
  expect(JSON.stringify(raw_details.config_suggestions)).not.toContain('[[objects]]')
})

test('several workers find what one does, and a cause that two of them meet is one finding', async () => {
  const project = createProject(FILES)
  const [one, several] = [await scanned(project, 'src'), await scanned(project, 'src', '--workers', '3')]
  expect(several.findings).toMatchObject([{ target: 'area', also: ['width'] }])
  expect(several.findings).toEqual(one.findings)
  const counts = ({ raw_details }) => raw_details.targets.map(({ cpu_ms, ...rest }) => rest)
  expect(counts(several)).toEqual(counts(one))
})
