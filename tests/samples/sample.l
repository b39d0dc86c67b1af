Fougère {
  Angle 12 ; thirty degrees
  Axiom X
  X=F[+@.75X][\22.5@IQ2D]!<2X
}
