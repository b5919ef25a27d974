import Js.Number
import Js.List
import Js.Table
import Js.Text
import Js.Control
import Js.Regex
import Js.Lemmas
/-! JavaScript's operations, for the models that ordeal writes. -/
