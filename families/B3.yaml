format: "p3sols catalogue"
version: 1
contents: "solutions"
description: "Indecomposable solutions with a permutation brace of order p^3 (p = 3 or 5 or 7, family = B3), one of each isomorphism class"
complete_for: {p: [3, 5, 7], family: "B3"}
general:
  notation: "lambda is lambda_b(c), sigma is sigma_b(c), tau is tau_c(b); b = (b1, b2, ...)"
  forms:
  - family: "B3"
    size: "p^3"
    level: 2
    classes: "p - 1"
    ranges: ["eps = 1 or the least non-square mod p", "1 <= x <= (p - 1)/2"]
    brace: "Z/p x Z/p^2"
    lambda: "(c1 + b2*c2, c2 + p*eps*(b2*c1 + c2*binomial(b2, 2)))"
    generator: "(0, x)"
    set: "Z/p x Z/p^2"
    sigma: "(c1 + x*(b2 + c2), c2 + x + p*eps*(x*c1 + x*binomial(b2, 2) + c2*binomial(x, 2)))"
    tau: "(b1 - x*(b2 + c2), b2 - x + p*eps*(x^2*c2 + x^3 - x*binomial(c2 + x, 2) + (b2 - x)*binomial(x + 1, 2) - x*b1))"
  - family: "B3"
    size: "p^2"
    level: 2
    classes: "p*(p - 1)"
    ranges:
    - "eps = 1 or the least non-square mod p"
    - "1 <= x <= (p - 1)/2"
    - "0 <= i <= p - 1"
    - "j = 1/i mod p, and j = 0 for i = 0"
    brace: "Z/p x Z/p^2"
    lambda: "(c1 + b2*c2, c2 + p*eps*(b2*c1 + c2*binomial(b2, 2)))"
    generator: "(0, x)"
    k_0: "(1, 0)"
    k_i: "(i, p)"
    coset: "b2 - p*b1*(j + eps*b2)"
    set: "Z/p^2"
    sigma: "c + x + p*eps*(c*binomial(x, 2) + x*binomial(b, 2) - x*(c + x)*(b + c)) - p*j*x*(b + c)"
    tau: "b - x - p*eps*((b - x)*binomial(x, 2) + x*binomial(c + x, 2) - x*b*(b + c)) + p*j*x*(b + c)"
solutions:
- family: "B3"
  parameters: {p: 3, eps: 1, x: 1, k: "trivial"}
  size: 27
  order: 27
  level: 2
  additive_type: [3, 9]
  formulas:
    set: "Z/3 x Z/9"
    sigma: "(c1 + b2 + c2, c2 + 1 + 3*(c1 + binomial(b2, 2)))"
    tau: "(b1 - b2 - c2, b2 - 1 - 3*(b1 - b2 + binomial(c2, 2)))"
- family: "B3"
  parameters: {p: 3, eps: 2, x: 1, k: "trivial"}
  size: 27
  order: 27
  level: 2
  additive_type: [3, 9]
  formulas:
    set: "Z/3 x Z/9"
    sigma: "(c1 + b2 + c2, c2 + 1 - 3*(b2 + c1 - b2^2))"
    tau: "(b1 - b2 - c2, b2 - 1 + 3*(b1 - b2 + c2 - c2^2))"
- family: "B3"
  parameters: {p: 3, eps: 1, x: 1, k: 0}
  size: 9
  order: 27
  level: 2
  additive_type: [3, 9]
  formulas:
    set: "Z/9"
    sigma: "c + 1 - 3*(b + c - binomial(b, 2) + b*c + c^2)"
    tau: "b - 1 - 3*(c - b^2 - b*c + binomial(c, 2))"
- family: "B3"
  parameters: {p: 3, eps: 1, x: 1, k: 1}
  size: 9
  order: 27
  level: 2
  additive_type: [3, 9]
  formulas:
    set: "Z/9"
    sigma: "c + 1 + 3*(b + c + binomial(b, 2) - b*c - c^2)"
    tau: "b - 1 + 3*(b + b^2 + b*c - binomial(c, 2))"
- family: "B3"
  parameters: {p: 3, eps: 1, x: 1, k: 2}
  size: 9
  order: 27
  level: 2
  additive_type: [3, 9]
  formulas:
    set: "Z/9"
    sigma: "c + 1 + 3*(binomial(b, 2) - b*c - c^2)"
    tau: "b - 1 - 3*(b - c - b^2 - b*c + binomial(c, 2))"
