import { assign, knownTruth, not, or, read, truth } from '../../ir/build.ts'
import { jumpsOutOf, reachesEnd } from '../../ir/flow.ts'
import type { Expression, Statement } from '../../ir/program.ts'
import { BOOL } from '../../ir/types.ts'
import { type CNode, childOf, fieldOf, Untranslatable } from '../source/syntax.ts'
import { promoted } from '../source/types.ts'
import { compared } from './arithmetic.ts'
import { declare } from './declarations.ts'
import { perform, testAt } from './expressions.ts'
import type { CFrame } from './frame.ts'
import { blockOf, type CJumpTarget, Jumps } from './jumps.ts'
import { type CValue, constant, converted, integerOf } from './values.ts'

/** What the statements around one make of its jumps. */
export interface StatementContext {
  frame: CFrame
  jumps: Jumps
  /** The labels that lie ahead. */
  labels: ReadonlyMap<string, CJumpTarget>
  break?(): void
  continue?(): void
  return(value: CValue | undefined, node: CNode): void
}

/** Statements without those that no path reaches. */
export function reachable(body: Statement[]): Statement[] {
  const last = body.findIndex((statement) => !reachesEnd([statement]))
  return last < 0 ? body : body.slice(0, last + 1)
}

const written = ({ frame }: StatementContext, work: () => void): Statement[] =>
  reachable(frame.apart(work)[0])

const bodyOf = (at: StatementContext, node: CNode | undefined): Statement[] =>
  written(at, () => node && translateStatement(at, node))

function unlabelled(node: CNode): (string | CNode)[] {
  if (node.type !== 'labeled_statement') return [node]
  return [childOf(node, 'label').text, ...node.children.slice(1).flatMap(unlabelled)]
}

/** A label among the statements ends a block that holds all before it. */
function sequence(outer: StatementContext, nodes: readonly CNode[]): void {
  const items = nodes.flatMap(unlabelled)
  const labels = new Map(outer.labels)
  for (const item of items) if (typeof item === 'string') labels.set(item, outer.jumps.target())
  let body: Statement[] = []
  for (const item of items) {
    if (typeof item !== 'string') body.push(...bodyOf({ ...outer, labels }, item))
    else {
      body = blockOf(reachable(body), labels.get(item) as CJumpTarget)
      labels.delete(item)
    }
  }
  outer.frame.out.push(...body)
}

function branch(at: StatementContext, node: CNode): void {
  const test = testAt(at.frame, childOf(node, 'condition'))
  const [yes, no] = [fieldOf(node, 'consequence'), fieldOf(node, 'alternative')?.children[0]]
  const settled = knownTruth(test)
  if (settled !== undefined) at.frame.out.push(...bodyOf(at, settled ? yes : no))
  else at.frame.out.push({ kind: 'if', test, yes: bodyOf(at, yes), no: bodyOf(at, no) })
}

const breakUnless = (test: Expression): Statement[] =>
  knownTruth(test) ? [] : [{ kind: 'if', test: not(test), yes: [{ kind: 'break' }], no: [] }]

function loop(outer: StatementContext, node: CNode): void {
  const { frame, jumps } = outer
  const [start, condition, update] = ['initializer', 'condition', 'update'].map((name) => fieldOf(node, name))
  const isDo = node.type === 'do_statement'
  if (isDo && condition && frame.constantOf(condition) === 0n) {
    const end = jumps.target()
    const leave = (): void => jumps.to(end)
    frame.out.push(
      ...blockOf(bodyOf({ ...outer, break: leave, continue: leave }, childOf(node, 'body')), end),
    )
    return
  }
  if (start?.type === 'declaration') declare(frame, start)
  else if (start) perform(frame, start)
  const jump = (kind: 'break' | 'continue') => (): void => void frame.out.push({ kind })
  const at = { ...outer, break: jump('break'), continue: jump('continue') }
  const tested = (): [Statement[], Expression] =>
    frame.apart(() => (condition ? testAt(frame, condition) : truth(true)))
  jumps.loop((): Statement => {
    const first = isDo ? undefined : tested()
    const body = bodyOf(at, childOf(node, 'body'))
    const [effects, test] = first ?? tested()
    const step = written(at, () => update && perform(frame, update))
    if (first && effects.length === 0) return { kind: 'while', test, body, step }
    const check = [...effects, ...breakUnless(test)]
    if (first || jumpsOutOf(body).every(({ kind }) => kind !== 'continue'))
      return {
        kind: 'while',
        test: truth(true),
        body: reachable(first ? [...check, ...body] : [...body, ...check]),
        step,
      }
    // The test of a `do` must also run after a `continue`, and a step cannot jump.
    const again = { name: 'again', type: BOOL }
    frame.set(again, truth(true))
    return { kind: 'while', test: read(again), body, step: [...effects, assign(again, test)] }
  })
}

