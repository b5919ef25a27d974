import { show } from '@ordeal/core'
import type { Member, Target } from '@ordeal/signatures'
import { extremeIn, isTiny, valuesIn } from '../inputs/extremes.ts'
import type { Input } from '../inputs/input.ts'
import { localName, sourceOf } from '../inputs/value-source.ts'
import { junkNumberIn } from '../oracles/odd-data.ts'
import { oddityIn } from '../oracles/oddities.ts'
import { type Customs, NO_CUSTOMS, type Oddity } from '../oracles/oddity.ts'
import { type Construction, callMember, type Instance, memberCall } from './makers.ts'
import { scenarioAnswers } from './scenarios.ts'

const OPENS = /^(init|initiali[sz]e|open|connect|start|setup|setUp|load|begin|attach|mount)([A-Z]|$)/
const CLOSES = /^(close|dispose|destroy|disconnect|stop|end|shutdown|teardown|detach|unmount)([A-Z]|$)/

/** Test code that makes an object and brings it to some state, and what then calls a member of it. */
export interface Prelude {
  statements: string[]
  imports: string[]
  callee: string
}

/** The same in parts, for a test that also runs the hooks of `[[objects]]`. */
export interface WrittenHistory {
  variable: string
  /** Undefined if a factory made the object, or an argument cannot be written down. */
  creation: string | undefined
  calls: string[]
  /** The name of the method in each call. */
  methods: string[]
  imports: string[]
}

interface MethodStep {
  member: Member
  shown: string
  /** As code. Undefined if an argument cannot be written down. */
  code: string | undefined
  isAsync?: boolean
  threw?: boolean
}

/** An object and the calls that were made on it, before the call under scan. */
export class ObjectHistory {
  instance!: Instance
  /** As for one call: some input came from a loose type, or is extreme; all of them are tiny. */
  loose = false
  extreme: string | undefined
  tiny = true
  /** The object held NaN before the call under scan, so that call did not make it. */
  heldNaN = false
  private hasCallback = false
  private readonly inputs: Input[] = []
  private readonly steps: MethodStep[] = []
  private readonly imports: string[] = []
  private readonly creation: { shown: string; code: string | undefined }
  readonly variable: string
  private readonly answers = scenarioAnswers()
  private readonly target: Target
  private readonly methods: readonly string[]
  private readonly isHarnessed: boolean

  constructor(target: Target, { shown, by }: Construction, methods: readonly string[], isHarnessed: boolean) {
    this.target = target
    this.methods = methods
    this.isHarnessed = isHarnessed
    const owner = (target.member as Member).owner
    const lower = owner.replace(/^[A-Z]+(?![a-z])|^[A-Z]/, (start) => start.toLowerCase())
    this.variable = lower !== owner && localName(lower) === lower ? lower : 'object'
    const list = by && this.take(by.input)
    const callee = by?.target.member
      ? `await ${localName(owner)}.${by.target.member.name}`
      : `new ${localName(owner)}`
    this.creation = { shown, code: list === undefined ? undefined : `${callee}(${list})` }
    this.imports.push(owner)
  }

  /** Notes the object, once it is made. */
  begin(instance: Instance): void {
    this.instance = instance
  }

  /** Notes a call that is about to be made, as it may change its arguments. What it gives takes how it ended. */
  add(member: Member, input: Input): (isAsync: boolean, threw: boolean) => void {
    const list = this.take(input)
    const step: MethodStep = {
      member,
      shown: memberCall(this.variable, member, input.args.map(show)),
      code: list === undefined ? undefined : memberCall(this.variable, member, [list]),
    }
    this.steps.push(step)
    this.tiny &&= this.steps.length <= 3
    return (isAsync, threw) => Object.assign(step, { isAsync, threw })
  }

  /** Makes the call under scan. */
  call(args: unknown[]): unknown {
    this.heldNaN = valuesIn(this.instance.object).some(Number.isNaN)
    return callMember(this.target.member as Member, this.instance, args)
  }

  /** All of it as source text, and then the call under scan if its arguments are given. */
  shown(args?: readonly string[]): string {
    const member = this.target.member as Member
    if (this.steps.length === 0 && args) return memberCall(this.creation.shown, member, args)
    return [...this.statements('shown'), ...(args ? [memberCall(this.variable, member, args)] : [])].join(
      '; ',
    )
  }

  /** Undefined if some of it cannot be written down. */
  prelude(): Prelude | undefined {
    // A regression test does not import the hooks of `ordeal.toml`.
    if (this.isHarnessed || [this.creation, ...this.steps].some(({ code }) => code === undefined))
      return undefined
    const { name, isGetter } = this.target.member as Member
    const callee = isGetter ? `(() => ${this.variable}.${name})` : `${this.variable}.${name}`
    return { statements: this.statements('code'), imports: this.imports, callee }
  }

  /** Undefined if one of the calls cannot be written down. */
  written(): WrittenHistory | undefined {
    const { variable, creation, steps, imports } = this
    if (steps.some(({ code }) => code === undefined)) return undefined
    const methods = steps.map(({ member }) => member.name)
    return { variable, creation: creation.code, calls: this.statements('code').slice(1), methods, imports }
  }

  /** Why a failure at this point may be the caller's fault, and not the class's. */
  doubt(isEndless: boolean): string | undefined {
    const called = this.steps.map(({ member }) => member.name)
    const opener = this.methods.find((name) => OPENS.test(name))
    const isOpening = OPENS.test((this.target.member as Member).name)
    if (scenarioAnswers() > this.answers) return 'a built-in scenario answered for a collaborator'
    if (this.steps.some(({ threw }) => threw)) return 'it comes after a call that was rejected'
    const closer = called.find((name) => CLOSES.test(name))
    if (closer) return `it comes after ${closer}()`
    if (opener && !isOpening && !this.isHarnessed && !called.some((name) => OPENS.test(name)))
      return `${opener}() may have to be called first`
    return isEndless && this.hasCallback ? 'it may rely on a callback to end it' : undefined
  }

  /** What is odd about the inputs that made the object and brought it to its state. */
  oddity({ isGiven }: Customs): Oddity | undefined {
    return this.firstIn((input) => oddityIn(input, { ...NO_CUSTOMS, isGiven }))
  }

  /** Text among those inputs that is no number, where a number may stand. */
  junkNumber(): Oddity | undefined {
    return this.firstIn(junkNumberIn)
  }

  /** Edits apply to the arguments of the last call, so an oddity from before it has none. */
  private firstIn(find: (input: Input) => Oddity | undefined): Oddity | undefined {
    const found = this.inputs.map(find).find(Boolean)
    return found && { ...found, edits: [] }
  }

  private statements(form: 'shown' | 'code'): string[] {
    const calls = this.steps.map((step) => {
      const call = `${step.isAsync ? 'await ' : ''}${step[form]}`
      return step.threw ? `try { ${call} } catch {}` : call
    })
    return [`const ${this.variable} = ${this.creation[form]}`, ...calls]
  }

  /** Takes account of an input, and gives its arguments as code. */
  private take(input: Input): string | undefined {
    const { args, loose } = input
    this.inputs.push(input)
    this.loose ||= loose
    this.extreme ??= extremeIn(args)
    this.tiny &&= isTiny(args)
    this.hasCallback ||= valuesIn(args).some((value) => typeof value === 'function')
    const source = sourceOf(args)
    this.imports.push(...(source?.uses ?? []))
    return source?.text.slice(1, -1)
  }
}