- family: "B3"
  parameters: {p: 3, eps: 2, x: 1, k: 0}
  size: 9
  order: 27
  level: 2
  additive_type: [3, 9]
  formulas:
    set: "Z/9"
    sigma: "c + 1 + 3*(c + b^2 + b*c + c^2)"
    tau: "b - 1 - 3*(c + b^2 + b*c + c^2)"
- family: "B3"
  parameters: {p: 3, eps: 2, x: 1, k: 1}
  size: 9
  order: 27
  level: 2
  additive_type: [3, 9]
  formulas:
    set: "Z/9"
    sigma: "c + 1 - 3*(b - b^2 - b*c - c^2)"
    tau: "b - 1 + 3*(b - b^2 - b*c - c^2)"
- family: "B3"
  parameters: {p: 3, eps: 2, x: 1, k: 2}
  size: 9
  order: 27
  level: 2
  additive_type: [3, 9]
  formulas:
    set: "Z/9"
    sigma: "c + 1 + 3*(b - c + b^2 + b*c + c^2)"
    tau: "b - 1 - 3*(b - c + b^2 + b*c + c^2)"
- family: "B3"
  parameters: {p: 5, eps: 1, x: 1, k: "trivial"}
  size: 125
  order: 125
  level: 2
  additive_type: [5, 25]
  formulas:
    set: "Z/5 x Z/25"
    sigma: "(c1 + b2 + c2, c2 + 1 + 5*(c1 + binomial(b2, 2)))"
    tau: "(b1 - b2 - c2, b2 - 1 - 5*(b1 - b2 + binomial(c2, 2)))"
- family: "B3"
  parameters: {p: 5, eps: 1, x: 2, k: "trivial"}
  size: 125
  order: 125
  level: 2
  additive_type: [5, 25]
  formulas:
    set: "Z/5 x Z/25"
    sigma: "(c1 + 2*b2 + 2*c2, c2 + 2 - 5*(b2 - 2*c1 - c2 - b2^2))"
    tau: "(b1 - 2*b2 - 2*c2, b2 - 2 - 5*(2*b1 + 2*b2 - c2 + c2^2))"
- family: "B3"
  parameters: {p: 5, eps: 2, x: 1, k: "trivial"}
  size: 125
  order: 125
  level: 2
  additive_type: [5, 25]
  formulas:
    set: "Z/5 x Z/25"
    sigma: "(c1 + b2 + c2, c2 + 1 - 5*(b2 - 2*c1 - b2^2))"
    tau: "(b1 - b2 - c2, b2 - 1 - 5*(2*b1 - 2*b2 - c2 + c2^2))"
- family: "B3"
  parameters: {p: 5, eps: 2, x: 2, k: "trivial"}
  size: 125
  order: 125
  level: 2
  additive_type: [5, 25]
  formulas:
    set: "Z/5 x Z/25"
    sigma: "(c1 + 2*b2 + 2*c2, c2 + 2 - 5*(2*b2 + c1 - 2*c2 - 2*b2^2))"
    tau: "(b1 - 2*b2 - 2*c2, b2 - 2 + 5*(b1 + b2 + 2*c2 - 2*c2^2))"
- family: "B3"
  parameters: {p: 5, eps: 1, x: 1, k: 0}
  size: 25
  order: 125
  level: 2
  additive_type: [5, 25]
  formulas:
    set: "Z/25"
    sigma: "c + 1 - 5*(b + c - binomial(b, 2) + b*c + c^2)"
    tau: "b - 1 - 5*(c - b^2 - b*c + binomial(c, 2))"
- family: "B3"
  parameters: {p: 5, eps: 1, x: 1, k: 1}
  size: 25
  order: 125
  level: 2
  additive_type: [5, 25]
  formulas:
    set: "Z/25"
    sigma: "c + 1 - 5*(2*b + 2*c - binomial(b, 2) + b*c + c^2)"
    tau: "b - 1 + 5*(b + b^2 + b*c - binomial(c, 2))"
- family: "B3"
  parameters: {p: 5, eps: 1, x: 1, k: 2}
  size: 25
  order: 125
  level: 2
  additive_type: [5, 25]
  formulas:
    set: "Z/25"
    sigma: "c + 1 + 5*(b + c + binomial(b, 2) - b*c - c^2)"
    tau: "b - 1 - 5*(2*b - 2*c - b^2 - b*c + binomial(c, 2))"
- family: "B3"
  parameters: {p: 5, eps: 1, x: 1, k: 3}
  size: 25
  order: 125
  level: 2
  additive_type: [5, 25]
  formulas:
    set: "Z/25"
    sigma: "c + 1 + 5*(2*b + 2*c + binomial(b, 2) - b*c - c^2)"
    tau: "b - 1 + 5*(2*b + c + b^2 + b*c - binomial(c, 2))"
