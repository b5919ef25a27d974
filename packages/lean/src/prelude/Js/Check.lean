import Js.Number
import Js.Regex
/-!
Deciding whether an input is in a model's domain. Each model has a second copy in the monad `Check`, which
tests every condition as it goes, and counts its steps.
-/
namespace Js
variable {α : Type}

/-- Why a checked run stopped early. -/
inductive Stop where
  | thrown
  | outside (condition : String) (isUndefined : Bool)
  deriving Inhabited

/-- The state is the number of steps that are left. -/
abbrev Check := EStateM Stop Nat

def maxSteps : Nat := 10000
def maxDepth : Nat := 500
def maxLength : Nat := 2000
def maxBits : Nat := 20000

def need (holds : Bool) (condition : String) (isUndefined := false) : Check Unit :=
  if holds then pure () else throw (.outside condition isUndefined)

def exhausted : Check α :=
  throw (.outside s!"loops and calls take at most {maxSteps} steps, and calls nest at most {maxDepth} deep" false)

/-- Counts one round of a loop, or one recursive call. -/
def step : Check Unit := fun left => if left = 0 then exhausted left else .ok () (left - 1)

def isSafe (n : Int) : Bool := n.natAbs ≤ 9007199254740991

def isFinite (q : Rat) : Bool := q.num.natAbs < 2 ^ 1024 * q.den

def isAscii (s : Str) : Bool := s.all (· < 128)

def inRange (xs : List α) (i : Int) : Bool := 0 ≤ i ∧ i < xs.length

/-- Whether `a ^ b` is small enough to work out. -/
def isModestPower (a b : Int) : Bool := (a.natAbs.log2 + 1) * b.toNat ≤ maxBits

/-- Whether `Number(s)` reads `s` as decimal digits, or as the 0 that blank text gives. -/
def isIntegerText (s : Str) : Bool :=
  trim s = [] ∨ (unsigned (trim s) ≠ [] ∧ (unsigned (trim s)).all (digitValue · < 10))

/-- Whether `parseInt` finds digits, and no `0x` that would change their meaning. -/
def hasDigits (s : Str) (radix : Int) : Bool :=
  leadingDigits s radix ≠ [] ∧ toLowerCase ((unsigned (trimStart s)).take 2) ≠ js"0x"

/-- Whether a key is none of those that every object inherits. -/
def isOwnKey (key : Str) : Bool :=
  !(["constructor", "hasOwnProperty", "isPrototypeOf", "propertyIsEnumerable", "toLocaleString", "toString",
    "valueOf", "__proto__", "__defineGetter__", "__defineSetter__", "__lookupGetter__", "__lookupSetter__"].any
    (Str.of · = key))

/--
Sorts, and tests that the comparison is a consistent order, without which each engine sorts in its own way.
An item's rank is the number of items that are less than it, and every comparison must agree with the ranks.
-/
def sortChecked (xs : List α) (compare : α → α → Check Int) (condition : String) : Check (List α) := do
  let rows ← xs.mapM fun a => xs.mapM fun b => do step; compare a b
  let ranks : List Int := rows.map fun row => row.countP (0 < ·)
  let agrees := (rows.zip ranks).all fun (row, a) => (row.zip ranks).all fun (order, b) => order.sign = (a - b).sign
  need agrees condition
  pure ((sort (xs.zip ranks) fun a b => a.2 - b.2).map (·.1))

def Regex.searchChecked (regex : Regex) (s : Str) (all : Bool) (condition : String) : Check (List Regex.Match) := do
  let found := regex.search? s all
  need found.isSome condition
  pure (found.getD [])

/-- The first condition that a checked run breaks, and whether that is undefined behaviour. -/
def Check.broken (run : Check α) : Option (String × Bool) :=
  match run maxSteps with
  | .error (.outside condition isUndefined) _ => some (condition, isUndefined)
  | _ => none

end Js
