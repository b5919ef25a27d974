/-! JavaScript's operations, for the models that ordeal writes. -/