- family: "B3"
  parameters: {p: 5, eps: 1, x: 1, k: 4}
  size: 25
  order: 125
  level: 2
  additive_type: [5, 25]
  formulas:
    set: "Z/25"
    sigma: "c + 1 + 5*(binomial(b, 2) - b*c - c^2)"
    tau: "b - 1 - 5*(b + 2*c - b^2 - b*c + binomial(c, 2))"
- family: "B3"
  parameters: {p: 5, eps: 1, x: 2, k: 0}
  size: 25
  order: 125
  level: 2
  additive_type: [5, 25]
  formulas:
    set: "Z/25"
    sigma: "c + 2 + 5*(2*c + b^2 - 2*b*c - 2*c^2)"
    tau: "b - 2 - 5*(b - 2*c - 2*b^2 - 2*b*c + c^2)"
- family: "B3"
  parameters: {p: 5, eps: 1, x: 2, k: 1}
  size: 25
  order: 125
  level: 2
  additive_type: [5, 25]
  formulas:
    set: "Z/25"
    sigma: "c + 2 - 5*(2*b - b^2 + 2*b*c + 2*c^2)"
    tau: "b - 2 + 5*(b - c + 2*b^2 + 2*b*c - c^2)"
- family: "B3"
  parameters: {p: 5, eps: 1, x: 2, k: 2}
  size: 25
  order: 125
  level: 2
  additive_type: [5, 25]
  formulas:
    set: "Z/25"
    sigma: "c + 2 - 5*(b - c - b^2 + 2*b*c + 2*c^2)"
    tau: "b - 2 - 5*(2*c - 2*b^2 - 2*b*c + c^2)"
- family: "B3"
  parameters: {p: 5, eps: 1, x: 2, k: 3}
  size: 25
  order: 125
  level: 2
  additive_type: [5, 25]
  formulas:
    set: "Z/25"
    sigma: "c + 2 + 5*(b - 2*c + b^2 - 2*b*c - 2*c^2)"
    tau: "b - 2 - 5*(2*b - c - 2*b^2 - 2*b*c + c^2)"
- family: "B3"
  parameters: {p: 5, eps: 1, x: 2, k: 4}
  size: 25
  order: 125
  level: 2
  additive_type: [5, 25]
  formulas:
    set: "Z/25"
    sigma: "c + 2 + 5*(2*b - c + b^2 - 2*b*c - 2*c^2)"
    tau: "b - 2 + 5*(2*b + 2*b^2 + 2*b*c - c^2)"
- family: "B3"
  parameters: {p: 5, eps: 2, x: 1, k: 0}
  size: 25
  order: 125
  level: 2
  additive_type: [5, 25]
  formulas:
    set: "Z/25"
    sigma: "c + 1 + 5*(2*b - 2*c + b^2 - 2*b*c - 2*c^2)"
    tau: "b - 1 - 5*(c - 2*b^2 - 2*b*c + c^2)"
- family: "B3"
  parameters: {p: 5, eps: 2, x: 1, k: 1}
  size: 25
  order: 125
  level: 2
  additive_type: [5, 25]
  formulas:
    set: "Z/25"
    sigma: "c + 1 + 5*(b + 2*c + b^2 - 2*b*c - 2*c^2)"
    tau: "b - 1 + 5*(b + 2*b^2 + 2*b*c - c^2)"
- family: "B3"
  parameters: {p: 5, eps: 2, x: 1, k: 2}
  size: 25
  order: 125
  level: 2
  additive_type: [5, 25]
  formulas:
    set: "Z/25"
    sigma: "c + 1 - 5*(b - b^2 + 2*b*c + 2*c^2)"
    tau: "b - 1 - 5*(2*b - 2*c - 2*b^2 - 2*b*c + c^2)"
- family: "B3"
  parameters: {p: 5, eps: 2, x: 1, k: 3}
  size: 25
  order: 125
  level: 2
  additive_type: [5, 25]
  formulas:
    set: "Z/25"
    sigma: "c + 1 + 5*(c + b^2 - 2*b*c - 2*c^2)"
    tau: "b - 1 + 5*(2*b + c + 2*b^2 + 2*b*c - c^2)"
- family: "B3"
  parameters: {p: 5, eps: 2, x: 1, k: 4}
  size: 25
  order: 125
  level: 2
  additive_type: [5, 25]
  formulas:
    set: "Z/25"
    sigma: "c + 1 - 5*(2*b + c - b^2 + 2*b*c + 2*c^2)"
    tau: "b - 1 - 5*(b + 2*c - 2*b^2 - 2*b*c + c^2)"
