import Js.Number
import Js.Table
import Js.Control
/-! Facts about the operations, which `simp` and `grind` use by themselves. -/
namespace Js
variable {α β : Type}

@[simp, grind =] theorem abs_abs (n : Int) : abs (abs n) = abs n := by grind
@[simp] theorem abs_nonneg (n : Int) : 0 ≤ abs n := by grind

@[simp] theorem abs_dvd (a b : Int) : abs a ∣ b ↔ a ∣ b := by unfold abs; split <;> simp [Int.neg_dvd]
theorem dvd_of_dvd_tmod {d a b : Int} (hb : d ∣ b) (h : d ∣ a.tmod b) : d ∣ a := by
  rw [← Int.tmod_add_mul_tdiv a b]
  exact Int.dvd_add h (Int.dvd_trans hb (Int.dvd_mul_right ..))

@[simp] theorem position_zero (n : Nat) : position n 0 = 0 := by grind
theorem position_le (n : Nat) (i : Int) : position n i ≤ n := by grind
@[simp] theorem sliceFrom_zero (xs : List α) : sliceFrom xs 0 = xs := by simp [sliceFrom]
@[simp] theorem sliceFrom_nil (i : Int) : sliceFrom ([] : List α) i = [] := by simp [sliceFrom]
@[simp] theorem slice_nil (i j : Int) : slice ([] : List α) i j = [] := by simp [slice]
@[simp] theorem length_sliceFrom_le (xs : List α) (i : Int) : (sliceFrom xs i).length ≤ xs.length := by grind
@[simp] theorem length_slice_le (xs : List α) (i j : Int) : (slice xs i j).length ≤ xs.length := by grind
@[simp] theorem sliceFrom_sublist (xs : List α) (i : Int) : (sliceFrom xs i).Sublist xs := List.drop_sublist ..
@[simp] theorem slice_sublist (xs : List α) (i j : Int) : (slice xs i j).Sublist xs :=
  (List.drop_sublist ..).trans (List.take_sublist ..)
@[grind →] theorem mem_of_mem_sliceFrom {xs : List α} {i : Int} {x : α} (h : x ∈ sliceFrom xs i) : x ∈ xs :=
  (sliceFrom_sublist xs i).subset h
@[grind →] theorem mem_of_mem_slice {xs : List α} {i j : Int} {x : α} (h : x ∈ slice xs i j) : x ∈ xs :=
  (slice_sublist xs i j).subset h
@[simp] theorem length_setAt (xs : List α) (i : Int) (x : α) : (setAt xs i x).length = xs.length := by grind
@[simp] theorem length_range (n : Int) : (range n).length = n.toNat := by simp [range]
@[simp] theorem length_indexed (xs : List α) : (indexed xs).length = xs.length := by simp [indexed]

theorem sort_perm (xs : List α) (f : α → α → Int) : (sort xs f).Perm xs := List.mergeSort_perm ..
@[simp, grind =] theorem length_sort (xs : List α) (f : α → α → Int) : (sort xs f).length = xs.length :=
  (sort_perm xs f).length_eq
@[simp, grind =] theorem mem_sort (xs : List α) (f : α → α → Int) (x : α) : x ∈ sort xs f ↔ x ∈ xs :=
  (sort_perm xs f).mem_iff
@[simp] theorem sort_ascending (xs : List Int) : (sort xs fun a b => a - b).Pairwise (· ≤ ·) :=
  (List.pairwise_mergeSort (by grind) (by grind) xs).imp (by grind)

section
variable [DecidableEq α]

@[simp, grind =] theorem distinct_nil : distinct ([] : List α) = [] := rfl
@[simp, grind =] theorem mem_distinct (xs : List α) (x : α) : x ∈ distinct xs ↔ x ∈ xs := by
  induction xs <;> grind [distinct]
@[simp, grind .] theorem nodup_distinct (xs : List α) : (distinct xs).Nodup := by
  induction xs with
  | nil => simp
  | cons x xs ih => exact List.nodup_cons.2 ⟨by simp, ih.filter _⟩
@[simp] theorem distinct_sublist (xs : List α) : (distinct xs).Sublist xs := by
  induction xs with
  | nil => simp
  | cons x xs ih => exact (List.filter_sublist.trans ih).cons_cons x
