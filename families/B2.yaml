format: "p3sols catalogue"
version: 1
contents: "solutions"
description: "Indecomposable solutions with a permutation brace of order p^3 (p = 3 or 5 or 7, family = B2), one of each isomorphism class"
complete_for: {p: [3, 5, 7], family: "B2"}
general:
  notation: "lambda is lambda_b(c), sigma is sigma_b(c), tau is tau_c(b); b = (b1, b2, ...)"
  forms:
  - family: "B2"
    size: "p^3"
    level: 3
    classes: "p*(p - 1)"
    ranges:
    - "eps = 1 or the least non-square mod p"
    - "0 <= a <= p - 1"
    - "1 <= x <= (p - 1)/2"
    brace: "Z/p x Z/p^2"
    lambda: "(c1 + b2*c2, c2 + p*(a*b2*c1 + c2*(eps*b1 + (a - eps)*binomial(b2, 2))))"
    generator: "(0, x)"
    set: "Z/p x Z/p^2"
    sigma: "(c1 + x*(b2 + c2), c2 + x + p*(a*x*c1 + eps*x*(b1 + b2*c2) + (a - eps)*(x*binomial(b2, 2) + c2*binomial(x, 2))))"
    tau: "(b1 - x*(b2 + c2), b2 - x - p*(a*x*(b1 - x*(b2 + c2)) + eps*x*(b2*(c2 + 2*x) + c1 - x^2) + (a - eps)*(x*binomial(c2 + x, 2) + (b2 - x)*binomial(x, 2))))"
solutions:
- family: "B2"
  parameters: {p: 3, eps: 1, a: 0, x: 1}
  size: 27
  order: 27
  level: 3
  additive_type: [3, 9]
  formulas:
    set: "Z/3 x Z/9"
    sigma: "(c1 + b2 + c2, c2 + 1 + 3*(b1 - binomial(b2, 2) + b2*c2))"
    tau: "(b1 - b2 - c2, b2 - 1 + 3*(b2 - c1 + c2 - b2*c2 + binomial(c2, 2) + 1))"
- family: "B2"
  parameters: {p: 3, eps: 1, a: 1, x: 1}
  size: 27
  order: 27
  level: 3
  additive_type: [3, 9]
  formulas:
    set: "Z/3 x Z/9"
    sigma: "(c1 + b2 + c2, c2 + 1 + 3*(b1 + c1 + b2*c2))"
    tau: "(b1 - b2 - c2, b2 - 1 - 3*(b1 + b2 + c1 - c2 + b2*c2 - 1))"
- family: "B2"
  parameters: {p: 3, eps: 1, a: 2, x: 1}
  size: 27
  order: 27
  level: 3
  additive_type: [3, 9]
  formulas:
    set: "Z/3 x Z/9"
    sigma: "(c1 + b2 + c2, c2 + 1 + 3*(b1 - c1 + binomial(b2, 2) + b2*c2))"
    tau: "(b1 - b2 - c2, b2 - 1 + 3*(b1 - c1 + c2 - b2*c2 - binomial(c2, 2) + 1))"
- family: "B2"
  parameters: {p: 3, eps: 2, a: 0, x: 1}
  size: 27
  order: 27
  level: 3
  additive_type: [3, 9]
  formulas:
    set: "Z/3 x Z/9"
    sigma: "(c1 + b2 + c2, c2 + 1 - 3*(b1 - b2 + b2^2 + b2*c2))"
    tau: "(b1 - b2 - c2, b2 - 1 - 3*(b2 - c1 - c2 - b2*c2 - c2^2 + 1))"
- family: "B2"
  parameters: {p: 3, eps: 2, a: 1, x: 1}
  size: 27
  order: 27
  level: 3
  additive_type: [3, 9]
  formulas:
    set: "Z/3 x Z/9"
    sigma: "(c1 + b2 + c2, c2 + 1 - 3*(b1 - c1 + binomial(b2, 2) + b2*c2))"
    tau: "(b1 - b2 - c2, b2 - 1 - 3*(b1 - c1 + c2 - b2*c2 - binomial(c2, 2) + 1))"
- family: "B2"
  parameters: {p: 3, eps: 2, a: 2, x: 1}
  size: 27
  order: 27
  level: 3
  additive_type: [3, 9]
  formulas:
    set: "Z/3 x Z/9"
    sigma: "(c1 + b2 + c2, c2 + 1 - 3*(b1 + c1 + b2*c2))"
    tau: "(b1 - b2 - c2, b2 - 1 + 3*(b1 + b2 + c1 - c2 + b2*c2 - 1))"
- family: "B2"
  parameters: {p: 5, eps: 1, a: 0, x: 1}
  size: 125
  order: 125
  level: 3
  additive_type: [5, 25]
  formulas:
    set: "Z/5 x Z/25"
    sigma: "(c1 + b2 + c2, c2 + 1 + 5*(b1 - binomial(b2, 2) + b2*c2))"
    tau: "(b1 - b2 - c2, b2 - 1 - 5*(2*b2 + c1 - c2 + b2*c2 - binomial(c2, 2) - 1))"