- family: "B3"
  parameters: {p: 5, eps: 2, x: 2, k: 0}
  size: 25
  order: 125
  level: 2
  additive_type: [5, 25]
  formulas:
    set: "Z/25"
    sigma: "c + 2 - 5*(c - 2*b^2 - b*c - c^2)"
    tau: "b - 2 - 5*(2*b + c + b^2 + b*c + 2*c^2)"
- family: "B3"
  parameters: {p: 5, eps: 2, x: 2, k: 1}
  size: 25
  order: 125
  level: 2
  additive_type: [5, 25]
  formulas:
    set: "Z/25"
    sigma: "c + 2 - 5*(2*b - 2*c - 2*b^2 - b*c - c^2)"
    tau: "b - 2 + 5*(c - b^2 - b*c - 2*c^2)"
- family: "B3"
  parameters: {p: 5, eps: 2, x: 2, k: 2}
  size: 25
  order: 125
  level: 2
  additive_type: [5, 25]
  formulas:
    set: "Z/25"
    sigma: "c + 2 - 5*(b + 2*c - 2*b^2 - b*c - c^2)"
    tau: "b - 2 - 5*(b + b^2 + b*c + 2*c^2)"
- family: "B3"
  parameters: {p: 5, eps: 2, x: 2, k: 3}
  size: 25
  order: 125
  level: 2
  additive_type: [5, 25]
  formulas:
    set: "Z/25"
    sigma: "c + 2 + 5*(b + 2*b^2 + b*c + c^2)"
    tau: "b - 2 + 5*(2*b - 2*c - b^2 - b*c - 2*c^2)"
- family: "B3"
  parameters: {p: 5, eps: 2, x: 2, k: 4}
  size: 25
  order: 125
  level: 2
  additive_type: [5, 25]
  formulas:
    set: "Z/25"
    sigma: "c + 2 + 5*(2*b + c + 2*b^2 + b*c + c^2)"
    tau: "b - 2 + 5*(b + 2*c - b^2 - b*c - 2*c^2)"
- family: "B3"
  parameters: {p: 7, eps: 1, x: 1, k: "trivial"}
  size: 343
  order: 343
  level: 2
  additive_type: [7, 49]
  formulas:
    set: "Z/7 x Z/49"
    sigma: "(c1 + b2 + c2, c2 + 1 + 7*(c1 + binomial(b2, 2)))"
    tau: "(b1 - b2 - c2, b2 - 1 - 7*(b1 - b2 + binomial(c2, 2)))"
- family: "B3"
  parameters: {p: 7, eps: 1, x: 2, k: "trivial"}
  size: 343
  order: 343
  level: 2
  additive_type: [7, 49]
  formulas:
    set: "Z/7 x Z/49"
    sigma: "(c1 + 2*b2 + 2*c2, c2 + 2 - 7*(b2 - 2*c1 - c2 - b2^2))"
    tau: "(b1 - 2*b2 - 2*c2, b2 - 2 - 7*(2*b1 - 3*b2 - c2 + c2^2))"
- family: "B3"
  parameters: {p: 7, eps: 1, x: 3, k: "trivial"}
  size: 343
  order: 343
  level: 2
  additive_type: [7, 49]
  formulas:
    set: "Z/7 x Z/49"
    sigma: "(c1 + 3*b2 + 3*c2, c2 + 3 + 21*(c1 + c2 + binomial(b2, 2)))"
    tau: "(b1 - 3*b2 - 3*c2, b2 - 3 - 7*(3*b1 + b2 + 3*binomial(c2, 2)))"
- family: "B3"
  parameters: {p: 7, eps: 3, x: 1, k: "trivial"}
  size: 343
  order: 343
  level: 2
  additive_type: [7, 49]
  formulas:
    set: "Z/7 x Z/49"
    sigma: "(c1 + b2 + c2, c2 + 1 + 21*(c1 + binomial(b2, 2)))"
    tau: "(b1 - b2 - c2, b2 - 1 - 21*(b1 - b2 + binomial(c2, 2)))"
- family: "B3"
  parameters: {p: 7, eps: 3, x: 2, k: "trivial"}
  size: 343
  order: 343
  level: 2
  additive_type: [7, 49]
  formulas:
    set: "Z/7 x Z/49"
    sigma: "(c1 + 2*b2 + 2*c2, c2 + 2 - 7*(3*b2 + c1 - 3*c2 - 3*b2^2))"
    tau: "(b1 - 2*b2 - 2*c2, b2 - 2 + 7*(b1 + 2*b2 + 3*c2 - 3*c2^2))"
