import Js.Table
import Js.Check
import Js.Json
/-! Arguments and results in the line protocol of `ordeal diff`. -/
namespace Js
variable {α β : Type}

/-- How the values of a type are read from JSON and written to it. What is outside the domain is not read. -/
structure Codec (α : Type) where
  decode : Json → Option α
  encode : α → Json

namespace Codec

/-- Only the values that pass a test are read. -/
def only (codec : Codec α) (test : α → Bool) : Codec α :=
  { codec with decode := fun json => (codec.decode json).filter test }

def among [DecidableEq α] (codec : Codec α) (values : List α) : Codec α := codec.only values.contains

def int : Codec Int where
  decode | .number q => if q.den = 1 ∧ isSafe q.num then some q.num else none | _ => none
  encode n := .number n

def bigint : Codec Int where
  decode
    | .string s => if s ≠ [] ∧ isIntegerText s then some (parseInt s 10) else none
    | json => int.decode json
  encode n := .string (Str.of (toString n))

/-- An integer of fixed width. It is read only if it fits. -/
def fixed (codec : Codec Int) (ofInt : Int → α) (toInt : α → Int) : Codec α where
  decode json := ((codec.decode json).filter fun n => toInt (ofInt n) = n).map ofInt
  encode value := codec.encode (toInt value)

def fraction : Codec Rat where
  decode | .number q => some (nearest q) | _ => none
  encode := .number

def extended : Codec Extended where
  decode json := (int.decode json).map .finite
  encode value := int.encode value.toInt

def bool : Codec Bool where
  decode | .bool value => some value | _ => none
  encode := .bool

def string : Codec Str where
  decode | .string value => if value.length ≤ maxLength then some value else none | _ => none
  encode := .string

def unit : Codec Unit where
  decode | .null => some () | _ => none
  encode _ := .null

def option (item : Codec α) : Codec (Option α) where
  decode | .null => some none | json => (item.decode json).map some
  encode | none => .null | some value => item.encode value

def list (item : Codec α) : Codec (List α) where
  decode | .array items => if items.length ≤ maxLength then items.mapM item.decode else none | _ => none
  encode items := .array (items.map item.encode)

def set [DecidableEq α] (item : Codec α) : Codec (List α) :=
  { list item with decode := fun json => ((list item).decode json).map distinct }

def pair (first : Codec α) (second : Codec β) : Codec (α × β) where
  decode | .array [a, b] => do some (← first.decode a, ← second.decode b) | _ => none
  encode | (a, b) => .array [first.encode a, second.encode b]

def map [DecidableEq α] (key : Codec α) (value : Codec β) : Codec (List (α × β)) :=
  let pairs := list (pair key value)
  { pairs with decode := fun json => (pairs.decode json).map Map.ofPairs }

def dictionary (value : Codec α) : Codec (List (Str × α)) where
  decode
    | .object fields => Map.ofPairs <$> fields.mapM fun (key, json) => (value.decode json).map (key, ·)
    | _ => none
  encode fields := .object (fields.map fun (key, item) => (key, value.encode item))

/-- One of a few functions, by its index. -/
def choice (choices : List α) : Codec α where
  decode json := (int.decode json).bind (lookup choices)
  encode _ := .null

end Codec

/-- The fields of an answer. -/
abbrev Answer := List (String × Json)

/-- Answers a call, or gives `none` if the arguments are not of its types. -/
abbrev Handler := List Json → Option Answer

def Answer.outside (condition : String) (isUndefined := false) : Answer :=
  ("outside", .string (Str.of condition)) :: if isUndefined then [("undefined", .bool true)] else []

/-- The answer of a model that cannot throw. -/
def Answer.ofValue (value : α) (answer : α → Answer) : Answer := answer value

/-- The answer of a model that can throw. -/
def Answer.ofExcept (outcome : Except Error α) (answer : α → Answer) : Answer :=
  match outcome with
  | .ok value => answer value
  | .error error => [("error", .string error.message), ("type", .string (Str.of error.type))]

/-- Runs the model only if its checked copy finds the input within the domain. -/
def Answer.within (check : Check α) (answer : Unit → Answer) : Answer :=
  match check.broken with
  | some (condition, isUndefined) => .outside condition isUndefined
  | none => answer ()

/-- The answer to one line. -/
def respond (handlers : List (String × Handler)) (line : String) : String :=
  let request := (Json.parse line).getD .null
  let answer : Answer :=
    match request.field js"function", request.field js"args" with
    | .string name, .array args =>
      match handlers.find? (Str.of ·.1 = name) with
      | some (_, handler) => (handler args).getD (.outside "the arguments are of the model's types")
      | none => [("unsupported", .bool true)]
    | _, _ => [("error", .string js"The line is not JSON with a \"function\" and \"args\".")]
  (Json.object (answer.map fun (key, value) => (Str.of key, value))).render

end Js
