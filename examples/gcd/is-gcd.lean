theorem Model.Gcd.is_gcd (a b : Int) : gcd a b = Int.gcd a b := by
  have loop (a b : Int) : (gcd.loop a b).natAbs = Int.gcd b a := by
    fun_induction gcd.loop a b
    · simp +zetaDelta only [*, Int.gcd, Int.natAbs_tmod, ← Nat.gcd_rec]
    · simp_all
  grind [gcd, Int.gcd_comm]