- family: "B3"
  parameters: {p: 7, eps: 3, x: 3, k: "trivial"}
  size: 343
  order: 343
  level: 2
  additive_type: [7, 49]
  formulas:
    set: "Z/7 x Z/49"
    sigma: "(c1 + 3*b2 + 3*c2, c2 + 3 + 14*(c1 + c2 + binomial(b2, 2)))"
    tau: "(b1 - 3*b2 - 3*c2, b2 - 3 - 7*(2*b1 + 3*b2 + 2*binomial(c2, 2)))"
- family: "B3"
  parameters: {p: 7, eps: 1, x: 1, k: 0}
  size: 49
  order: 343
  level: 2
  additive_type: [7, 49]
  formulas:
    set: "Z/49"
    sigma: "c + 1 - 7*(b + c - binomial(b, 2) + b*c + c^2)"
    tau: "b - 1 - 7*(c - b^2 - b*c + binomial(c, 2))"
- family: "B3"
  parameters: {p: 7, eps: 1, x: 1, k: 1}
  size: 49
  order: 343
  level: 2
  additive_type: [7, 49]
  formulas:
    set: "Z/49"
    sigma: "c + 1 - 7*(2*b + 2*c - binomial(b, 2) + b*c + c^2)"
    tau: "b - 1 + 7*(b + b^2 + b*c - binomial(c, 2))"
- family: "B3"
  parameters: {p: 7, eps: 1, x: 1, k: 2}
  size: 49
  order: 343
  level: 2
  additive_type: [7, 49]
  formulas:
    set: "Z/49"
    sigma: "c + 1 + 7*(2*b + 2*c + binomial(b, 2) - b*c - c^2)"
    tau: "b - 1 - 7*(3*b - 3*c - b^2 - b*c + binomial(c, 2))"
- family: "B3"
  parameters: {p: 7, eps: 1, x: 1, k: 3}
  size: 49
  order: 343
  level: 2
  additive_type: [7, 49]
  formulas:
    set: "Z/49"
    sigma: "c + 1 + 7*(b + c + binomial(b, 2) - b*c - c^2)"
    tau: "b - 1 - 7*(2*b + 3*c - b^2 - b*c + binomial(c, 2))"
- family: "B3"
  parameters: {p: 7, eps: 1, x: 1, k: 4}
  size: 49
  order: 343
  level: 2
  additive_type: [7, 49]
  formulas:
    set: "Z/49"
    sigma: "c + 1 - 7*(3*b + 3*c - binomial(b, 2) + b*c + c^2)"
    tau: "b - 1 + 7*(2*b + c + b^2 + b*c - binomial(c, 2))"
- family: "B3"
  parameters: {p: 7, eps: 1, x: 1, k: 5}
  size: 49
  order: 343
  level: 2
  additive_type: [7, 49]
  formulas:
    set: "Z/49"
    sigma: "c + 1 + 7*(3*b + 3*c + binomial(b, 2) - b*c - c^2)"
    tau: "b - 1 + 7*(3*b + 2*c + b^2 + b*c - binomial(c, 2))"
- family: "B3"
  parameters: {p: 7, eps: 1, x: 1, k: 6}
  size: 49
  order: 343
  level: 2
  additive_type: [7, 49]
  formulas:
    set: "Z/49"
    sigma: "c + 1 + 7*(binomial(b, 2) - b*c - c^2)"
    tau: "b - 1 - 7*(b + 2*c - b^2 - b*c + binomial(c, 2))"
- family: "B3"
  parameters: {p: 7, eps: 1, x: 2, k: 0}
  size: 49
  order: 343
  level: 2
  additive_type: [7, 49]
  formulas:
    set: "Z/49"
    sigma: "c + 2 + 7*(2*b - 3*c + b^2 - 2*b*c - 2*c^2)"
    tau: "b - 2 - 7*(b + 3*c - 2*b^2 - 2*b*c + c^2)"
- family: "B3"
  parameters: {p: 7, eps: 1, x: 2, k: 1}
  size: 49
  order: 343
  level: 2
  additive_type: [7, 49]
  formulas:
    set: "Z/49"
    sigma: "c + 2 + 7*(2*c + b^2 - 2*b*c - 2*c^2)"
    tau: "b - 2 + 7*(b - c + 2*b^2 + 2*b*c - c^2)"
- family: "B3"
  parameters: {p: 7, eps: 1, x: 2, k: 2}
  size: 49
  order: 343
  level: 2
  additive_type: [7, 49]
  formulas:
    set: "Z/49"
    sigma: "c + 2 + 7*(b + 3*c + b^2 - 2*b*c - 2*c^2)"
    tau: "b - 2 - 7*(2*c - 2*b^2 - 2*b*c + c^2)"
