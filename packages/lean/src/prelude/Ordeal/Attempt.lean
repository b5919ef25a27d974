import Lean.Elab.Tactic.Basic
/-! What ordeal uses while it looks for a proof. No theorem that it writes imports this. -/
open Lean Elab Tactic

/--
`attempt "label" n => proof` closes the goal within `n` heartbeats and prints the label, or else it fails.
Without it, `first` would not go on to the next proof after one that runs out of heartbeats.
-/
elab "attempt " label:str heartbeats:num " => " proof:tacticSeq : tactic => do
  let bounded : TacticM Unit := withCurrHeartbeats <|
    withTheReader Core.Context ({ · with maxHeartbeats := heartbeats.getNat * 1000 }) <|
      Term.withoutErrToSorry <| withoutRecover do evalTactic proof; done
  tryCatchRuntimeEx bounded fun _ => throwError "The attempt failed."
  logInfo label.getString
