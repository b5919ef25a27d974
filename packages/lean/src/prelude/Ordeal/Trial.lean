import Js.Wire
/-! How ordeal tests a statement on inputs before it looks for a proof. No theorem imports this. -/
namespace Ordeal

/-- The values that one parameter had, from one line of JSON each. -/
def column {α : Type} (codec : Js.Codec α) (lines : String) : Array (Option α) :=
  ((lines.splitOn "\n").map fun line => (Js.Json.parse line).bind codec.decode).toArray

/--
Tests a statement, and prints `refuted`, or how many tests held and could have failed.
`test row` takes parameter `p` of its `s`th input from the row `row s p`. It gives nothing if a hypothesis is
false, and else whether the claim held and whether it could have failed. The first pass keeps each row whole,
and the later ones mix the rows.
-/
def trial (rows passes : Nat) (test : (Nat → Nat → Nat) → Option (Bool × Bool)) : IO Unit := do
  let mut telling := 0
  for pass in [0:passes] do
    for i in [0:rows] do
      let row s p :=
        if s = 0 ∧ (pass = 0 ∨ p = 0) then i
        -- Rows come in the order of their size, and small values are the likeliest to be equal.
        else (hash (i, pass, s, if pass = 0 then 0 else p)).toNat % (if pass % 2 = 0 then rows else i + 1)
      match test row with
      | some (false, _) => IO.print "refuted"; return
      | some (true, true) => telling := telling + 1
      | _ => pure ()
  IO.print telling

end Ordeal
