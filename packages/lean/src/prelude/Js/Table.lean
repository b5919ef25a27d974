/-! A `Set` is a list without repeats, and a `Map` a list of pairs, both in the order of insertion. -/
namespace Js
variable {α β : Type} [DecidableEq α]

/-- `new Set(xs)` -/
def distinct : List α → List α
  | [] => []
  | x :: xs => x :: (distinct xs).filter (· ≠ x)

/-- `set.add(x)` -/
@[grind] def Set.add (set : List α) (x : α) : List α := if x ∈ set then set else set ++ [x]

/-- `set.delete(x)` -/
@[grind] def Set.delete (set : List α) (x : α) : List α := set.filter (· ≠ x)

/-- `map.get(key)` -/
@[grind] def Map.get : List (α × β) → α → Option β
  | [], _ => none
  | (k, v) :: rest, key => if k = key then some v else Map.get rest key

/-- `map.has(key)` -/
@[grind] def Map.has (map : List (α × β)) (key : α) : Bool := (Map.get map key).isSome

/-- `map.set(key, value)`. A key that is there keeps its place. -/
@[grind] def Map.set : List (α × β) → α → β → List (α × β)
  | [], key, value => [(key, value)]
  | (k, v) :: rest, key, value => if k = key then (k, value) :: rest else (k, v) :: Map.set rest key value

/-- `map.delete(key)` -/
@[grind] def Map.delete (map : List (α × β)) (key : α) : List (α × β) := map.filter (·.1 ≠ key)

/-- `new Map(pairs)` -/
def Map.ofPairs (pairs : List (α × β)) : List (α × β) := pairs.foldl (fun map (k, v) => Map.set map k v) []

end Js