- family: "B3"
  parameters: {p: 7, eps: 1, x: 2, k: 3}
  size: 49
  order: 343
  level: 2
  additive_type: [7, 49]
  formulas:
    set: "Z/49"
    sigma: "c + 2 - 7*(b - c - b^2 + 2*b*c + 2*c^2)"
    tau: "b - 2 + 7*(2*b + 2*b^2 + 2*b*c - c^2)"
- family: "B3"
  parameters: {p: 7, eps: 1, x: 2, k: 4}
  size: 49
  order: 343
  level: 2
  additive_type: [7, 49]
  formulas:
    set: "Z/49"
    sigma: "c + 2 - 7*(2*b - b^2 + 2*b*c + 2*c^2)"
    tau: "b - 2 + 7*(3*b + c + 2*b^2 + 2*b*c - c^2)"
- family: "B3"
  parameters: {p: 7, eps: 1, x: 2, k: 5}
  size: 49
  order: 343
  level: 2
  additive_type: [7, 49]
  formulas:
    set: "Z/49"
    sigma: "c + 2 + 7*(3*b - 2*c + b^2 - 2*b*c - 2*c^2)"
    tau: "b - 2 - 7*(2*b - 3*c - 2*b^2 - 2*b*c + c^2)"
- family: "B3"
  parameters: {p: 7, eps: 1, x: 2, k: 6}
  size: 49
  order: 343
  level: 2
  additive_type: [7, 49]
  formulas:
    set: "Z/49"
    sigma: "c + 2 - 7*(3*b + c - b^2 + 2*b*c + 2*c^2)"
    tau: "b - 2 - 7*(3*b - 2*c - 2*b^2 - 2*b*c + c^2)"
- family: "B3"
  parameters: {p: 7, eps: 1, x: 3, k: 0}
  size: 49
  order: 343
  level: 2
  additive_type: [7, 49]
  formulas:
    set: "Z/49"
    sigma: "c + 3 - 7*(2*b - c - 3*binomial(b, 2) + 3*b*c + 3*c^2)"
    tau: "b - 3 - 7*(3*b + 2*c - 3*b^2 - 3*b*c + 3*binomial(c, 2))"
- family: "B3"
  parameters: {p: 7, eps: 1, x: 3, k: 1}
  size: 49
  order: 343
  level: 2
  additive_type: [7, 49]
  formulas:
    set: "Z/49"
    sigma: "c + 3 + 7*(2*b - 2*c + 3*binomial(b, 2) - 3*b*c - 3*c^2)"
    tau: "b - 3 + 7*(c + 3*b^2 + 3*b*c - 3*binomial(c, 2))"
- family: "B3"
  parameters: {p: 7, eps: 1, x: 3, k: 2}
  size: 49
  order: 343
  level: 2
  additive_type: [7, 49]
  formulas:
    set: "Z/49"
    sigma: "c + 3 + 21*(c + binomial(b, 2) - b*c - c^2)"
    tau: "b - 3 + 7*(2*b + 3*c + 3*b^2 + 3*b*c - 3*binomial(c, 2))"
- family: "B3"
  parameters: {p: 7, eps: 1, x: 3, k: 3}
  size: 49
  order: 343
  level: 2
  additive_type: [7, 49]
  formulas:
    set: "Z/49"
    sigma: "c + 3 - 21*(b - binomial(b, 2) + b*c + c^2)"
    tau: "b - 3 - 7*(2*b + c - 3*b^2 - 3*b*c + 3*binomial(c, 2))"
- family: "B3"
  parameters: {p: 7, eps: 1, x: 3, k: 4}
  size: 49
  order: 343
  level: 2
  additive_type: [7, 49]
  formulas:
    set: "Z/49"
    sigma: "c + 3 - 7*(b - 2*c - 3*binomial(b, 2) + 3*b*c + 3*c^2)"
    tau: "b - 3 + 21*(b - c + b^2 + b*c - binomial(c, 2))"
- family: "B3"
  parameters: {p: 7, eps: 1, x: 3, k: 5}
  size: 49
  order: 343
  level: 2
  additive_type: [7, 49]
  formulas:
    set: "Z/49"
    sigma: "c + 3 + 7*(3*b - c + 3*binomial(b, 2) - 3*b*c - 3*c^2)"
    tau: "b - 3 - 7*(b - 3*b^2 - 3*b*c + 3*binomial(c, 2))"
- family: "B3"
  parameters: {p: 7, eps: 1, x: 3, k: 6}
  size: 49
  order: 343
  level: 2
  additive_type: [7, 49]
  formulas:
    set: "Z/49"
    sigma: "c + 3 + 7*(b - 3*c + 3*binomial(b, 2) - 3*b*c - 3*c^2)"
    tau: "b - 3 + 7*(b + 2*c + 3*b^2 + 3*b*c - 3*binomial(c, 2))"
