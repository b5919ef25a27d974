import { part, read } from '../ir/build.ts'
import { canThrow, functionsFrom } from '../ir/flow.ts'
import type { IrFunction, IrProgram } from '../ir/program.ts'
import { type IrType, innerTypes } from '../ir/types.ts'
import type { LeanModel, ModelParameter, ModelValue, Translation } from '../translation.ts'
import { Codecs, shapeOf, whyNotJson } from './codecs.ts'
import { domainText } from './domain-text.ts'
import { defineFunction, scopeOf } from './functions.ts'
import { Names } from './names.ts'
import { CONDITIONS } from './rule.ts'
import { runnerDefinitions } from './runner.ts'
import { type Copy, nameOf } from './scope.ts'
import { blockLines } from './statements.ts'
import { TypeNames } from './type-names.ts'

const STEPS = 'loops and calls take at most 10000 steps, and calls nest at most 500 deep'

const inNamespace = (name: string, parts: string[]): string =>
  [`namespace ${name}`, 'set_option linter.unusedVariables false', ...parts, `end ${name}`].join('\n\n')

/** A function that changes its arguments gives their values too. The main definition gives only its result. */
function resultOnly(main: IrFunction): IrFunction {
  const parameters = main.parameters.map((parameter) => ({ ...parameter }))
  const value = part({ kind: 'call', callee: main, args: parameters.map(read), type: main.result }, 0)
  return { name: main.name, parameters, result: value.type, body: [{ kind: 'return', value }] }
}

function wireHoles({ main, origin }: IrProgram): Translation | undefined {
  const values = [
    ...main.parameters.map(({ name, type }) => [`The parameter ${name}`, whyNotJson(type, true)]),
  ]
  const holes = [...values, ['The result', whyNotJson(main.result, false)]].flatMap(([subject, why]) =>
    why ? { file: origin.file, line: origin.line, topic: 'not JSON', reason: `${subject} ${why}.` } : [],
  )
  return holes.length > 0 ? { kind: 'holes', holes } : undefined
}

/** Writes a program of the intermediate form as Lean, with all its definitions in one namespace. */
export function emitModel(program: IrProgram, namespace: string): Translation {
  const holes = wireHoles(program)
  if (holes) return holes
  const { mutated = [] } = program
  const main = mutated.length > 0 ? resultOnly(program.main) : program.main
  const globals = new Names<unknown>()
  const functions = functionsFrom(main)
  const name = globals.of(main, main.name)
  const worker = globals.of(program.main, `${main.name}InPlace`)
  for (const one of functions) globals.of(one, one.name)
  const types = new TypeNames(globals)
  // Types get their names first, so that no local can take one of them.
  for (const type of [...main.parameters.map((one) => one.type), main.result])
    types.term(type, { bound: new Set() })
  const conditions = new Set<string>()
  const [plain, checked] = [false, true].map((isChecked): Copy => {
    const copy = { checked: isChecked, globals, types, conditions, definitions: [], block: blockLines }
    for (const one of functions)
      defineFunction(copy, one, one === main ? 'main' : one.parameters.length > 0 ? 'callee' : 'constant')
    return copy
  }) as [Copy, Copy]
  if (checked.definitions.some(({ recursion }) => recursion !== 'none') || conditions.has(CONDITIONS.order))
    conditions.add(STEPS)

  const scope = scopeOf(plain, main)
  const codecs = new Codecs(types, namespace)
  const described = (type: IrType): ModelValue => ({
    leanType: types.term(type, { bound: scope.typeVariables, prefix: `${namespace}.` }).text,
    concreteType: codecs.typeOf(type),
    shape: shapeOf(type, conditions.has(CONDITIONS.ascii)),
    codec: codecs.of(type),
  })
  const parameters = main.parameters.map(
    (parameter, index): ModelParameter => ({
      name: parameter.name,
      leanName: nameOf(scope, parameter),
      rest: Boolean(program.rest) && index === main.parameters.length - 1,
      mutated: mutated.includes(index),
      ...described(parameter.type),
    }),
  )
  const result = described(main.result)
  const after =
    mutated.length > 0
      ? innerTypes(program.main.result)
          .slice(1)
          .map((type) => codecs.of(type))
      : []
  const runner = runnerDefinitions({ scope, parameters, result, worker, after })
  const texts = ({ definitions }: Copy): string[] => definitions.map(({ text }) => text)
  const model: LeanModel = {
    kind: 'model',
    namespace,
    leanName: `${namespace}.${name}`,
    source: `${inNamespace(namespace, [...types.declarations, ...texts(plain)])}\n`,
    typeBinders: types.binders(scope.typeVariables),
    typeParameters: [...scope.typeVariables].map((variable) => types.letter(variable)),
    parameters,
    result,
    canThrow: canThrow(main.body),
    definitions: plain.definitions.map((one) => ({
      name: `${namespace}.${one.name}`,
      role: one.role,
      recursion: one.recursion,
    })),
    domain: {
      text: domainText(program, [...conditions]),
      conditions: [...conditions],
      predicate: `${namespace}.inDomain`,
    },
    runnerSource: `${inNamespace(namespace, [inNamespace('Checked', texts(checked)), ...codecs.definitions, ...runner])}\n`,
    handler: `${namespace}.Wire.handler`,
    origin: program.origin,
  }
  return model
}