- family: "B2"
  parameters: {p: 5, eps: 1, a: 0, x: 2}
  size: 125
  order: 125
  level: 3
  additive_type: [5, 25]
  formulas:
    set: "Z/5 x Z/25"
    sigma: "(c1 + 2*b2 + 2*c2, c2 + 2 + 5*(2*b1 + b2 - c2 - b2^2 + 2*b2*c2))"
    tau: "(b1 - 2*b2 - 2*c2, b2 - 2 - 5*(2*b2 + 2*c1 + 2*c2 + 2*b2*c2 - c2^2 + 2))"
- family: "B2"
  parameters: {p: 5, eps: 1, a: 1, x: 1}
  size: 125
  order: 125
  level: 3
  additive_type: [5, 25]
  formulas:
    set: "Z/5 x Z/25"
    sigma: "(c1 + b2 + c2, c2 + 1 + 5*(b1 + c1 + b2*c2))"
    tau: "(b1 - b2 - c2, b2 - 1 - 5*(b1 + b2 + c1 - c2 + b2*c2 - 1))"
- family: "B2"
  parameters: {p: 5, eps: 1, a: 1, x: 2}
  size: 125
  order: 125
  level: 3
  additive_type: [5, 25]
  formulas:
    set: "Z/5 x Z/25"
    sigma: "(c1 + 2*b2 + 2*c2, c2 + 2 + 10*(b1 + c1 + b2*c2))"
    tau: "(b1 - 2*b2 - 2*c2, b2 - 2 - 5*(2*b1 - b2 + 2*c1 + c2 + 2*b2*c2 + 2))"
- family: "B2"
  parameters: {p: 5, eps: 1, a: 2, x: 1}
  size: 125
  order: 125
  level: 3
  additive_type: [5, 25]
  formulas:
    set: "Z/5 x Z/25"
    sigma: "(c1 + b2 + c2, c2 + 1 + 5*(b1 + 2*c1 + binomial(b2, 2) + b2*c2))"
    tau: "(b1 - b2 - c2, b2 - 1 - 5*(2*b1 + c1 - c2 + b2*c2 + binomial(c2, 2) - 1))"
- family: "B2"
  parameters: {p: 5, eps: 1, a: 2, x: 2}
  size: 125
  order: 125
  level: 3
  additive_type: [5, 25]
  formulas:
    set: "Z/5 x Z/25"
    sigma: "(c1 + 2*b2 + 2*c2, c2 + 2 + 5*(2*b1 - b2 - c1 + c2 + b2^2 + 2*b2*c2))"
    tau: "(b1 - 2*b2 - 2*c2, b2 - 2 + 5*(b1 - b2 - 2*c1 - 2*b2*c2 - c2^2 - 2))"
- family: "B2"
  parameters: {p: 5, eps: 1, a: 3, x: 1}
  size: 125
  order: 125
  level: 3
  additive_type: [5, 25]
  formulas:
    set: "Z/5 x Z/25"
    sigma: "(c1 + b2 + c2, c2 + 1 + 5*(b1 - b2 - 2*c1 + b2^2 + b2*c2))"
    tau: "(b1 - b2 - c2, b2 - 1 + 5*(2*b1 + b2 - c1 + 2*c2 - b2*c2 - c2^2 + 1))"
- family: "B2"
  parameters: {p: 5, eps: 1, a: 3, x: 2}
  size: 125
  order: 125
  level: 3
  additive_type: [5, 25]
  formulas:
    set: "Z/5 x Z/25"
    sigma: "(c1 + 2*b2 + 2*c2, c2 + 2 + 5*(2*b1 - 2*b2 + c1 + 2*c2 + 2*b2^2 + 2*b2*c2))"
    tau: "(b1 - 2*b2 - 2*c2, b2 - 2 - 5*(b1 - 2*b2 + 2*c1 - c2 + 2*b2*c2 + 2*c2^2 + 2))"
- family: "B2"
  parameters: {p: 5, eps: 1, a: 4, x: 1}
  size: 125
  order: 125
  level: 3
  additive_type: [5, 25]
  formulas:
    set: "Z/5 x Z/25"
    sigma: "(c1 + b2 + c2, c2 + 1 + 5*(b1 - c1 - 2*binomial(b2, 2) + b2*c2))"
    tau: "(b1 - b2 - c2, b2 - 1 + 5*(b1 + 2*b2 - c1 + c2 - b2*c2 + 2*binomial(c2, 2) + 1))"
- family: "B2"
  parameters: {p: 5, eps: 1, a: 4, x: 2}
  size: 125
  order: 125
  level: 3
  additive_type: [5, 25]
  formulas:
    set: "Z/5 x Z/25"
    sigma: "(c1 + 2*b2 + 2*c2, c2 + 2 + 10*(b1 + b2 - c1 - c2 - b2^2 + b2*c2))"
    tau: "(b1 - 2*b2 - 2*c2, b2 - 2 + 10*(b1 - c1 + c2 - b2*c2 + c2^2 - 1))"
