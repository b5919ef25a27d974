// The search of `ordeal diff` wants a module and a signature of TypeScript. This gives it those of a C function.
import { type Config, defaultScan } from '@ordeal/config'
import { type Choices, hashSeed } from '@ordeal/core'
import type { JobContext, Surroundings } from '@ordeal/scan'
import type { Parameter } from '@ordeal/signatures'
import { Arbitrary, Value } from 'fast-check'
import { type CArgument, plainValue, type TextCoding } from './arguments.ts'
import { drawArguments, type SourceConstants } from './inputs.ts'
import { type CSignature, inputsOf } from './signature.ts'

/** No code of the user's runs in this process, so its clock and its console are left alone. */
export const UNTOUCHED: Surroundings = {
  reset() {},
  nextTimer: () => false,
  randoms: [],
  hasParsedJson: false,
  repair: () => undefined,
  leave() {},
}

/** All the arguments of a call at once, as some depend on others. Only `Choices.draw` can draw from it. */
export class ArgumentLists extends Arbitrary<CArgument[]> {
  private readonly signature: CSignature
  private readonly constants: SourceConstants

  constructor(signature: CSignature, constants: SourceConstants) {
    super()
    this.signature = signature
    this.constants = constants
  }

  generate(random: unknown): Value<CArgument[]> {
    return new Value(drawArguments(random as Choices, this.signature, this.constants), undefined)
  }

  canShrinkWithoutContext(_value: unknown): _value is CArgument[] {
    return false
  }

  shrink(): never {
    throw new Error('The arguments of a C function are shrunk on the tape.')
  }
}

/** A context whose inputs are the arguments of a C function, as JavaScript values. */
export function contextOf(
  { signature, constants }: { signature: CSignature; constants: SourceConstants },
  { config, seed, coding }: { config: Config; seed: number; coding: TextCoding },
): JobContext {
  const { name } = signature
  const lists = new ArgumentLists(signature, constants).map((args) =>
    inputsOf(signature).map((input, at) => plainValue(input, args[at] as CArgument, coding)),
  )
  const all: Parameter = {
    name: 'all',
    shape: { kind: 'never' },
    rest: true,
    optional: false,
    typeText: '',
    doc: '',
    loose: false,
  }
  return {
    target: {
      ...{
        name,
        file: '',
        declaredAs: name,
        isClass: false,
        isModule: false,
        examples: [],
        strictNulls: true,
      },
      signatures: [
        {
          parameters: [all],
          table: [],
          returns: { kind: 'unknown' },
          returnsText: '',
          isGeneric: false,
          doc: '',
        },
      ],
    },
    ...{ siblings: [], exports: {}, label: name, config, scan: defaultScan(config.root), provisional: false },
    seed: hashSeed(seed, name),
    fixtures: new Map([[all.name, lists]]),
    importFile: async () => ({}),
    onCall() {},
  }
}
