/-! Arrays, as lists. Positions are integers, as they are in JavaScript. -/
namespace Js
variable {α β : Type}

/-- The value of an option that the domain says is there. -/
@[simp, grind] def get [Inhabited α] (value : Option α) : α := value.getD default

/-- `xs[i]`, which is undefined out of range. -/
@[grind] def lookup (xs : List α) (i : Int) : Option α := if i < 0 then none else xs[i.toNat]?

/-- `xs.at(i)` -/
@[grind] def lookupFromEnd (xs : List α) (i : Int) : Option α := lookup xs (if i < 0 then i + xs.length else i)

/-- `xs[i]`, where the domain says that `i` is in range. -/
@[grind] def getAt [Inhabited α] (xs : List α) (i : Int) : α := xs[i.toNat]?.getD default

/-- `xs[i] = x`, where the domain says that `i` is in range. -/
@[grind] def setAt (xs : List α) (i : Int) (x : α) : List α := xs.set i.toNat x

/-- `xs[i] = x`, where the domain says that `i` is in range or just past the end. -/
@[grind] def store (xs : List α) (i : Int) (x : α) : List α :=
  if i = xs.length then xs ++ [x] else xs.set i.toNat x

/-- A position as `slice` reads it: from the end if it is negative, and never past either end. -/
@[grind] def position (length : Nat) (i : Int) : Nat := if i < 0 then (length + i).toNat else min i.toNat length

/-- `xs.slice(start)` -/
@[grind] def sliceFrom (xs : List α) (start : Int) : List α := xs.drop (position xs.length start)

/-- `xs.slice(start, stop)` -/
@[grind] def slice (xs : List α) (start stop : Int) : List α :=
  (xs.take (position xs.length stop)).drop (position xs.length start)

/-- What `xs.splice(start, count, ...inserted)` leaves in `xs`. -/
@[grind] def splice (xs : List α) (start count : Int) (inserted : List α) : List α :=
  xs.take (position xs.length start) ++ inserted ++ xs.drop (position xs.length start + count.toNat)

/-- What `xs.splice(start, count)` returns. -/
@[grind] def spliced (xs : List α) (start count : Int) : List α := (sliceFrom xs start).take count.toNat

/-- `xs.fill(x, start, stop)` -/
@[grind] def fill (xs : List α) (x : α) (start stop : Int) : List α :=
  xs.mapIdx fun i old => if position xs.length start ≤ i ∧ i < position xs.length stop then x else old

/-- The integers from 0 up to `n`, without `n`. -/
@[grind] def range (n : Int) : List Int := (List.range n.toNat).map Int.ofNat

/-- Each item with its index. -/
@[grind] def indexed (xs : List α) : List (α × Int) := xs.zipIdx.map fun (x, i) => (x, (i : Int))

/-- An index, or -1 for none. -/
@[simp, grind] def orMinusOne : Option Nat → Int
  | some i => i
  | none => -1

/-- `xs.findIndex(test)` -/
@[grind] def findIndex (xs : List α) (test : α → Bool) : Int := orMinusOne (xs.findIdx? test)

/-- `xs.findIndex(test)`, for a test that can fail. -/
def findIndexM {m : Type → Type} [Monad m] (xs : List α) (test : α → m Bool) : m Int := do
  let found ← xs.zipIdx.findM? fun (x, _) => test x
  pure (orMinusOne (found.map (·.2)))

/-- `xs.indexOf(x)` -/
@[grind] def indexOf [DecidableEq α] (xs : List α) (x : α) : Int := findIndex xs (· = x)

/-- `xs.lastIndexOf(x)` -/
@[grind] def lastIndexOf [DecidableEq α] (xs : List α) (x : α) : Int :=
  if x ∈ xs then xs.length - 1 - indexOf xs.reverse x else -1

/-- `xs.sort(compare)`, which is stable. The domain says that `compare` is a consistent order. -/
def sort (xs : List α) (compare : α → α → Int) : List α := xs.mergeSort fun a b => compare a b ≤ 0

end Js