- family: "B2"
  parameters: {p: 5, eps: 2, a: 0, x: 1}
  size: 125
  order: 125
  level: 3
  additive_type: [5, 25]
  formulas:
    set: "Z/5 x Z/25"
    sigma: "(c1 + b2 + c2, c2 + 1 + 5*(2*b1 + b2 - b2^2 + 2*b2*c2))"
    tau: "(b1 - b2 - c2, b2 - 1 + 5*(b2 - 2*c1 + c2 - 2*b2*c2 + c2^2 + 2))"
- family: "B2"
  parameters: {p: 5, eps: 2, a: 0, x: 2}
  size: 125
  order: 125
  level: 3
  additive_type: [5, 25]
  formulas:
    set: "Z/5 x Z/25"
    sigma: "(c1 + 2*b2 + 2*c2, c2 + 2 - 5*(b1 - 2*b2 + 2*c2 + 2*b2^2 + b2*c2))"
    tau: "(b1 - 2*b2 - 2*c2, b2 - 2 + 5*(b2 + c1 + c2 + b2*c2 + 2*c2^2 + 1))"
- family: "B2"
  parameters: {p: 5, eps: 2, a: 1, x: 1}
  size: 125
  order: 125
  level: 3
  additive_type: [5, 25]
  formulas:
    set: "Z/5 x Z/25"
    sigma: "(c1 + b2 + c2, c2 + 1 + 5*(2*b1 + c1 - binomial(b2, 2) + 2*b2*c2))"
    tau: "(b1 - b2 - c2, b2 - 1 - 5*(b1 - 2*b2 + 2*c1 - 2*c2 + 2*b2*c2 - binomial(c2, 2) - 2))"
- family: "B2"
  parameters: {p: 5, eps: 2, a: 1, x: 2}
  size: 125
  order: 125
  level: 3
  additive_type: [5, 25]
  formulas:
    set: "Z/5 x Z/25"
    sigma: "(c1 + 2*b2 + 2*c2, c2 + 2 - 5*(b1 - b2 - 2*c1 + c2 + b2^2 + b2*c2))"
    tau: "(b1 - 2*b2 - 2*c2, b2 - 2 - 5*(2*b1 + b2 - c1 - 2*c2 - b2*c2 - c2^2 - 1))"
- family: "B2"
  parameters: {p: 5, eps: 2, a: 2, x: 1}
  size: 125
  order: 125
  level: 3
  additive_type: [5, 25]
  formulas:
    set: "Z/5 x Z/25"
    sigma: "(c1 + b2 + c2, c2 + 1 + 10*(b1 + c1 + b2*c2))"
    tau: "(b1 - b2 - c2, b2 - 1 - 10*(b1 + b2 + c1 - c2 + b2*c2 - 1))"
- family: "B2"
  parameters: {p: 5, eps: 2, a: 2, x: 2}
  size: 125
  order: 125
  level: 3
  additive_type: [5, 25]
  formulas:
    set: "Z/5 x Z/25"
    sigma: "(c1 + 2*b2 + 2*c2, c2 + 2 - 5*(b1 + c1 + b2*c2))"
    tau: "(b1 - 2*b2 - 2*c2, b2 - 2 + 5*(b1 + 2*b2 + c1 - 2*c2 + b2*c2 + 1))"
- family: "B2"
  parameters: {p: 5, eps: 2, a: 3, x: 1}
  size: 125
  order: 125
  level: 3
  additive_type: [5, 25]
  formulas:
    set: "Z/5 x Z/25"
    sigma: "(c1 + b2 + c2, c2 + 1 + 5*(2*b1 - 2*c1 + binomial(b2, 2) + 2*b2*c2))"
    tau: "(b1 - b2 - c2, b2 - 1 + 5*(2*b1 - b2 - 2*c1 + 2*c2 - 2*b2*c2 - binomial(c2, 2) + 2))"
- family: "B2"
  parameters: {p: 5, eps: 2, a: 3, x: 2}
  size: 125
  order: 125
  level: 3
  additive_type: [5, 25]
  formulas:
    set: "Z/5 x Z/25"
    sigma: "(c1 + 2*b2 + 2*c2, c2 + 2 - 5*(b1 + b2 - c1 - c2 - b2^2 + b2*c2))"
    tau: "(b1 - 2*b2 - 2*c2, b2 - 2 - 5*(b1 - c1 + c2 - b2*c2 + c2^2 - 1))"
- family: "B2"
  parameters: {p: 5, eps: 2, a: 4, x: 1}
  size: 125
  order: 125
  level: 3
  additive_type: [5, 25]
  formulas:
    set: "Z/5 x Z/25"
    sigma: "(c1 + b2 + c2, c2 + 1 + 5*(2*b1 - b2 - c1 + b2^2 + 2*b2*c2))"
    tau: "(b1 - b2 - c2, b2 - 1 + 5*(b1 - 2*c1 - 2*c2 - 2*b2*c2 - c2^2 + 2))"
