import type { Mutant } from './mutant.ts'

/** By Stryker's name for the kind of change. */
const HINTS: Record<string, string> = {
  ArithmeticOperator: 'Assert the exact result, for operands other than 0 and 1.',
  ArrayDeclaration: "Assert the array's whole content.",
  ArrowFunction: 'Assert something that depends on what this function returns.',
  AssignmentOperator: 'Assert the exact value after this assignment has run more than once.',
  BlockStatement: 'Assert an effect of this block: the tests pass without it.',
  BooleanLiteral: 'Assert something that depends on this being true or false.',
  CallExpression: 'Assert an effect of this call: the tests pass without it.',
  ConditionalExpression: 'Test one input for which this condition is true and one for which it is false.',
  EqualityOperator: 'Test the value at the boundary, and one on each side.',
  LogicalOperator: 'Test an input for which just one side of this operator is true.',
  MethodExpression:
    'Test an input that this method changes, or on which the opposite method gives another result.',
  ObjectLiteral: "Assert the object's fields.",
  OptionalChaining: 'Test with null or undefined here.',
  Regex: 'Test a text that nearly matches, and one that only just does.',
  StringLiteral: 'Assert this text.',
  UnaryOperator: 'Assert the sign, for a value other than 0.',
  UpdateOperator: 'Assert the exact count.',
}

/** What sort of test would catch a mutant. */
export const hintFor = ({ status, mutator }: Mutant): string =>
  status === 'uncovered'
    ? 'No test runs this code. Write one that does.'
    : (HINTS[mutator] ?? 'Assert something that depends on this code.')