- family: "B3"
  parameters: {p: 7, eps: 3, x: 1, k: 0}
  size: 49
  order: 343
  level: 2
  additive_type: [7, 49]
  formulas:
    set: "Z/49"
    sigma: "c + 1 - 21*(b + c - binomial(b, 2) + b*c + c^2)"
    tau: "b - 1 - 21*(c - b^2 - b*c + binomial(c, 2))"
- family: "B3"
  parameters: {p: 7, eps: 3, x: 1, k: 1}
  size: 49
  order: 343
  level: 2
  additive_type: [7, 49]
  formulas:
    set: "Z/49"
    sigma: "c + 1 + 21*(b + c + binomial(b, 2) - b*c - c^2)"
    tau: "b - 1 + 7*(b - 2*c + 3*b^2 + 3*b*c - 3*binomial(c, 2))"
- family: "B3"
  parameters: {p: 7, eps: 3, x: 1, k: 2}
  size: 49
  order: 343
  level: 2
  additive_type: [7, 49]
  formulas:
    set: "Z/49"
    sigma: "c + 1 + 21*(binomial(b, 2) - b*c - c^2)"
    tau: "b - 1 - 7*(3*b - c - 3*b^2 - 3*b*c + 3*binomial(c, 2))"
- family: "B3"
  parameters: {p: 7, eps: 3, x: 1, k: 3}
  size: 49
  order: 343
  level: 2
  additive_type: [7, 49]
  formulas:
    set: "Z/49"
    sigma: "c + 1 - 7*(b + c - 3*binomial(b, 2) + 3*b*c + 3*c^2)"
    tau: "b - 1 - 7*(2*b - 2*c - 3*b^2 - 3*b*c + 3*binomial(c, 2))"
- family: "B3"
  parameters: {p: 7, eps: 3, x: 1, k: 4}
  size: 49
  order: 343
  level: 2
  additive_type: [7, 49]
  formulas:
    set: "Z/49"
    sigma: "c + 1 + 7*(2*b + 2*c + 3*binomial(b, 2) - 3*b*c - 3*c^2)"
    tau: "b - 1 + 7*(2*b - c + 3*b^2 + 3*b*c - 3*binomial(c, 2))"
- family: "B3"
  parameters: {p: 7, eps: 3, x: 1, k: 5}
  size: 49
  order: 343
  level: 2
  additive_type: [7, 49]
  formulas:
    set: "Z/49"
    sigma: "c + 1 + 7*(b + c + 3*binomial(b, 2) - 3*b*c - 3*c^2)"
    tau: "b - 1 + 21*(b + b^2 + b*c - binomial(c, 2))"
- family: "B3"
  parameters: {p: 7, eps: 3, x: 1, k: 6}
  size: 49
  order: 343
  level: 2
  additive_type: [7, 49]
  formulas:
    set: "Z/49"
    sigma: "c + 1 - 7*(2*b + 2*c - 3*binomial(b, 2) + 3*b*c + 3*c^2)"
    tau: "b - 1 - 7*(b - 3*c - 3*b^2 - 3*b*c + 3*binomial(c, 2))"
- family: "B3"
  parameters: {p: 7, eps: 3, x: 2, k: 0}
  size: 49
  order: 343
  level: 2
  additive_type: [7, 49]
  formulas:
    set: "Z/49"
    sigma: "c + 2 - 7*(b + 2*c - 3*b^2 - b*c - c^2)"
    tau: "b - 2 - 7*(3*b + 2*c + b^2 + b*c + 3*c^2)"
- family: "B3"
  parameters: {p: 7, eps: 3, x: 2, k: 1}
  size: 49
  order: 343
  level: 2
  additive_type: [7, 49]
  formulas:
    set: "Z/49"
    sigma: "c + 2 - 7*(3*b - 3*c - 3*b^2 - b*c - c^2)"
    tau: "b - 2 - 7*(b + b^2 + b*c + 3*c^2)"
- family: "B3"
  parameters: {p: 7, eps: 3, x: 2, k: 2}
  size: 49
  order: 343
  level: 2
  additive_type: [7, 49]
  formulas:
    set: "Z/49"
    sigma: "c + 2 - 7*(2*b + 3*c - 3*b^2 - b*c - c^2)"
    tau: "b - 2 - 7*(2*b + c + b^2 + b*c + 3*c^2)"
