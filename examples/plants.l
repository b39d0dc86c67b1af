; Fractint L-systems.
Sprig {
  Angle 16
  Axiom ++++X
  X=F[+@.7X]F[-@.8X]@.9X
}
Sedge {
  Angle 20
  Axiom +++++F
  F=F[+@.6F]@.8F[-@.7F]
}
