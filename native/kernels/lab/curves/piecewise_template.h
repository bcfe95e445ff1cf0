static REAL F(deadzone)(REAL x, REAL low, REAL high) {
  if (isnan(x)) return x;
  return isless(x, low) ? x - low : isgreater(x, high) ? x - high : 0;
}
