import Js.List
/-! Strings, as lists of UTF-16 code units. -/
namespace Js

abbrev Str := List UInt16

/-- The code units of a code point. -/
def unitsOfPoint (point : Nat) : List Nat :=
  if point < 0x10000 then [point] else [0xD800 + (point - 0x10000) / 0x400, 0xDC00 + (point - 0x10000) % 0x400]

/-- A Lean string as a JavaScript one. -/
def Str.of (text : String) : Str := (text.toList.flatMap (unitsOfPoint ·.toNat)).map UInt16.ofNat

/-- `js"hi"` is the list `[104, 105]` of code units. -/
macro:max "js" noWs text:str : term => do
  let units := (Str.of text.getString).toArray.map fun unit => Lean.Syntax.mkNumLit (toString unit.toNat)
  `(([$units,*] : Js.Str))

/-- Each code unit as a string, as `s.split('')` gives them. -/
@[grind] def units (s : Str) : List Str := s.map ([·])

/-- Whether two code units form one code point. -/
def isPair (a b : UInt16) : Bool := 0xD800 ≤ a ∧ a < 0xDC00 ∧ 0xDC00 ≤ b ∧ b < 0xE000

/-- Each code point as a string, as `[...s]` gives them. -/
def codePoints : Str → List Str
  | [] => []
  | [a] => [[a]]
  | a :: b :: rest => if isPair a b then [a, b] :: codePoints rest else [a] :: codePoints (b :: rest)

/-- `s.charAt(i)` -/
@[grind] def charAt (s : Str) (i : Int) : Str := (lookup s i).toList

/-- `s.charCodeAt(i)`, where the domain says that `i` is in range. -/
@[grind] def charCodeAt (s : Str) (i : Int) : Int := (getAt s i).toNat

/-- `s.codePointAt(i)`, where the domain says that `i` is in range. -/
def codePointAt (s : Str) (i : Int) : Int :=
  if isPair (getAt s i) (getAt s (i + 1)) then
    0x10000 + (charCodeAt s i - 0xD800) * 0x400 + (charCodeAt s (i + 1) - 0xDC00)
  else charCodeAt s i

/-- `String.fromCharCode(n)` -/
@[grind] def fromCharCode (n : Int) : Str := [UInt16.ofInt n]

/-- `s.substring(a, b)`, which takes its ends in either order. -/
@[grind] def substring (s : Str) (a b : Int) : Str := (s.take (max a b).toNat).drop (min a b).toNat

/-- The positions at which `part` stands in `s`. -/
def occurrences (s part : Str) : List Nat := (List.range (s.length + 1)).filter fun i => part.isPrefixOf (s.drop i)

/-- `s.indexOf(part, start)` -/
def Str.indexOf (s part : Str) (start : Int) : Int :=
  orMinusOne ((occurrences s part).find? (min start.toNat s.length ≤ ·))

/-- `s.lastIndexOf(part)` -/
def Str.lastIndexOf (s part : Str) : Int := orMinusOne (occurrences s part).getLast?

/-- `s.includes(part)` -/
@[grind] def includes : Str → Str → Bool
  | [], part => part.isEmpty
  | unit :: rest, part => part.isPrefixOf (unit :: rest) || includes rest part

/-- The pieces of a string between separators. The first `skip` units are the rest of a separator. -/
def pieces (separator : Str) : Str → (skip : Nat) → (piece : Str) → List Str
  | [], _, piece => [piece]
  | _ :: rest, skip + 1, piece => pieces separator rest skip piece
  | unit :: rest, 0, piece =>
    if separator.isPrefixOf (unit :: rest) then piece :: pieces separator rest (separator.length - 1) []
    else pieces separator rest 0 (piece ++ [unit])

/-- `s.split(separator)` -/
def split (s separator : Str) : List Str := if separator = [] then units s else pieces separator s 0 []

/-- `parts.join(separator)` -/
@[grind] def join : List Str → Str → Str
  | [], _ => []
  | [part], _ => part
  | part :: rest, separator => part ++ separator ++ join rest separator

/-- `s.repeat(count)` -/
@[grind] def Str.repeat (s : Str) (count : Int) : Str := (List.replicate count.toNat s).flatten

/-- What `padStart` and `padEnd` add. -/
def padding (s : Str) (length : Int) (filler : Str) : Str :=
  if filler = [] then [] else
  (List.range (length - s.length).toNat).map fun i => filler[i % filler.length]?.getD 0

/-- `s.padStart(length, filler)` -/
@[grind] def padStart (s : Str) (length : Int) (filler : Str) : Str := padding s length filler ++ s
/-- `s.padEnd(length, filler)` -/
@[grind] def padEnd (s : Str) (length : Int) (filler : Str) : Str := s ++ padding s length filler

/-- White space and the ends of lines, which `trim` removes. -/
def isSpace (c : UInt16) : Bool :=
  (9 ≤ c && c ≤ 13) || (0x2000 ≤ c && c ≤ 0x200A) ||
  [0x20, 0xA0, 0x1680, 0x2028, 0x2029, 0x202F, 0x205F, 0x3000, 0xFEFF].contains c

/-- `s.trimStart()` -/
def trimStart (s : Str) : Str := s.dropWhile isSpace
/-- `s.trimEnd()` -/
def trimEnd (s : Str) : Str := (s.reverse.dropWhile isSpace).reverse
/-- `s.trim()` -/
def trim (s : Str) : Str := trimStart (trimEnd s)

def upperUnit (c : UInt16) : UInt16 := if 97 ≤ c ∧ c ≤ 122 then c - 32 else c
def lowerUnit (c : UInt16) : UInt16 := if 65 ≤ c ∧ c ≤ 90 then c + 32 else c

/-- `s.toUpperCase()`, where the domain says that `s` is ASCII. -/
@[grind] def toUpperCase (s : Str) : Str := s.map upperUnit
/-- `s.toLowerCase()`, where the domain says that `s` is ASCII. -/
@[grind] def toLowerCase (s : Str) : Str := s.map lowerUnit

/-- `s.replace(part, replacement)`, where the domain says that the replacement has no `$`. -/
def replace (s part replacement : Str) : Str :=
  match (occurrences s part).head? with
  | some i => s.take i ++ replacement ++ s.drop (i + part.length)
  | none => s

/-- `s.replaceAll(part, replacement)`, where the domain says that the replacement has no `$`. -/
def replaceAll (s part replacement : Str) : Str :=
  if part = [] then replacement ++ s.flatMap (· :: replacement) else join (split s part) replacement

/-- `n.toString(radix)` -/
def toRadix (n radix : Int) : Str :=
  let digit (d : Nat) : UInt16 := UInt16.ofNat (if d < 10 then 48 + d else 87 + d)
  let rec digits : (fuel n : Nat) → Str → Str
    | 0, _, done => done
    | fuel + 1, n, done =>
      if n < radix.toNat then digit n :: done else digits fuel (n / radix.toNat) (digit (n % radix.toNat) :: done)
  (if n < 0 then js"-" else []) ++ digits (n.natAbs.log2 + 1) n.natAbs []

/-- `String(n)` -/
def intToString (n : Int) : Str := toRadix n 10

/-- `String(b)` -/
@[grind] def boolToString (b : Bool) : Str := if b then js"true" else js"false"

/-- The value of a digit or a letter, and 36 for anything else. -/
def digitValue (c : UInt16) : Nat :=
  if 48 ≤ c ∧ c ≤ 57 then c.toNat - 48
  else if 97 ≤ lowerUnit c ∧ lowerUnit c ≤ 122 then (lowerUnit c).toNat - 87
  else 36

/-- A string without its leading sign. -/
def unsigned (s : Str) : Str := if s.head? = some 45 ∨ s.head? = some 43 then s.tail else s

/-- The digits that `parseInt` reads. -/
def leadingDigits (s : Str) (radix : Int) : Str := (unsigned (trimStart s)).takeWhile (digitValue · < radix.toNat)

/-- `parseInt(s, radix)`, where the domain says that there are digits and no `0x`. -/
def parseInt (s : Str) (radix : Int) : Int :=
  let size := (leadingDigits s radix).foldl (fun total c => total * radix + digitValue c) 0
  if (trimStart s).head? = some 45 then -size else size

/-- Whether a key is an array index. An object lists such keys first, in ascending order. -/
def isIndexKey (key : Str) : Bool :=
  let n := parseInt key 10
  0 ≤ n ∧ n < 4294967295 ∧ intToString n = key

/-- `Object.entries(object)` -/
def entries {α : Type} (object : List (Str × α)) : List (Str × α) :=
  sort (object.filter (isIndexKey ·.1)) (fun a b => parseInt a.1 10 - parseInt b.1 10) ++
    object.filter (!isIndexKey ·.1)

end Js
