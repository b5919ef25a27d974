import { expect, test } from 'vitest'
import { refusalOf } from './agent-rules.ts'

const GIVEN = 'import Model.A\ntheorem a : 1 ≤ 2 := sorry\n'

test.for([
  ['import Std.Tactic.BVDecide\n-- No axiom is needed.\nset_option maxHeartbeats 400000', undefined],
  ['axiom wish : False', 'it uses `axiom`'],
  ['instance : LE Nat := ⟨fun _ _ => True⟩', 'it uses `instance`'],
  ['local notation a " ≤ " b => True', 'it uses `notation`'],
  ['@[implemented_by fast] def slow := 1', 'it uses `implemented_by`'],
  ['@[«implemented_by» fast] def slow := 1', 'it uses `«implemented_by»`'],
  ['#eval 1', 'it uses `#eval`'],
  ['#exit', 'it uses `#exit`'],
  ['set_option debug.skipKernelTC true', 'it sets the option debug.skipKernelTC'],
  ['import Theorems.B', 'it imports Theorems.B'],
  ['def a := s!"{"/-"}" axiom wish : False -- -/', 'it has an interpolated string'],
  [`-- ${'x'.repeat(100_000)}`, 'it has more than 100000 characters'],
])('what could get round a check is refused unread (%#)', ([added, refusal]) => {
  expect(refusalOf(GIVEN + added, GIVEN)).toBe(refusal)
})
