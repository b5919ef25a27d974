import Js.Control
/-! Regular expressions, matched by backtracking in JavaScript's order. -/
namespace Js

inductive Edge where
  | textStart | textEnd | lineStart | lineEnd | word | notWord

inductive Regex where
  /-- One code unit within one of the ranges. -/
  | unit (ranges : List (Nat × Nat))
  | sequence (parts : List Regex)
  | choice (parts : List Regex)
  /-- Each round starts without the `groups` that lie within `part`. -/
  | times (min : Nat) (max : Option Nat) (greedy : Bool) (groups : List Nat) (part : Regex)
  | group (number : Nat) (part : Regex)
  | ahead (wanted : Bool) (part : Regex)
  | edge (edge : Edge)
  /-- These two arise only while matching: the end of a group, and the test that a round has moved on. -/
  | close (number start : Nat)
  | past (position : Nat)

namespace Regex

/-- A match: its position, its text, and its groups by number. -/
abbrev Match := Int × Str × List (Int × Str)

/-- One way in which the match may go on. -/
structure Attempt where
  todo : List Regex
  position : Nat
  groups : List (Int × Str)

def isAtEdge (s : Array UInt16) (i : Nat) (edge : Edge) : Bool :=
  let before := if i = 0 then none else s[i - 1]?
  let isBreak (unit : Option UInt16) := unit.all [10, 13, 0x2028, 0x2029].contains
  let isWord (unit : Option UInt16) := unit.any fun c => digitValue c < 36 || c == 95
  match edge with
  | .textStart => i = 0
  | .textEnd => i = s.size
  | .lineStart => isBreak before
  | .lineEnd => isBreak s[i]?
  | .word => isWord before != isWord s[i]?
  | .notWord => isWord before == isWord s[i]?

/-- What an attempt becomes, best first, once it has dealt with `next`. A look ahead is left to `run`. -/
def advance (s : Array UInt16) (a : Attempt) (next : Regex) : List Attempt :=
  match next with
  | unit ranges =>
    let fits := s[a.position]?.any fun c => ranges.any fun (low, high) => low ≤ c.toNat && c.toNat ≤ high
    if fits then [{ a with position := a.position + 1 }] else []
  | sequence parts => [{ a with todo := parts ++ a.todo }]
  | choice parts => parts.map fun part => { a with todo := part :: a.todo }
  | times least most greedy groups part =>
    let again := times (least - 1) (most.map (· - 1)) greedy groups part
    let round := { a with
      todo := part :: (if least = 0 then [past a.position] else []) ++ again :: a.todo
      groups := a.groups.filter fun (number, _) => !groups.contains number.toNat }
    if most = some 0 then [a] else if least > 0 then [round] else if greedy then [round, a] else [a, round]
  | group number part => [{ a with todo := part :: close number a.position :: a.todo }]
  | close number start => [{ a with groups := ((number : Int), (s.extract start a.position).toList) :: a.groups }]
  | past position => if position < a.position then [a] else []
  | edge kind => if isAtEdge s a.position kind then [a] else []
  | ahead .. => []

/-- The first attempt that succeeds, and the steps that are left. None are left if they ran out. -/
def run (s : Array UInt16) : (fuel steps : Nat) → List Attempt → Option Attempt × Nat
  | 0, _, _ | _, 0, _ => (none, 0)
  | _, steps, [] => (none, steps)
  | fuel + 1, steps + 1, a :: others =>
    match a.todo with
    | [] => (some a, steps)
    | ahead wanted part :: todo =>
      let (found, steps) := run s fuel steps [{ a with todo := [part] }]
      let next := { a with todo, groups := (found.getD a).groups }
      run s fuel steps (if found.isSome = wanted then next :: others else others)
    | next :: todo => run s fuel steps (advance s { a with todo } next ++ others)

def maxSteps : Nat := 20000

/-- The matches from a position on, in reverse order, or `none` if the steps ran out. -/
def scan (regex : Regex) (s : Array UInt16) (all : Bool) : (fuel steps start : Nat) → List Match → Option (List Match)
  | 0, _, _, found => some found
  | fuel + 1, steps, start, found =>
    if start > s.size then some found else
    match run s steps steps [⟨[regex], start, []⟩] with
    | (_, 0) => none
    | (none, steps) => scan regex s all fuel steps (start + 1) found
    | (some a, steps) =>
      let found := ((start : Int), (s.extract start a.position).toList, a.groups) :: found
      if all then scan regex s all fuel steps (max a.position (start + 1)) found else some found

def search? (regex : Regex) (s : Str) (all : Bool) : Option (List Match) :=
  (scan regex s.toArray all (s.length + 1) maxSteps 0 []).map List.reverse

/-- All matches, or only the first. The domain says that the steps do not run out. -/
def search (regex : Regex) (s : Str) (all : Bool) : List Match := (search? regex s all).getD []

/-- The pieces of a string before, between and after some matches. -/
def between (s : Str) (start : Nat) : List Match → List Str
  | [] => [s.drop start]
  | (position, text, _) :: rest => (s.take position.toNat).drop start :: between s (position.toNat + text.length) rest

/-- A string with each match replaced. -/
def replace (s : Str) (found : List Match) (replacements : List Str) : Str :=
  (List.zipWith (· ++ ·) (between s 0 found) (replacements ++ [[]])).flatten

/-- `s.split(regex)`. An empty match at the start of a piece, or at the end of the string, divides nothing. -/
def split (s : Str) (found : List Match) : List Str :=
  if s = [] ∧ found ≠ [] then [] else
  let starts : List Int := 0 :: found.filterMap fun (i, text, _) => if text = [] then none else some (i + text.length)
  between s 0 (found.filter fun (i, text, _) => text ≠ [] ∨ (i ≠ s.length ∧ i ∉ starts))

end Regex
end Js