@[simp] theorem length_distinct_le (xs : List α) : (distinct xs).length ≤ xs.length :=
  (distinct_sublist xs).length_le
grind_pattern length_distinct_le => distinct xs
theorem distinct_of_nodup {xs : List α} (h : xs.Nodup) : distinct xs = xs := by
  induction xs with
  | nil => rfl
  | cons x xs ih => simp_all [distinct]; grind
@[simp, grind =] theorem distinct_distinct (xs : List α) : distinct (distinct xs) = distinct xs :=
  distinct_of_nodup (nodup_distinct xs)

@[simp, grind =] theorem Map.get_set (map : List (α × β)) (key other : α) (value : β) :
    Map.get (Map.set map key value) other = if key = other then some value else Map.get map other := by
  fun_induction Map.set map key value <;> grind
theorem Map.length_set_le (map : List (α × β)) (key : α) (value : β) :
    (Map.set map key value).length ≤ map.length + 1 := by
  fun_induction Map.set map key value <;> grind
grind_pattern Map.length_set_le => Map.set map key value
end

@[simp, grind =] theorem upperUnit_upperUnit (c : UInt16) : upperUnit (upperUnit c) = upperUnit c := by
  unfold upperUnit
  split
  next h => rw [if_neg]; simp only [UInt16.le_iff_toNat_le, UInt16.toNat_sub, UInt16.toNat_ofNat] at *; omega
  next => rfl
@[simp, grind =] theorem lowerUnit_lowerUnit (c : UInt16) : lowerUnit (lowerUnit c) = lowerUnit c := by
  unfold lowerUnit
  split
  next h => rw [if_neg]; simp only [UInt16.le_iff_toNat_le, UInt16.toNat_add, UInt16.toNat_ofNat] at *; omega
  next => rfl
@[simp] theorem length_toUpperCase (s : Str) : (toUpperCase s).length = s.length := by grind
@[simp] theorem length_toLowerCase (s : Str) : (toLowerCase s).length = s.length := by grind
@[simp, grind =] theorem toUpperCase_toUpperCase (s : Str) : toUpperCase (toUpperCase s) = toUpperCase s := by
  simp [toUpperCase]
@[simp, grind =] theorem toLowerCase_toLowerCase (s : Str) : toLowerCase (toLowerCase s) = toLowerCase s := by
  simp [toLowerCase]

@[simp, grind =] theorem join_nil (parts : List Str) : join parts [] = parts.flatten := by
  induction parts with
  | nil => rfl
  | cons part rest ih => cases rest <;> simp_all [join]
@[simp, grind =] theorem flatten_codePoints (s : Str) : (codePoints s).flatten = s := by
  fun_induction codePoints s <;> simp_all
@[simp, grind =] theorem flatten_units (s : Str) : (units s).flatten = s := by
  induction s <;> simp_all [units]
@[simp, grind =] theorem length_padding (s filler : Str) (n : Int) :
    (padding s n filler).length = if filler = [] then 0 else (n - s.length).toNat := by
  unfold padding; split <;> simp

@[simp, grind =] theorem dropWhile_dropWhile (p : α → Bool) (xs : List α) :
    (xs.dropWhile p).dropWhile p = xs.dropWhile p := by
  induction xs with
  | nil => rfl
  | cons x xs ih => by_cases h : p x <;> simp [h, ih]
@[simp, grind =] theorem trimStart_trimStart (s : Str) : trimStart (trimStart s) = trimStart s := by
  simp [trimStart]
@[simp, grind =] theorem trimEnd_trimEnd (s : Str) : trimEnd (trimEnd s) = trimEnd s := by simp [trimEnd]
@[simp] theorem length_trimStart_le (s : Str) : (trimStart s).length ≤ s.length :=
  (List.dropWhile_sublist _).length_le
@[simp] theorem length_trimEnd_le (s : Str) : (trimEnd s).length ≤ s.length := by
  simpa [trimEnd, trimStart] using length_trimStart_le s.reverse
@[simp] theorem length_trim_le (s : Str) : (trim s).length ≤ s.length :=
  Nat.le_trans (length_trimStart_le _) (length_trimEnd_le s)
grind_pattern length_trimStart_le => trimStart s
grind_pattern length_trimEnd_le => trimEnd s
grind_pattern length_trim_le => trim s

end Js