- family: "B2"
  parameters: {p: 5, eps: 2, a: 4, x: 2}
  size: 125
  order: 125
  level: 3
  additive_type: [5, 25]
  formulas:
    set: "Z/5 x Z/25"
    sigma: "(c1 + 2*b2 + 2*c2, c2 + 2 - 5*(b1 + 2*b2 + 2*c1 - 2*c2 - 2*b2^2 + b2*c2))"
    tau: "(b1 - 2*b2 - 2*c2, b2 - 2 + 5*(2*b1 - 2*b2 + c1 + b2*c2 - 2*c2^2 + 1))"
- family: "B2"
  parameters: {p: 7, eps: 1, a: 0, x: 1}
  size: 343
  order: 343
  level: 3
  additive_type: [7, 49]
  formulas:
    set: "Z/7 x Z/49"
    sigma: "(c1 + b2 + c2, c2 + 1 + 7*(b1 - binomial(b2, 2) + b2*c2))"
    tau: "(b1 - b2 - c2, b2 - 1 - 7*(2*b2 + c1 - c2 + b2*c2 - binomial(c2, 2) - 1))"
- family: "B2"
  parameters: {p: 7, eps: 1, a: 0, x: 2}
  size: 343
  order: 343
  level: 3
  additive_type: [7, 49]
  formulas:
    set: "Z/7 x Z/49"
    sigma: "(c1 + 2*b2 + 2*c2, c2 + 2 + 7*(2*b1 + b2 - c2 - b2^2 + 2*b2*c2))"
    tau: "(b1 - 2*b2 - 2*c2, b2 - 2 - 7*(2*c1 - 3*c2 + 2*b2*c2 - c2^2 - 1))"
- family: "B2"
  parameters: {p: 7, eps: 1, a: 0, x: 3}
  size: 343
  order: 343
  level: 3
  additive_type: [7, 49]
  formulas:
    set: "Z/7 x Z/49"
    sigma: "(c1 + 3*b2 + 3*c2, c2 + 3 + 21*(b1 - c2 - binomial(b2, 2) + b2*c2))"
    tau: "(b1 - 3*b2 - 3*c2, b2 - 3 - 7*(b2 + 3*c1 - 2*c2 + 3*b2*c2 - 3*binomial(c2, 2) + 1))"
- family: "B2"
  parameters: {p: 7, eps: 1, a: 1, x: 1}
  size: 343
  order: 343
  level: 3
  additive_type: [7, 49]
  formulas:
    set: "Z/7 x Z/49"
    sigma: "(c1 + b2 + c2, c2 + 1 + 7*(b1 + c1 + b2*c2))"
    tau: "(b1 - b2 - c2, b2 - 1 - 7*(b1 + b2 + c1 - c2 + b2*c2 - 1))"
- family: "B2"
  parameters: {p: 7, eps: 1, a: 1, x: 2}
  size: 343
  order: 343
  level: 3
  additive_type: [7, 49]
  formulas:
    set: "Z/7 x Z/49"
    sigma: "(c1 + 2*b2 + 2*c2, c2 + 2 + 14*(b1 + c1 + b2*c2))"
    tau: "(b1 - 2*b2 - 2*c2, b2 - 2 - 7*(2*b1 - 3*b2 + 2*c1 + 3*c2 + 2*b2*c2 - 1))"
- family: "B2"
  parameters: {p: 7, eps: 1, a: 1, x: 3}
  size: 343
  order: 343
  level: 3
  additive_type: [7, 49]
  formulas:
    set: "Z/7 x Z/49"
    sigma: "(c1 + 3*b2 + 3*c2, c2 + 3 + 21*(b1 + c1 + b2*c2))"
    tau: "(b1 - 3*b2 - 3*c2, b2 - 3 - 7*(3*b1 + 2*b2 + 3*c1 - 2*c2 + 3*b2*c2 + 1))"
- family: "B2"
  parameters: {p: 7, eps: 1, a: 2, x: 1}
  size: 343
  order: 343
  level: 3
  additive_type: [7, 49]
  formulas:
    set: "Z/7 x Z/49"
    sigma: "(c1 + b2 + c2, c2 + 1 + 7*(b1 + 2*c1 + binomial(b2, 2) + b2*c2))"
    tau: "(b1 - b2 - c2, b2 - 1 - 7*(2*b1 + c1 - c2 + b2*c2 + binomial(c2, 2) - 1))"
- family: "B2"
  parameters: {p: 7, eps: 1, a: 2, x: 2}
  size: 343
  order: 343
  level: 3
  additive_type: [7, 49]
  formulas:
    set: "Z/7 x Z/49"
    sigma: "(c1 + 2*b2 + 2*c2, c2 + 2 + 7*(2*b1 - b2 - 3*c1 + c2 + b2^2 + 2*b2*c2))"
    tau: "(b1 - 2*b2 - 2*c2, b2 - 2 + 7*(3*b1 - b2 - 2*c1 - 2*c2 - 2*b2*c2 - c2^2 + 1))"
