import Js.Number
import Js.List
import Js.Table
import Js.Text
import Js.Control
/-! JavaScript's operations, for the models that ordeal writes. -/
