import * as v from 'valibot'
import { boolean, type Field, key, list, mustBe, oneOf, optionalKey, path, table, text } from '../fields.ts'
import { splitTarget } from './tests.ts'

/** The scenarios that ordeal brings, by each name that they go by. */
export const BUILT_IN_SCENARIOS = {
  subprocess: 'subprocess',
  subprocess_runner: 'subprocess',
  sandbox: 'sandbox',
  sandbox_client: 'sandbox',
  upload_download: 'upload_download',
  upload_download_client: 'upload_download',
  http: 'http',
  http_client: 'http',
  state_store: 'state_store',
} as const

/** A change to one property of an object, which `path` leads to by names and dots. */
export type InlineScenario =
  | { kind: 'setattr' | 'stub_return'; path: string; value: unknown }
  | { kind: 'stub_raise'; path: string; error: string }

/** One `[[objects]]` entry: how scans get an object of a class. Hooks are `path/to/file.ts:export`. */
export interface ObjectsConfig {
  /** `path/to/file.ts:Class`. */
  target: string
  /** Makes the object, in place of the constructor. */
  factory?: string
  /** Makes the value of each parameter named `state`. */
  state_factory?: string
  setup?: string
  teardown?: string
  /** Whether each call gets a new object, or one that other calls have been made on. */
  harness: 'fresh' | 'stateful'
  /** Built-in names, hooks and inline changes, applied in order after `setup`. */
  scenarios: (string | InlineScenario)[]
  /** The methods that may be called. Empty means all. */
  methods: string[]
  /** Whether methods whose names start with an underscore are called. */
  include_private: boolean
}

/** `path/to/file.ts:name`, or with `inPackage` also `package:name`. */
export const exportOf = (root: string, example: string, inPackage = false): Field<string> =>
  v.pipe(
    path(root, 'a file and an export'),
    v.check(
      (value) => splitTarget(value).name !== undefined || (inPackage && /^[^:]{2,}:[^:]+$/.test(value)),
      mustBe(`like "${example}"`),
    ),
  )

function scenario(root: string): Field<string | InlineScenario> {
  const place = text('a property, such as "client.send",')
  const inline = {
    stub_raise: table({
      kind: v.literal('stub_raise'),
      path: place,
      error: text('an error, such as "TypeError: denied",'),
    }),
    other: table({ kind: oneOf('setattr', 'stub_return', 'stub_raise'), path: place, value: v.unknown() }),
  }
  return v.lazy((input) => {
    if (typeof input !== 'string')
      return Object(input).kind === 'stub_raise' ? inline.stub_raise : inline.other
    return input.includes(':')
      ? exportOf(root, 'test/support.ts:offline')
      : oneOf(...Object.keys(BUILT_IN_SCENARIOS))
  }) as Field<string | InlineScenario>
}

/** The schema of one `[[objects]]` entry. */
export function objectsSection(root: string): Field<ObjectsConfig> {
  const hook = (description: string): ReturnType<typeof optionalKey<string>> =>
    optionalKey(exportOf(root, 'test/support.ts:makeStore'), description)
  return table({
    target: v.pipe(
      exportOf(root, 'src/store.ts:Store', true),
      v.description('The class that this entry describes, as file.ts:Class or package:Class. Required.'),
    ),
    factory: hook(
      'A function, as file.ts:export, that makes the object. By default, the constructor is called.',
    ),
    state_factory: hook(
      'A function, as file.ts:export, that is given the object after its setup and scenarios. Its result is passed for each parameter named state.',
    ),
    setup: hook('A function, as file.ts:export, that is called with each new object to prepare it.'),
    teardown: hook(
      'A function, as file.ts:export, that is called with the object and its state after the last call, even if that call failed.',
    ),
    harness: key(
      oneOf('fresh', 'stateful'),
      'fresh',
      'With "fresh", each call gets a new object. With "stateful", methods are called in sequences on one object.',
    ),
    scenarios: key(
      list(scenario(root), 'scenarios'),
      [],
      "Stand-ins for the object's collaborators, applied in order after setup. Each is a built-in name, a file.ts:export or an inline table.",
    ),
    methods: key(
      list(text('a name'), 'names'),
      [],
      'The methods that may be called. If empty, all may be called.',
    ),
    include_private: key(
      boolean(),
      false,
      'Whether methods whose names start with an underscore are called too.',
    ),
  })
}