- family: "B2"
  parameters: {p: 7, eps: 1, a: 2, x: 3}
  size: 343
  order: 343
  level: 3
  additive_type: [7, 49]
  formulas:
    set: "Z/7 x Z/49"
    sigma: "(c1 + 3*b2 + 3*c2, c2 + 3 + 7*(3*b1 - c1 + 3*c2 + 3*binomial(b2, 2) + 3*b2*c2))"
    tau: "(b1 - 3*b2 - 3*c2, b2 - 3 + 7*(b1 - 3*b2 - 3*c1 + 2*c2 - 3*b2*c2 - 3*binomial(c2, 2) - 1))"
- family: "B2"
  parameters: {p: 7, eps: 1, a: 3, x: 1}
  size: 343
  order: 343
  level: 3
  additive_type: [7, 49]
  formulas:
    set: "Z/7 x Z/49"
    sigma: "(c1 + b2 + c2, c2 + 1 + 7*(b1 - b2 + 3*c1 + b2^2 + b2*c2))"
    tau: "(b1 - b2 - c2, b2 - 1 - 7*(3*b1 - b2 + c1 - 2*c2 + b2*c2 + c2^2 - 1))"
- family: "B2"
  parameters: {p: 7, eps: 1, a: 3, x: 2}
  size: 343
  order: 343
  level: 3
  additive_type: [7, 49]
  formulas:
    set: "Z/7 x Z/49"
    sigma: "(c1 + 2*b2 + 2*c2, c2 + 2 + 7*(2*b1 - 2*b2 - c1 + 2*c2 + 2*b2^2 + 2*b2*c2))"
    tau: "(b1 - 2*b2 - 2*c2, b2 - 2 + 7*(b1 + 2*b2 - 2*c1 - c2 - 2*b2*c2 - 2*c2^2 + 1))"
- family: "B2"
  parameters: {p: 7, eps: 1, a: 3, x: 3}
  size: 343
  order: 343
  level: 3
  additive_type: [7, 49]
  formulas:
    set: "Z/7 x Z/49"
    sigma: "(c1 + 3*b2 + 3*c2, c2 + 3 + 7*(3*b1 - 3*b2 + 2*c1 - c2 + 3*b2^2 + 3*b2*c2))"
    tau: "(b1 - 3*b2 - 3*c2, b2 - 3 - 7*(2*b1 - 3*b2 + 3*c1 + 2*c2 + 3*b2*c2 + 3*c2^2 + 1))"
- family: "B2"
  parameters: {p: 7, eps: 1, a: 4, x: 1}
  size: 343
  order: 343
  level: 3
  additive_type: [7, 49]
  formulas:
    set: "Z/7 x Z/49"
    sigma: "(c1 + b2 + c2, c2 + 1 + 7*(b1 - 3*c1 + 3*binomial(b2, 2) + b2*c2))"
    tau: "(b1 - b2 - c2, b2 - 1 + 7*(3*b1 + 2*b2 - c1 + c2 - b2*c2 - 3*binomial(c2, 2) + 1))"
- family: "B2"
  parameters: {p: 7, eps: 1, a: 4, x: 2}
  size: 343
  order: 343
  level: 3
  additive_type: [7, 49]
  formulas:
    set: "Z/7 x Z/49"
    sigma: "(c1 + 2*b2 + 2*c2, c2 + 2 + 7*(2*b1 - 3*b2 + c1 + 3*c2 + 3*b2^2 + 2*b2*c2))"
    tau: "(b1 - 2*b2 - 2*c2, b2 - 2 - 7*(b1 + 2*b2 + 2*c1 + 2*b2*c2 + 3*c2^2 - 1))"
- family: "B2"
  parameters: {p: 7, eps: 1, a: 4, x: 3}
  size: 343
  order: 343
  level: 3
  additive_type: [7, 49]
  formulas:
    set: "Z/7 x Z/49"
    sigma: "(c1 + 3*b2 + 3*c2, c2 + 3 + 7*(3*b1 - 2*c1 + 2*c2 + 2*binomial(b2, 2) + 3*b2*c2))"
    tau: "(b1 - 3*b2 - 3*c2, b2 - 3 + 7*(2*b1 + 2*b2 - 3*c1 + 2*c2 - 3*b2*c2 - 2*binomial(c2, 2) - 1))"
- family: "B2"
  parameters: {p: 7, eps: 1, a: 5, x: 1}
  size: 343
  order: 343
  level: 3
  additive_type: [7, 49]
  formulas:
    set: "Z/7 x Z/49"
    sigma: "(c1 + b2 + c2, c2 + 1 + 7*(b1 - 2*b2 - 2*c1 + 2*b2^2 + b2*c2))"
    tau: "(b1 - b2 - c2, b2 - 1 + 7*(2*b1 + 3*b2 - c1 + 3*c2 - b2*c2 - 2*c2^2 + 1))"
