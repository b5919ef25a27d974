/-! Numbers. An integer is an `Int`, and any other finite double is the `Rat` that it equals. -/
namespace Js

/-- `Math.abs` -/
@[grind] def abs (n : Int) : Int := if n < 0 then -n else n

/-- `Math.ceil(a / b)` -/
@[grind] def ceilDiv (a b : Int) : Int := -((-a).fdiv b)

/-- The signed 32-bit integer that the bitwise operators see. -/
def toInt32 (n : Int) : Int32 := Int32.ofInt n

/-- `a & b` -/
def bitAnd (a b : Int) : Int := (toInt32 a &&& toInt32 b).toInt
/-- `a | b` -/
def bitOr (a b : Int) : Int := (toInt32 a ||| toInt32 b).toInt
/-- `a ^ b` -/
def bitXor (a b : Int) : Int := (toInt32 a ^^^ toInt32 b).toInt
/-- `~a` -/
def bitNot (a : Int) : Int := (~~~toInt32 a).toInt
/-- `a << b` -/
def shiftLeft (a b : Int) : Int := (toInt32 a <<< toInt32 b).toInt
/-- `a >> b` -/
def shiftRight (a b : Int) : Int := (toInt32 a >>> toInt32 b).toInt
/-- `a >>> b` -/
def shiftRightUnsigned (a b : Int) : Int := ((toInt32 a).toUInt32 >>> (toInt32 b).toUInt32).toNat
/-- `Math.imul` -/
def imul (a b : Int) : Int := (toInt32 a * toInt32 b).toInt
/-- `Math.clz32` -/
def clz32 (a : Int) : Int := (toInt32 a).toBitVec.clz.toNat

/-- A bitwise operator on bigints, in two's complement with enough bits for both. -/
def bigBits (op : {w : Nat} → BitVec w → BitVec w → BitVec w) (a b : Int) : Int :=
  let width := (max a.natAbs b.natAbs).log2 + 2
  (op (BitVec.ofInt width a) (BitVec.ofInt width b)).toInt

/-- `a << b` on bigints, where a negative `b` shifts to the right. -/
def bigShift (a b : Int) : Int := if b < 0 then a / 2 ^ (-b).toNat else a * 2 ^ b.toNat

/-- The double that is nearest to `q`, with a tie going to the even one. -/
def nearest (q : Rat) : Rat :=
  if q = 0 then 0 else
  let size := if q < 0 then -q else q
  let guess : Int := (q.num.natAbs.log2 : Int) - q.den.log2
  let exponent := if size < (2 : Rat) ^ guess then guess - 1 else guess
  let unit : Rat := (2 : Rat) ^ max (exponent - 52) (-1074)
  let below := (q / unit).floor
  let rest := q / unit - below
  let isUp := rest > 1 / 2 ∨ (rest = 1 / 2 ∧ below % 2 = 1)
  ((if isUp then below + 1 else below : Int) : Rat) * unit

/-- `Math.round`, where a half goes up. -/
def round (q : Rat) : Int := (q + 1 / 2).floor
/-- `Math.trunc` -/
def trunc (q : Rat) : Int := q.num.tdiv q.den

/-- The square root, rounded down, found one bit at a time. -/
def floorRoot (n : Nat) : Nat :=
  (List.range (n.log2 / 2 + 1)).foldr (init := 0) fun bit root =>
    if (root + 2 ^ bit) ^ 2 ≤ n then root + 2 ^ bit else root

/-- `Math.sqrt` of an integer. Half a unit stands for the bits past the 64th, so that it is rounded once. -/
def sqrt (n : Int) : Rat :=
  let scaled := n.toNat * 4 ^ 64
  let root := floorRoot scaled
  nearest (((root : Rat) + if root ^ 2 = scaled then 0 else 1 / 2) / 2 ^ 64)

/-- An integer, `-Infinity` or `Infinity`. -/
inductive Extended where
  | negInfinity
  | finite (n : Int)
  | infinity
  deriving DecidableEq, Repr

namespace Extended

instance : Inhabited Extended := ⟨finite 0⟩

@[simp, grind] def less : Extended → Extended → Bool
  | finite a, finite b => a < b
  | negInfinity, finite _ | negInfinity, infinity | finite _, infinity => true
  | _, _ => false

@[simp, grind] def min (a b : Extended) : Extended := if b.less a then b else a
@[simp, grind] def max (a b : Extended) : Extended := if a.less b then b else a

@[simp, grind] def neg : Extended → Extended
  | finite n => finite (-n)
  | infinity => negInfinity
  | negInfinity => infinity

/-- The sum. Opposite infinities, whose sum is `NaN`, are outside every domain. -/
@[simp, grind] def add : Extended → Extended → Extended
  | finite a, finite b => finite (a + b)
  | finite _, b => b
  | a, _ => a

@[simp, grind] def toInt : Extended → Int
  | finite n => n
  | _ => 0

@[simp, grind] def isFinite : Extended → Bool
  | finite _ => true
  | _ => false

end Extended
end Js