- family: "B3"
  parameters: {p: 7, eps: 3, x: 2, k: 3}
  size: 49
  order: 343
  level: 2
  additive_type: [7, 49]
  formulas:
    set: "Z/49"
    sigma: "c + 2 + 7*(3*b + 2*c + 3*b^2 + b*c + c^2)"
    tau: "b - 2 + 7*(c - b^2 - b*c - 3*c^2)"
- family: "B3"
  parameters: {p: 7, eps: 3, x: 2, k: 4}
  size: 49
  order: 343
  level: 2
  additive_type: [7, 49]
  formulas:
    set: "Z/49"
    sigma: "c + 2 + 7*(2*b + c + 3*b^2 + b*c + c^2)"
    tau: "b - 2 + 7*(b + 2*c - b^2 - b*c - 3*c^2)"
- family: "B3"
  parameters: {p: 7, eps: 3, x: 2, k: 5}
  size: 49
  order: 343
  level: 2
  additive_type: [7, 49]
  formulas:
    set: "Z/49"
    sigma: "c + 2 - 7*(c - 3*b^2 - b*c - c^2)"
    tau: "b - 2 + 7*(3*b - 3*c - b^2 - b*c - 3*c^2)"
- family: "B3"
  parameters: {p: 7, eps: 3, x: 2, k: 6}
  size: 49
  order: 343
  level: 2
  additive_type: [7, 49]
  formulas:
    set: "Z/49"
    sigma: "c + 2 + 7*(b + 3*b^2 + b*c + c^2)"
    tau: "b - 2 + 7*(2*b + 3*c - b^2 - b*c - 3*c^2)"
- family: "B3"
  parameters: {p: 7, eps: 3, x: 3, k: 0}
  size: 49
  order: 343
  level: 2
  additive_type: [7, 49]
  formulas:
    set: "Z/49"
    sigma: "c + 3 + 7*(b + 3*c + 2*binomial(b, 2) - 2*b*c - 2*c^2)"
    tau: "b - 3 - 7*(2*b - c - 2*b^2 - 2*b*c + 2*binomial(c, 2))"
- family: "B3"
  parameters: {p: 7, eps: 3, x: 3, k: 1}
  size: 49
  order: 343
  level: 2
  additive_type: [7, 49]
  formulas:
    set: "Z/49"
    sigma: "c + 3 - 14*(b - binomial(b, 2) + b*c + c^2)"
    tau: "b - 3 + 7*(b - 3*c + 2*b^2 + 2*b*c - 2*binomial(c, 2))"
- family: "B3"
  parameters: {p: 7, eps: 3, x: 3, k: 2}
  size: 49
  order: 343
  level: 2
  additive_type: [7, 49]
  formulas:
    set: "Z/49"
    sigma: "c + 3 + 7*(3*b - 2*c + 2*binomial(b, 2) - 2*b*c - 2*c^2)"
    tau: "b - 3 + 7*(3*b - c + 2*b^2 + 2*b*c - 2*binomial(c, 2))"
- family: "B3"
  parameters: {p: 7, eps: 3, x: 3, k: 3}
  size: 49
  order: 343
  level: 2
  additive_type: [7, 49]
  formulas:
    set: "Z/49"
    sigma: "c + 3 + 14*(c + binomial(b, 2) - b*c - c^2)"
    tau: "b - 3 - 7*(b - 2*c - 2*b^2 - 2*b*c + 2*binomial(c, 2))"
- family: "B3"
  parameters: {p: 7, eps: 3, x: 3, k: 4}
  size: 49
  order: 343
  level: 2
  additive_type: [7, 49]
  formulas:
    set: "Z/49"
    sigma: "c + 3 + 7*(2*b - 3*c + 2*binomial(b, 2) - 2*b*c - 2*c^2)"
    tau: "b - 3 - 7*(3*b - 2*b^2 - 2*b*c + 2*binomial(c, 2))"
- family: "B3"
  parameters: {p: 7, eps: 3, x: 3, k: 5}
  size: 49
  order: 343
  level: 2
  additive_type: [7, 49]
  formulas:
    set: "Z/49"
    sigma: "c + 3 - 7*(b - c - 2*binomial(b, 2) + 2*b*c + 2*c^2)"
    tau: "b - 3 + 7*(3*c + 2*b^2 + 2*b*c - 2*binomial(c, 2))"
- family: "B3"
  parameters: {p: 7, eps: 3, x: 3, k: 6}
  size: 49
  order: 343
  level: 2
  additive_type: [7, 49]
  formulas:
    set: "Z/49"
    sigma: "c + 3 - 7*(3*b + c - 2*binomial(b, 2) + 2*b*c + 2*c^2)"
    tau: "b - 3 + 14*(b - c + b^2 + b*c - binomial(c, 2))"
count: 80