- family: "B2"
  parameters: {p: 7, eps: 1, a: 5, x: 2}
  size: 343
  order: 343
  level: 3
  additive_type: [7, 49]
  formulas:
    set: "Z/7 x Z/49"
    sigma: "(c1 + 2*b2 + 2*c2, c2 + 2 + 7*(2*b1 + 3*b2 + 3*c1 - 3*c2 - 3*b2^2 + 2*b2*c2))"
    tau: "(b1 - 2*b2 - 2*c2, b2 - 2 - 7*(3*b1 - b2 + 2*c1 - c2 + 2*b2*c2 - 3*c2^2 - 1))"
- family: "B2"
  parameters: {p: 7, eps: 1, a: 5, x: 3}
  size: 343
  order: 343
  level: 3
  additive_type: [7, 49]
  formulas:
    set: "Z/7 x Z/49"
    sigma: "(c1 + 3*b2 + 3*c2, c2 + 3 + 7*(3*b1 + b2 + c1 - 2*c2 - b2^2 + 3*b2*c2))"
    tau: "(b1 - 3*b2 - 3*c2, b2 - 3 - 7*(b1 - b2 + 3*c1 - c2 + 3*b2*c2 - c2^2 + 1))"
- family: "B2"
  parameters: {p: 7, eps: 1, a: 6, x: 1}
  size: 343
  order: 343
  level: 3
  additive_type: [7, 49]
  formulas:
    set: "Z/7 x Z/49"
    sigma: "(c1 + b2 + c2, c2 + 1 + 7*(b1 - c1 - 2*binomial(b2, 2) + b2*c2))"
    tau: "(b1 - b2 - c2, b2 - 1 + 7*(b1 - 3*b2 - c1 + c2 - b2*c2 + 2*binomial(c2, 2) + 1))"
- family: "B2"
  parameters: {p: 7, eps: 1, a: 6, x: 2}
  size: 343
  order: 343
  level: 3
  additive_type: [7, 49]
  formulas:
    set: "Z/7 x Z/49"
    sigma: "(c1 + 2*b2 + 2*c2, c2 + 2 + 14*(b1 + b2 - c1 - c2 - b2^2 + b2*c2))"
    tau: "(b1 - 2*b2 - 2*c2, b2 - 2 + 7*(2*b1 - 3*b2 - 2*c1 + 2*c2 - 2*b2*c2 + 2*c2^2 + 1))"
- family: "B2"
  parameters: {p: 7, eps: 1, a: 6, x: 3}
  size: 343
  order: 343
  level: 3
  additive_type: [7, 49]
  formulas:
    set: "Z/7 x Z/49"
    sigma: "(c1 + 3*b2 + 3*c2, c2 + 3 + 7*(3*b1 - 3*c1 + c2 + binomial(b2, 2) + 3*b2*c2))"
    tau: "(b1 - 3*b2 - 3*c2, b2 - 3 + 7*(3*b1 - 3*c1 + 2*c2 - 3*b2*c2 - binomial(c2, 2) - 1))"
- family: "B2"
  parameters: {p: 7, eps: 3, a: 0, x: 1}
  size: 343
  order: 343
  level: 3
  additive_type: [7, 49]
  formulas:
    set: "Z/7 x Z/49"
    sigma: "(c1 + b2 + c2, c2 + 1 + 21*(b1 - binomial(b2, 2) + b2*c2))"
    tau: "(b1 - b2 - c2, b2 - 1 + 7*(b2 - 3*c1 + 3*c2 - 3*b2*c2 + 3*binomial(c2, 2) + 3))"
- family: "B2"
  parameters: {p: 7, eps: 3, a: 0, x: 2}
  size: 343
  order: 343
  level: 3
  additive_type: [7, 49]
  formulas:
    set: "Z/7 x Z/49"
    sigma: "(c1 + 2*b2 + 2*c2, c2 + 2 - 7*(b1 - 3*b2 + 3*c2 + 3*b2^2 + b2*c2))"
    tau: "(b1 - 2*b2 - 2*c2, b2 - 2 + 7*(c1 + 2*c2 + b2*c2 + 3*c2^2 + 3))"
- family: "B2"
  parameters: {p: 7, eps: 3, a: 0, x: 3}
  size: 343
  order: 343
  level: 3
  additive_type: [7, 49]
  formulas:
    set: "Z/7 x Z/49"
    sigma: "(c1 + 3*b2 + 3*c2, c2 + 3 + 14*(b1 - c2 - binomial(b2, 2) + b2*c2))"
    tau: "(b1 - 3*b2 - 3*c2, b2 - 3 - 7*(3*b2 + 2*c1 + c2 + 2*b2*c2 - 2*binomial(c2, 2) + 3))"
- family: "B2"
  parameters: {p: 7, eps: 3, a: 1, x: 1}
  size: 343
  order: 343
  level: 3
  additive_type: [7, 49]
  formulas:
    set: "Z/7 x Z/49"
    sigma: "(c1 + b2 + c2, c2 + 1 + 7*(3*b1 + b2 + c1 - b2^2 + 3*b2*c2))"
    tau: "(b1 - b2 - c2, b2 - 1 - 7*(b1 - 2*b2 + 3*c1 - 2*c2 + 3*b2*c2 - c2^2 - 3))"
