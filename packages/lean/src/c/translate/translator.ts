import { outside, truth } from '../../ir/build.ts'
import type { IrFunction } from '../../ir/program.ts'
import { UNIT } from '../../ir/types.ts'
import { declaredType } from '../source/declarators.ts'
import { reachOf } from '../source/reach.ts'
import { type CNode, Untranslatable } from '../source/syntax.ts'
import { C_BYTE } from '../source/types.ts'
import { type CDeclaration, type CUnit, definitionOf } from '../source/unit.ts'
import { type CCall, callOf, defineCallee, makeCall } from './callees.ts'
import { constantBinding } from './declarations.ts'
import { evaluate } from './expressions.ts'
import { type CBinding, CFacts, CFrame, type FrameHost } from './frame.ts'
import { librarySource, STOPS, vaguenessOf } from './library.ts'
import { related } from './pointers.ts'
import { type CValue, fromTest } from './values.ts'

const MAX_PASSES = 50

/** One translation of a callee. Its facts outlast a pass. */
interface CalleeVersion {
  facts: CFacts
  callee?: IrFunction | undefined
}

/** Translates one function, with all that it uses. */
export class CTranslator implements FrameHost {
  /** Those of the function under test. */
  readonly facts = new CFacts()
  private readonly units: readonly CUnit[]
  private readonly globals = new Map<CDeclaration, CBinding | undefined>()
  private readonly enums = new Map<CNode, CFrame>()
  private readonly versions = new Map<CDeclaration, Map<string, CalleeVersion>>()
  private readonly libraries = new Map<string, CUnit>()
  private open: IrFunction[] = []
  private doubted: Untranslatable | undefined

  constructor(units: readonly CUnit[]) {
    this.units = units
  }

  /** Runs a translation again until it learns nothing more. */
  settle<T>(pass: () => T): T {
    const all = (): CalleeVersion[] => [...this.versions.values()].flatMap((some) => [...some.values()])
    const learnt = (): number => all().reduce((sum, { facts }) => sum + facts.size, this.facts.size)
    for (let count = 0; count < MAX_PASSES; count++) {
      const before = learnt()
      for (const version of all()) version.callee = undefined
      Object.assign(this, { open: [], doubted: undefined })
      try {
        const result = pass()
        if (this.doubted) throw this.doubted
        if (learnt() === before) return result
      } catch (error) {
        if (!(error instanceof Untranslatable) || learnt() === before) throw error
      }
    }
    throw new RangeError('Its pointers are passed on through too many variables.')
  }

  evaluate(frame: CFrame, node: CNode): CValue {
    return evaluate(frame, node)
  }

  doubt(hole: Untranslatable): void {
    this.doubted ??= hole
  }

  global(name: string, unit: CUnit, use?: CNode): CBinding | undefined {
    const declaration = definitionOf(name, unit, this.units)
    if (!declaration || declaration.kind === 'prototype') return undefined
    const { kind, node, declarator, attribute } = declaration
    if (kind === 'function')
      throw new Untranslatable(
        use ?? node,
        'function',
        `A pointer to the function ${name} has no translation.`,
      )
    if (attribute)
      return { kind: 'type', type: { kind: 'other', what: `a type with the attribute ${attribute}` } }
    const frame = new CFrame(this, declaration.unit)
    if (kind === 'enum' || kind === 'enumerator') {
      if (!this.enums.has(node)) this.enums.set(node, frame).get(node)?.enumType(node)
      return this.enums.get(node)?.local(name)
    }
    const binding =
      this.globals.get(declaration) ??
      (kind === 'typedef'
        ? { kind: 'type', type: declaredType(node, declarator, frame) }
        : constantBinding(frame, node, declarator, use))
    this.globals.set(declaration, binding)
    return binding
  }

  call(frame: CFrame, node: CNode, name: string, args: CValue[]): CValue {
    const isInLibrary = [...this.libraries.values()].includes(frame.unit)
    const own = definitionOf(name, frame.unit, isInLibrary ? [] : this.units)
    if (own?.kind === 'function') return this.invoke(frame, own, args, node)
    const plain = name.replace(/^__builtin_/, '')
    const [a, b] = args
    if (Object.hasOwn(STOPS, plain)) {
      frame.keep(outside(UNIT, STOPS[plain] as string), 'stopped')
      return { kind: 'void' }
    }
    // `memmove` asks which way to copy. Between two objects, either will do.
    if (name === 'ordeal_is_after' && a?.kind === 'pointer' && b?.kind === 'pointer')
      return a.object === b.object ? related(frame, '>', a, b, node) : fromTest(truth(false))
    const item = (a?.kind === 'pointer' && a.object?.item) || C_BYTE
    const source = librarySource(/^mem(cpy|move|set)$/.test(plain) ? item : C_BYTE)
    const library = this.libraries.get(source) ?? frame.unit.sibling(source, node.at)
    this.libraries.set(source, library)
    const declaration = library.declarations.get(plain)
    if (declaration?.kind !== 'function')
      throw new Untranslatable(
        node,
        `call of ${plain}`,
        `${name} is neither defined in the sources nor a library function with a translation.`,
      )
    try {
      const value = this.invoke(frame, declaration, args, node)
      return value.kind === 'integer' ? { ...value, vague: vaguenessOf(plain) } : value
    } catch (error) {
      throw error instanceof Untranslatable
        ? new Untranslatable(node, error.hole.topic, `In ${name}: ${error.message}`)
        : error
    }
  }

  /** The translation of a call's function, made now if this pass has none. */
  calleeOf(call: CCall, node: CNode): Required<CalleeVersion> & { callee: IrFunction } {
    const { declaration, key } = call
    const versions = this.versions.get(declaration) ?? new Map<string, CalleeVersion>()
    const version = versions.get(key) ?? { facts: new CFacts() }
    this.versions.set(declaration, versions.set(key, version))
    const { facts, callee = { name: declaration.name, parameters: [], result: UNIT, body: [] } } = version
    if (this.open.slice(0, -1).includes(callee))
      throw new Untranslatable(
        node,
        'mutual recursion',
        `${declaration.name} and ${this.open.at(-1)?.name} call each other.`,
      )
    if (!version.callee) {
      version.callee = callee
      this.open.push(callee)
      try {
        defineCallee(this, call, facts, callee)
      } catch (error) {
        version.callee = undefined
        throw error
      } finally {
        this.open.pop()
      }
    }
    return { facts, callee }
  }

  private invoke(frame: CFrame, declaration: CDeclaration, args: CValue[], node: CNode): CValue {
    const hasPointer = args.some(({ kind }) => kind === 'pointer')
    const call = callOf(
      this,
      declaration,
      args,
      node,
      hasPointer && reachOf(declaration, this.units).isRecursive,
    )
    const { facts, callee } = this.calleeOf(call, node)
    return makeCall(frame, call, facts, callee, node)
  }
}
