format: "p3sols catalogue"
version: 1
contents: "solutions"
description: "Indecomposable solutions with a permutation brace of order p^3 (p = 3 or 5 or 7, family = B1), one of each isomorphism class"
complete_for: {p: [3, 5, 7], family: "B1"}
general:
  notation: "lambda is lambda_b(c), sigma is sigma_b(c), tau is tau_c(b); b = (b1, b2, ...)"
  forms:
  - family: "B1"
    size: "p^3"
    level: 2
    classes: "1"
    ranges: []
    brace: "Z/p x Z/p^2"
    lambda: "(c1 + b2*c2, c2)"
    generator: "(0, 1)"
    set: "Z/p x Z/p^2"
    sigma: "(c1 + b2 + c2, c2 + 1)"
    tau: "(b1 - b2 - c2, b2 - 1)"
solutions:
- family: "B1"
  parameters: {p: 3}
  size: 27
  order: 27
  level: 2
  additive_type: [3, 9]
  formulas:
    set: "Z/3 x Z/9"
    sigma: "(c1 + b2 + c2, c2 + 1)"
    tau: "(b1 - b2 - c2, b2 - 1)"
- family: "B1"
  parameters: {p: 5}
  size: 125
  order: 125
  level: 2
  additive_type: [5, 25]
  formulas:
    set: "Z/5 x Z/25"
    sigma: "(c1 + b2 + c2, c2 + 1)"
    tau: "(b1 - b2 - c2, b2 - 1)"
- family: "B1"
  parameters: {p: 7}
  size: 343
  order: 343
  level: 2
  additive_type: [7, 49]
  formulas:
    set: "Z/7 x Z/49"
    sigma: "(c1 + b2 + c2, c2 + 1)"
    tau: "(b1 - b2 - c2, b2 - 1)"
count: 3
