import Js.Text
/-!
JSON whose strings are UTF-16. Lean's own parser would replace a lone surrogate, and importing it makes
every file slower to load.
-/
namespace Js

inductive Json where
  | null
  | bool (value : Bool)
  | number (value : Rat)
  | string (value : Str)
  | array (items : List Json)
  | object (fields : List (Str × Json))
  deriving Inhabited

namespace Json

/-- The rest of a string after its opening quote, and the text after its closing one. -/
def parseString : Str → (reversed : Str) → Option (Str × Str)
  | [], _ => none
  | c :: rest, done =>
    if c = 34 then some (done.reverse, rest)
    else if c ≠ 92 then parseString rest (c :: done)
    else match rest with
      | [] => none
      | kind :: rest =>
        if kind = 117 then
          match rest with
          | a :: b :: c :: d :: rest => parseString rest (UInt16.ofInt (parseInt [a, b, c, d] 16) :: done)
          | _ => none
        else parseString rest ((([(98, 8), (102, 12), (110, 10), (114, 13), (116, 9)].lookup kind).getD kind) :: done)

def parseNumber (s : Str) : Option (Json × Str) :=
  let (token, rest) := s.span fun c => digitValue c < 10 || (js"+-.eE").contains c
  let (mantissa, exponent) := token.span (lowerUnit · ≠ 101)
  let decimals := (mantissa.dropWhile (· ≠ 46)).tail.length
  let power := parseInt exponent.tail 10 - decimals
  if leadingDigits mantissa 10 = [] ∨ power.natAbs > 2000 then none
  else some (number (parseInt (mantissa.filter (· ≠ 46)) 10 * (10 : Rat) ^ power), rest)

/-- The text after `word`, if that comes next. -/
def after (word s : Str) : Option Str :=
  let s := trimStart s
  if word.isPrefixOf s then some (s.drop word.length) else none

/-- Items between commas, up to `close`. -/
def parseItems {α : Type} (item : Str → Option (α × Str)) (close s : Str) : Option (List α × Str) :=
  let rec more : Nat → Str → List α → Option (List α × Str)
    | 0, _, _ => none
    | fuel + 1, s, done => do
      let (value, s) ← item s
      match after close s with
      | some s => some ((value :: done).reverse, s)
      | none => more fuel (← after js"," s) (value :: done)
  match after close s with
  | some s => some ([], s)
  | none => more s.length s []

def parseValue : (depth : Nat) → Str → Option (Json × Str)
  | 0, _ => none
  | depth + 1, s =>
    let field (s : Str) : Option ((Str × Json) × Str) := do
      let (key, s) ← parseString (← after js"\"" s) []
      let (value, s) ← parseValue depth (← after js":" s)
      some ((key, value), s)
    if let some s := after js"\"" s then (parseString s []).map fun (value, s) => (string value, s)
    else if let some s := after js"[" s then
      (parseItems (parseValue depth) js"]" s).map fun (items, s) => (array items, s)
    else if let some s := after js"{" s then (parseItems field js"}" s).map fun (fields, s) => (object fields, s)
    else if let some s := after js"null" s then some (null, s)
    else if let some s := after js"true" s then some (bool true, s)
    else if let some s := after js"false" s then some (bool false, s)
    else parseNumber (trimStart s)

def parse (line : String) : Option Json := do
  let (value, rest) ← parseValue 100 (Str.of line)
  if trimStart rest = [] then some value else none

/-- A string in ASCII, with every other unit escaped. -/
def quote (s : Str) : String :=
  let write (out : String) (c : UInt16) : String :=
    if 32 ≤ c ∧ c < 127 ∧ c ≠ 34 ∧ c ≠ 92 then out.push (Char.ofNat c.toNat)
    else out ++ "\\u" ++ String.ofList (Nat.toDigits 16 (0x10000 + c.toNat)).tail
  (s.foldl write "\"").push '"'

mutual
/-- JSON text. A number must be a double, whose denominator is a power of two, and is written exactly. -/
def render : Json → String
  | null => "null"
  | bool value => toString value
  | number q => if q.den = 1 then toString q.num else s!"{q.num * 5 ^ q.den.log2}e-{q.den.log2}"
  | string value => quote value
  | array items => "[" ++ ",".intercalate (renderItems items) ++ "]"
  | object fields => "{" ++ ",".intercalate (renderFields fields) ++ "}"
def renderItems : List Json → List String
  | [] => []
  | item :: rest => render item :: renderItems rest
def renderFields : List (Str × Json) → List String
  | [] => []
  | (key, value) :: rest => (quote key ++ ":" ++ render value) :: renderFields rest
end

/-- A field of an object, or `null` where there is none. -/
def field (json : Json) (key : Str) : Json :=
  match json with
  | object fields => (fields.lookup key).getD null
  | _ => null

/-- An item of an array, or `null` where there is none. -/
def item (json : Json) (index : Nat) : Json :=
  match json with
  | array items => items[index]?.getD null
  | _ => null

/-- Whether it is an object with no other keys than these. -/
def hasOnly (json : Json) (keys : List Str) : Bool :=
  match json with
  | object fields => fields.all (keys.contains ·.1)
  | _ => false

/-- Whether it is an array of this length. -/
def hasLength (json : Json) (length : Nat) : Bool :=
  match json with
  | array items => items.length = length
  | _ => false

end Json
end Js
