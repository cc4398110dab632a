format: "p3sols catalogue"
version: 1
contents: "solutions"
description: "Indecomposable solutions with a permutation brace of order p^3 (p = 3 or 5 or 7, family = A1), one of each isomorphism class"
complete_for: {p: [3, 5, 7], family: "A1"}
general:
  notation: "lambda is lambda_b(c), sigma is sigma_b(c), tau is tau_c(b); b = (b1, b2, ...)"
  forms:
  - family: "A1"
    size: "p^3"
    level: 1
    classes: "1"
    ranges: []
    brace: "Z/p^3"
    lambda: "c"
    generator: "1"
    set: "Z/p^3"
    sigma: "c + 1"
    tau: "b - 1"
solutions:
- family: "A1"
  parameters: {p: 3}
  size: 27
  order: 27
  level: 1
  additive_type: [27]
  formulas: {set: "Z/27", sigma: "c + 1", tau: "b - 1"}
- family: "A1"
  parameters: {p: 5}
  size: 125
  order: 125
  level: 1
  additive_type: [125]
  formulas: {set: "Z/125", sigma: "c + 1", tau: "b - 1"}
- family: "A1"
  parameters: {p: 7}
  size: 343
  order: 343
  level: 1
  additive_type: [343]
  formulas: {set: "Z/343", sigma: "c + 1", tau: "b - 1"}
count: 3