- family: "B2"
  parameters: {p: 7, eps: 3, a: 1, x: 2}
  size: 343
  order: 343
  level: 3
  additive_type: [7, 49]
  formulas:
    set: "Z/7 x Z/49"
    sigma: "(c1 + 2*b2 + 2*c2, c2 + 2 - 7*(b1 - 2*b2 - 2*c1 + 2*c2 + 2*b2^2 + b2*c2))"
    tau: "(b1 - 2*b2 - 2*c2, b2 - 2 - 7*(2*b1 - 3*b2 - c1 - 3*c2 - b2*c2 - 2*c2^2 - 3))"
- family: "B2"
  parameters: {p: 7, eps: 3, a: 1, x: 3}
  size: 343
  order: 343
  level: 3
  additive_type: [7, 49]
  formulas:
    set: "Z/7 x Z/49"
    sigma: "(c1 + 3*b2 + 3*c2, c2 + 3 + 7*(2*b1 + 3*b2 + 3*c1 + c2 - 3*b2^2 + 2*b2*c2))"
    tau: "(b1 - 3*b2 - 3*c2, b2 - 3 - 7*(3*b1 - 3*b2 + 2*c1 - 3*c2 + 2*b2*c2 - 3*c2^2 + 3))"
- family: "B2"
  parameters: {p: 7, eps: 3, a: 2, x: 1}
  size: 343
  order: 343
  level: 3
  additive_type: [7, 49]
  formulas:
    set: "Z/7 x Z/49"
    sigma: "(c1 + b2 + c2, c2 + 1 + 7*(3*b1 + 2*c1 - binomial(b2, 2) + 3*b2*c2))"
    tau: "(b1 - b2 - c2, b2 - 1 - 7*(2*b1 - 3*b2 + 3*c1 - 3*c2 + 3*b2*c2 - binomial(c2, 2) - 3))"
- family: "B2"
  parameters: {p: 7, eps: 3, a: 2, x: 2}
  size: 343
  order: 343
  level: 3
  additive_type: [7, 49]
  formulas:
    set: "Z/7 x Z/49"
    sigma: "(c1 + 2*b2 + 2*c2, c2 + 2 - 7*(b1 - b2 + 3*c1 + c2 + b2^2 + b2*c2))"
    tau: "(b1 - 2*b2 - 2*c2, b2 - 2 + 7*(3*b1 - b2 + c1 - 3*c2 + b2*c2 + c2^2 + 3))"
- family: "B2"
  parameters: {p: 7, eps: 3, a: 2, x: 3}
  size: 343
  order: 343
  level: 3
  additive_type: [7, 49]
  formulas:
    set: "Z/7 x Z/49"
    sigma: "(c1 + 3*b2 + 3*c2, c2 + 3 + 7*(2*b1 - c1 - 3*c2 - 3*binomial(b2, 2) + 2*b2*c2))"
    tau: "(b1 - 3*b2 - 3*c2, b2 - 3 + 7*(b1 + 2*b2 - 2*c1 - c2 - 2*b2*c2 + 3*binomial(c2, 2) - 3))"
- family: "B2"
  parameters: {p: 7, eps: 3, a: 3, x: 1}
  size: 343
  order: 343
  level: 3
  additive_type: [7, 49]
  formulas:
    set: "Z/7 x Z/49"
    sigma: "(c1 + b2 + c2, c2 + 1 + 21*(b1 + c1 + b2*c2))"
    tau: "(b1 - b2 - c2, b2 - 1 - 21*(b1 + b2 + c1 - c2 + b2*c2 - 1))"
- family: "B2"
  parameters: {p: 7, eps: 3, a: 3, x: 2}
  size: 343
  order: 343
  level: 3
  additive_type: [7, 49]
  formulas:
    set: "Z/7 x Z/49"
    sigma: "(c1 + 2*b2 + 2*c2, c2 + 2 - 7*(b1 + c1 + b2*c2))"
    tau: "(b1 - 2*b2 - 2*c2, b2 - 2 + 7*(b1 + 2*b2 + c1 - 2*c2 + b2*c2 + 3))"
- family: "B2"
  parameters: {p: 7, eps: 3, a: 3, x: 3}
  size: 343
  order: 343
  level: 3
  additive_type: [7, 49]
  formulas:
    set: "Z/7 x Z/49"
    sigma: "(c1 + 3*b2 + 3*c2, c2 + 3 + 14*(b1 + c1 + b2*c2))"
    tau: "(b1 - 3*b2 - 3*c2, b2 - 3 - 7*(2*b1 - b2 + 2*c1 + c2 + 2*b2*c2 + 3))"
- family: "B2"
  parameters: {p: 7, eps: 3, a: 4, x: 1}
  size: 343
  order: 343
  level: 3
  additive_type: [7, 49]
  formulas:
    set: "Z/7 x Z/49"
    sigma: "(c1 + b2 + c2, c2 + 1 + 7*(3*b1 - 3*c1 + binomial(b2, 2) + 3*b2*c2))"
    tau: "(b1 - b2 - c2, b2 - 1 + 7*(3*b1 - 2*b2 - 3*c1 + 3*c2 - 3*b2*c2 - binomial(c2, 2) + 3))"
