import Js.Text
/-! Errors, loops and their ends. -/
namespace Js

/-- What `throw new RangeError(message)` throws. -/
structure Error where
  type : String
  message : Str
  deriving DecidableEq, Repr, Inhabited

deriving instance DecidableEq for Except

/-- How an inner loop ended: by a `return` from its function, or with the values of its variables. -/
inductive Exit (result state : Type) where
  | returned (value : result)
  | finished (value : state)
  deriving DecidableEq, Repr

instance {result state : Type} [Inhabited state] : Inhabited (Exit result state) := ⟨.finished default⟩

/-- The rounds that a loop with no evident end may take. No input in a domain uses them up. -/
@[irreducible] def fuel : Nat := 100000

theorem natAbs_tmod_lt (a : Int) {b : Int} (h : b ≠ 0) : (a.tmod b).natAbs < b.natAbs := by
  rw [Int.natAbs_tmod]
  exact Nat.mod_lt _ (by omega)

theorem natAbs_tdiv_lt {a b : Int} (ha : a ≠ 0) (hb : 1 < b) : (a.tdiv b).natAbs < a.natAbs := by
  rw [Int.natAbs_tdiv]
  exact Nat.div_lt_self (by omega) (by omega)

/-- Proves that a loop's measure goes down. -/
macro "js_decreasing" : tactic => `(tactic| all_goals first
  | omega
  | exact natAbs_tmod_lt _ (by first | omega | grind)
  | exact natAbs_tdiv_lt (by first | omega | grind) (by decide)
  | (simp +zetaDelta only [List.length_tail, List.length_dropLast, List.length_append, List.length_cons,
      List.length_nil] at *; omega)
  | grind)

end Js
