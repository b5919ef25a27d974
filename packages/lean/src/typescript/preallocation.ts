// `Array(n)`, which a loop then fills from the front, is an empty list that the loop adds to. Otherwise its type would
// have to allow for gaps. That is faithful if the loop fills all of it, which the domain says.
import ts from 'typescript-6'
import { construct, integer, operate } from '../ir/build.ts'
import type { Expression } from '../ir/program.ts'
import { BOOL, INT, listOf, NEVER } from '../ir/types.ts'
import { coerce } from './coerce.ts'
import { discard, type FunctionFrame, spill, valueAt } from './frame.ts'
import { bind } from './patterns.ts'
import { withItem } from './places.ts'
import { bare, descendants, globalName, isConstant, symbolOf } from './syntax.ts'

/** The targets `array[i]` whose index is always the length of the list so far. */
export const APPENDS = new WeakSet<ts.Node>()

export function appended(list: Expression, item: Expression): Expression {
  const [wide, last] = withItem(list, item)
  return operate('push', wide.type, wide, last)
}

/** The `array[i]` that each round of `for (let i = 0; ...; i++)` assigns to. */
function filledBy(loop: ts.ForStatement, mentions: ts.Node[]): ts.Node | undefined {
  const { initializer, incrementor, statement } = loop
  const [counter] = initializer && ts.isVariableDeclarationList(initializer) ? initializer.declarations : []
  const name = counter?.name.getText()
  if (
    counter?.initializer?.getText() !== '0' ||
    ![`${name}++`, `++${name}`].includes(incrementor?.getText() ?? '')
  )
    return undefined
  const target = mentions[0]?.parent
  const assignment = target?.parent
  const isFill =
    target &&
    ts.isElementAccessExpression(target) &&
    target.argumentExpression.getText() === name &&
    assignment &&
    ts.isBinaryExpression(assignment) &&
    assignment.left === target &&
    assignment.operatorToken.getText() === '='
  const isEveryRound =
    isFill &&
    (assignment.parent === statement || assignment.parent.parent === statement) &&
    ts.isExpressionStatement(assignment.parent) &&
    (ts.isBlock(statement) || assignment.parent === statement)
  const onlyIndexes = mentions.every(
    ({ parent }, index) => ts.isElementAccessExpression(parent) && parent.expression === mentions[index],
  )
  return isEveryRound && onlyIndexes ? target : undefined
}

/** Declares such an array, if this statement does. It gives the loop, and what to do once that has been read. */
export function preallocate(
  frame: FunctionFrame,
  node: ts.Statement,
  later: readonly ts.Statement[],
): [ts.Statement, () => void] | undefined {
  const { checker } = frame.session
  const [declaration, ...others] = ts.isVariableStatement(node) ? node.declarationList.declarations : []
  const made =
    declaration?.initializer && others.length === 0 && isConstant(declaration)
      ? bare(declaration.initializer)
      : undefined
  const isArray =
    made &&
    (ts.isCallExpression(made) || ts.isNewExpression(made)) &&
    globalName(checker, made.expression) === 'Array'
  const [length, ...more] = isArray ? (made.arguments ?? []) : []
  if (!length || more.length > 0 || !declaration || !ts.isIdentifier(declaration.name)) return undefined
  const { name } = declaration
  const mentionsIn = (around: ts.Node): ts.Node[] =>
    descendants(around)
      .filter(
        (one) =>
          one !== name &&
          ts.isIdentifier(one) &&
          one.text === name.text &&
          symbolOf(checker, one) === symbolOf(checker, name),
      )
      .sort((a, b) => a.pos - b.pos)
  const loop = later.find((one) => mentionsIn(one).length > 0)
  const scope = ts.findAncestor(node, ts.isFunctionLike)
  const isCaptured = mentionsIn(node.parent).some((one) => ts.findAncestor(one, ts.isFunctionLike) !== scope)
  const target = loop && !isCaptured && ts.isForStatement(loop) && filledBy(loop, mentionsIn(loop))
  if (
    !target ||
    descendants(loop).some((one) => ts.isContinueStatement(one) || (ts.isBreakStatement(one) && one.label))
  )
    return undefined
  const size = spill(frame, coerce(valueAt(frame, length), INT), 'size')
  const holds = (test: Expression, condition: string): void =>
    discard(frame, { kind: 'assume', test, value: integer(0), condition, type: INT })
  holds(operate('lessOrEqual', BOOL, integer(0), size), 'no length or count is negative')
  holds(
    operate('lessOrEqual', BOOL, size, integer(2000)),
    'no array or string has more than 2000 items, and no bigint more than 20000 bits',
  )
  bind(frame, name, construct(listOf(NEVER), []))
  const counter = (loop.initializer as ts.VariableDeclarationList).declarations[0] as ts.Node
  const isCounterKept = !frame.knowledge.has(counter, 'stepped')
  if (mentionsIn(loop).length === 1 && isCounterKept) APPENDS.add(target)
  else APPENDS.delete(target)
  return [
    loop,
    () =>
      holds(
        operate('lessOrEqual', BOOL, size, operate('length', INT, valueAt(frame, name))),
        'a loop fills all of the array that was made for it',
      ),
  ]
}