- family: "B2"
  parameters: {p: 7, eps: 3, a: 4, x: 2}
  size: 343
  order: 343
  level: 3
  additive_type: [7, 49]
  formulas:
    set: "Z/7 x Z/49"
    sigma: "(c1 + 2*b2 + 2*c2, c2 + 2 - 7*(b1 + b2 - c1 - c2 - b2^2 + b2*c2))"
    tau: "(b1 - 2*b2 - 2*c2, b2 - 2 - 7*(b1 + 2*b2 - c1 + c2 - b2*c2 + c2^2 - 3))"
- family: "B2"
  parameters: {p: 7, eps: 3, a: 4, x: 3}
  size: 343
  order: 343
  level: 3
  additive_type: [7, 49]
  formulas:
    set: "Z/7 x Z/49"
    sigma: "(c1 + 3*b2 + 3*c2, c2 + 3 + 7*(2*b1 - 2*c1 + 3*c2 + 3*binomial(b2, 2) + 2*b2*c2))"
    tau: "(b1 - 3*b2 - 3*c2, b2 - 3 + 7*(2*b1 - 2*c1 - c2 - 2*b2*c2 - 3*binomial(c2, 2) - 3))"
- family: "B2"
  parameters: {p: 7, eps: 3, a: 5, x: 1}
  size: 343
  order: 343
  level: 3
  additive_type: [7, 49]
  formulas:
    set: "Z/7 x Z/49"
    sigma: "(c1 + b2 + c2, c2 + 1 + 7*(3*b1 - b2 - 2*c1 + b2^2 + 3*b2*c2))"
    tau: "(b1 - b2 - c2, b2 - 1 + 7*(2*b1 - b2 - 3*c1 - 3*c2 - 3*b2*c2 - c2^2 + 3))"
- family: "B2"
  parameters: {p: 7, eps: 3, a: 5, x: 2}
  size: 343
  order: 343
  level: 3
  additive_type: [7, 49]
  formulas:
    set: "Z/7 x Z/49"
    sigma: "(c1 + 2*b2 + 2*c2, c2 + 2 - 7*(b1 + 2*b2 - 3*c1 - 2*c2 - 2*b2^2 + b2*c2))"
    tau: "(b1 - 2*b2 - 2*c2, b2 - 2 - 7*(3*b1 - b2 - c1 - b2*c2 + 2*c2^2 - 3))"
- family: "B2"
  parameters: {p: 7, eps: 3, a: 5, x: 3}
  size: 343
  order: 343
  level: 3
  additive_type: [7, 49]
  formulas:
    set: "Z/7 x Z/49"
    sigma: "(c1 + 3*b2 + 3*c2, c2 + 3 + 7*(2*b1 - 3*b2 + c1 - c2 + 3*b2^2 + 2*b2*c2))"
    tau: "(b1 - 3*b2 - 3*c2, b2 - 3 - 7*(b1 + b2 + 2*c1 - 2*c2 + 2*b2*c2 + 3*c2^2 + 3))"
- family: "B2"
  parameters: {p: 7, eps: 3, a: 6, x: 1}
  size: 343
  order: 343
  level: 3
  additive_type: [7, 49]
  formulas:
    set: "Z/7 x Z/49"
    sigma: "(c1 + b2 + c2, c2 + 1 + 7*(3*b1 - c1 + 3*binomial(b2, 2) + 3*b2*c2))"
    tau: "(b1 - b2 - c2, b2 - 1 + 7*(b1 - 3*c1 + 3*c2 - 3*b2*c2 - 3*binomial(c2, 2) + 3))"
- family: "B2"
  parameters: {p: 7, eps: 3, a: 6, x: 2}
  size: 343
  order: 343
  level: 3
  additive_type: [7, 49]
  formulas:
    set: "Z/7 x Z/49"
    sigma: "(c1 + 2*b2 + 2*c2, c2 + 2 - 7*(b1 + 3*b2 + 2*c1 - 3*c2 - 3*b2^2 + b2*c2))"
    tau: "(b1 - 2*b2 - 2*c2, b2 - 2 + 7*(2*b1 - 3*b2 + c1 + c2 + b2*c2 - 3*c2^2 + 3))"
- family: "B2"
  parameters: {p: 7, eps: 3, a: 6, x: 3}
  size: 343
  order: 343
  level: 3
  additive_type: [7, 49]
  formulas:
    set: "Z/7 x Z/49"
    sigma: "(c1 + 3*b2 + 3*c2, c2 + 3 + 7*(2*b1 - 3*c1 + 2*c2 + 2*binomial(b2, 2) + 2*b2*c2))"
    tau: "(b1 - 3*b2 - 3*c2, b2 - 3 + 7*(3*b1 - 2*b2 - 2*c1 - c2 - 2*b2*c2 - 2*binomial(c2, 2) - 3))"
count: 68
