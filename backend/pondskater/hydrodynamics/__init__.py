"""Added mass, damping, wave forces and drag. Time goes as e^(−iωt)."""
