import { type Field, key, list, path, table } from '../fields.ts'

/** The `[fixtures]` section. */
export interface FixturesConfig {
  /** Files that call `registerFixture`, imported before every scan. */
  registries: string[]
}

/** The schema of `[fixtures]`. */
export const fixturesSection = (root: string): Field<FixturesConfig> =>
  table({
    registries: key(
      list(path(root), 'paths'),
      [],
      'The files that call registerFixture. They are imported before every scan.',
    ),
  })
