import { expect, test } from 'vitest'
import { verdictOf } from './axioms.ts'

const said = (text, isError = false) => ({ messages: [{ text, isError, line: 1 }] })
const resting = (...axioms) => said(`'A.b' depends on axioms: [${axioms.join(',\n ')}]`)
const NATIVE = 'A.b._native.bv_decide.ax_1_5'

test.for([
  [said("'A.b' does not depend on any axioms"), true, false],
  [resting('propext', 'Classical.choice', 'Quot.sound'), true, false],
  [resting('propext', NATIVE), true, true],
  [resting('Lean.ofReduceBool'), true, true],
  [resting('propext', 'sorryAx'), false, false],
  [resting('A.propext'), false, false],
  [said('Unknown constant', true), false, false],
  [{ messages: [] }, false, false],
  [{ problem: 'Lean did not finish.' }, false, false],
])('only a list of sound axioms makes a proof (%#)', ([answer, proved, native]) => {
  expect(verdictOf(answer)).toMatchObject({ proved, trusts_native_code: native })
})

test('a declared axiom cannot pass for that of native code', () => {
  expect(verdictOf(resting(NATIVE), true)).toMatchObject({
    proved: false,
    note: expect.stringContaining(NATIVE),
  })
})