/** The statements after one or more labels of a `switch`. */
interface SwitchSection {
  test: Expression
  isDefault: boolean
  body: Statement[]
}

function sectionsOf(at: StatementContext, node: CNode): SwitchSection[] {
  const { frame } = at
  const given = integerOf(frame.evaluate(childOf(node, 'condition')), node)
  const type = promoted(given.type)
  const { value } = converted(given, type)
  const subject = value.kind === 'variable' ? value : frame.keep(value, 'subject')
  const sections: SwitchSection[] = []
  for (const one of childOf(node, 'body').children) {
    const label = fieldOf(one, 'value')
    const fixed = label && frame.constantOf(label)
    if (one.type !== 'case_statement' || (label && fixed === undefined))
      throw new Untranslatable(
        one,
        'switch',
        'A switch must hold only cases, each with one integer constant.',
      )
    const empty = sections.at(-1)?.body.length === 0 ? sections.pop() : undefined
    const test = fixed === undefined ? truth(false) : compared('==', subject, constant(fixed, type).value)
    const body = written(at, () =>
      sequence(
        at,
        one.children.filter((child) => child !== label),
      ),
    )
    sections.push({
      test: or(empty?.test ?? truth(false), test),
      isDefault: !label || empty?.isDefault === true,
      body,
    })
  }
  return sections
}

function choice(outer: StatementContext, node: CNode): void {
  const { frame, jumps } = outer
  const end = jumps.target()
  const sections = sectionsOf({ ...outer, break: () => jumps.to(end) }, node)
  const chain = (bodyFor: (section: SwitchSection) => Statement[], otherwise: Statement[]): Statement[] => {
    const fallback = sections.find(({ isDefault }) => isDefault)
    return sections
      .filter((section) => section !== fallback)
      .reduceRight(
        (no, section): Statement[] => [{ kind: 'if', test: section.test, yes: bodyFor(section), no }],
        fallback ? bodyFor(fallback) : otherwise,
      )
  }
  if (sections.slice(0, -1).every(({ body }) => !reachesEnd(body))) {
    frame.out.push(
      ...blockOf(
        chain(({ body }) => body, []),
        end,
      ),
    )
    return
  }
  // Where one case runs on into the next, each is entered by leaving a block that holds those before it.
  const entries = new Map(sections.map((section) => [section, jumps.target()]))
  const leave = (target = end): Statement[] => [{ kind: 'leave', label: target.label }]
  let body = chain((section) => leave(entries.get(section)), leave())
  for (const [section, entry] of entries) body = reachable([...blockOf(body, entry), ...section.body])
  frame.out.push(...blockOf(body, end))
}

function jumpAhead({ labels, jumps }: StatementContext, node: CNode): void {
  const target = labels.get(childOf(node, 'label').text)
  if (!target)
    throw new Untranslatable(node, 'goto', 'A goto that jumps back, or into a block, has no translation.')
  jumps.to(target)
}

type StatementRule = (at: StatementContext, node: CNode) => unknown

const scoped =
  (rule: StatementRule): StatementRule =>
  (at, node) =>
    at.frame.scoped(() => rule(at, node))

const RULES: Record<string, StatementRule> = {
  compound_statement: scoped((at, { children }) => sequence(at, children)),
  labeled_statement: scoped((at, node) => sequence(at, [node])),
  declaration: ({ frame }, node) => declare(frame, node),
  type_definition: ({ frame }, node) => declare(frame, node),
  enum_specifier: ({ frame }, node) => frame.enumType(node),
  expression_statement: (at, { children: [first] }) =>
    first && perform(at.frame, first, (block) => translateStatement(at, block)),
  if_statement: branch,
  while_statement: scoped(loop),
  do_statement: scoped(loop),
  for_statement: scoped(loop),
  switch_statement: scoped(choice),
  break_statement: (at) => at.break?.(),
  continue_statement: (at) => at.continue?.(),
  return_statement: (at, node) => at.return(node.children[0] && at.frame.evaluate(node.children[0]), node),
  goto_statement: jumpAhead,
}

function translateStatement(at: StatementContext, node: CNode): void {
  const rule = RULES[node.type]
  if (!rule)
    throw new Untranslatable(
      node,
      'syntax',
      `This form of statement (${node.type.replaceAll('_', ' ')}) has no translation.`,
    )
  rule(at, node)
}

/** Writes the body of a function. */
export function translateBody(frame: CFrame, body: CNode, onReturn: StatementContext['return']): void {
  translateStatement({ frame, jumps: new Jumps(frame), labels: new Map(), return: onReturn }, body)
}
