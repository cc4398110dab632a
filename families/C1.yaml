format: "p3sols catalogue"
version: 1
contents: "solutions"
description: "Indecomposable solutions with a permutation brace of order p^3 (p = 3 or 5 or 7, family = C1), one of each isomorphism class"
complete_for: {p: [3, 5, 7], family: "C1"}
general:
  notation: "lambda is lambda_b(c), sigma is sigma_b(c), tau is tau_c(b); b = (b1, b2, ...)"
  forms:
  - family: "C1"
    size: "p^3"
    level: 3
    classes: "p"
    ranges: ["0 <= a <= p - 1"]
    brace: "Z/p x Z/p x Z/p"
    lambda: "(c1 + a*b3*c2 + b2*c3 + (a - 1)*c3*binomial(b3, 2), c2 + b3*c3, c3)"
    generator: "(0, 0, 1)"
    set: "Z/p x Z/p x Z/p"
    sigma: "(c1 + b2 + b3*c3 + a*c2 + (a - 1)*binomial(b3, 2), c2 + b3 + c3, c3 + 1)"
    tau: "(b1 - c2 - 2*b3 - b3*c3 + 1 + a*(b3 - b2 + c3) - (a - 1)*binomial(c3 + 1, 2), b2 - b3 - c3, b3 - 1)"
solutions:
- family: "C1"
  parameters: {p: 3, a: 0}
  size: 27
  order: 27
  level: 3
  additive_type: [3, 3, 3]
  formulas:
    set: "Z/3 x Z/3 x Z/3"
    sigma: "(c1 + b2 - binomial(b3, 2) + b3*c3, c2 + b3 + c3, c3 + 1)"
    tau: "(b1 + b3 - c2 + c3 - b3*c3 + binomial(c3, 2) + 1, b2 - b3 - c3, b3 - 1)"
- family: "C1"
  parameters: {p: 3, a: 1}
  size: 27
  order: 27
  level: 3
  additive_type: [3, 3, 3]
  formulas:
    set: "Z/3 x Z/3 x Z/3"
    sigma: "(c1 + b2 + c2 + b3*c3, c2 + b3 + c3, c3 + 1)"
    tau: "(b1 - b2 - b3 - c2 + c3 - b3*c3 + 1, b2 - b3 - c3, b3 - 1)"
- family: "C1"
  parameters: {p: 3, a: 2}
  size: 27
  order: 27
  level: 3
  additive_type: [3, 3, 3]
  formulas:
    set: "Z/3 x Z/3 x Z/3"
    sigma: "(c1 + b2 - c2 + binomial(b3, 2) + b3*c3, c2 + b3 + c3, c3 + 1)"
    tau: "(b1 + b2 - c2 + c3 - b3*c3 - binomial(c3, 2) + 1, b2 - b3 - c3, b3 - 1)"
- family: "C1"
  parameters: {p: 5, a: 0}
  size: 125
  order: 125
  level: 3
  additive_type: [5, 5, 5]
  formulas:
    set: "Z/5 x Z/5 x Z/5"
    sigma: "(c1 + b2 - binomial(b3, 2) + b3*c3, c2 + b3 + c3, c3 + 1)"
    tau: "(b1 - 2*b3 - c2 + c3 - b3*c3 + binomial(c3, 2) + 1, b2 - b3 - c3, b3 - 1)"
- family: "C1"
  parameters: {p: 5, a: 1}
  size: 125
  order: 125
  level: 3
  additive_type: [5, 5, 5]
  formulas:
    set: "Z/5 x Z/5 x Z/5"
    sigma: "(c1 + b2 + c2 + b3*c3, c2 + b3 + c3, c3 + 1)"
    tau: "(b1 - b2 - b3 - c2 + c3 - b3*c3 + 1, b2 - b3 - c3, b3 - 1)"
- family: "C1"
  parameters: {p: 5, a: 2}
  size: 125
  order: 125
  level: 3
  additive_type: [5, 5, 5]
  formulas:
    set: "Z/5 x Z/5 x Z/5"
    sigma: "(c1 + b2 + 2*c2 + binomial(b3, 2) + b3*c3, c2 + b3 + c3, c3 + 1)"
    tau: "(b1 - 2*b2 - c2 + c3 - b3*c3 - binomial(c3, 2) + 1, b2 - b3 - c3, b3 - 1)"
- family: "C1"
  parameters: {p: 5, a: 3}
  size: 125
  order: 125
  level: 3
  additive_type: [5, 5, 5]
  formulas:
    set: "Z/5 x Z/5 x Z/5"
    sigma: "(c1 + b2 - b3 - 2*c2 + b3^2 + b3*c3, c2 + b3 + c3, c3 + 1)"
    tau: "(b1 + 2*b2 + b3 - c2 + 2*c3 - b3*c3 - c3^2 + 1, b2 - b3 - c3, b3 - 1)"
- family: "C1"
  parameters: {p: 5, a: 4}
  size: 125
  order: 125
  level: 3
  additive_type: [5, 5, 5]
  formulas:
    set: "Z/5 x Z/5 x Z/5"
    sigma: "(c1 + b2 - c2 - 2*binomial(b3, 2) + b3*c3, c2 + b3 + c3, c3 + 1)"
    tau: "(b1 + b2 + 2*b3 - c2 + c3 - b3*c3 + 2*binomial(c3, 2) + 1, b2 - b3 - c3, b3 - 1)"
- family: "C1"
  parameters: {p: 7, a: 0}
  size: 343
  order: 343
  level: 3
  additive_type: [7, 7, 7]
  formulas:
    set: "Z/7 x Z/7 x Z/7"
    sigma: "(c1 + b2 - binomial(b3, 2) + b3*c3, c2 + b3 + c3, c3 + 1)"
    tau: "(b1 - 2*b3 - c2 + c3 - b3*c3 + binomial(c3, 2) + 1, b2 - b3 - c3, b3 - 1)"
- family: "C1"
  parameters: {p: 7, a: 1}
  size: 343
  order: 343
  level: 3
  additive_type: [7, 7, 7]
  formulas:
    set: "Z/7 x Z/7 x Z/7"
    sigma: "(c1 + b2 + c2 + b3*c3, c2 + b3 + c3, c3 + 1)"
    tau: "(b1 - b2 - b3 - c2 + c3 - b3*c3 + 1, b2 - b3 - c3, b3 - 1)"
- family: "C1"
  parameters: {p: 7, a: 2}
  size: 343
  order: 343
  level: 3
  additive_type: [7, 7, 7]
  formulas:
    set: "Z/7 x Z/7 x Z/7"
    sigma: "(c1 + b2 + 2*c2 + binomial(b3, 2) + b3*c3, c2 + b3 + c3, c3 + 1)"
    tau: "(b1 - 2*b2 - c2 + c3 - b3*c3 - binomial(c3, 2) + 1, b2 - b3 - c3, b3 - 1)"
- family: "C1"
  parameters: {p: 7, a: 3}
  size: 343
  order: 343
  level: 3
  additive_type: [7, 7, 7]
  formulas:
    set: "Z/7 x Z/7 x Z/7"
    sigma: "(c1 + b2 - b3 + 3*c2 + b3^2 + b3*c3, c2 + b3 + c3, c3 + 1)"
    tau: "(b1 - 3*b2 + b3 - c2 + 2*c3 - b3*c3 - c3^2 + 1, b2 - b3 - c3, b3 - 1)"
- family: "C1"
  parameters: {p: 7, a: 4}
  size: 343
  order: 343
  level: 3
  additive_type: [7, 7, 7]
  formulas:
    set: "Z/7 x Z/7 x Z/7"
    sigma: "(c1 + b2 - 3*c2 + 3*binomial(b3, 2) + b3*c3, c2 + b3 + c3, c3 + 1)"
    tau: "(b1 + 3*b2 + 2*b3 - c2 + c3 - b3*c3 - 3*binomial(c3, 2) + 1, b2 - b3 - c3, b3 - 1)"
- family: "C1"
  parameters: {p: 7, a: 5}
  size: 343
  order: 343
  level: 3
  additive_type: [7, 7, 7]
  formulas:
    set: "Z/7 x Z/7 x Z/7"
    sigma: "(c1 + b2 - 2*b3 - 2*c2 + 2*b3^2 + b3*c3, c2 + b3 + c3, c3 + 1)"
    tau: "(b1 + 2*b2 + 3*b3 - c2 + 3*c3 - b3*c3 - 2*c3^2 + 1, b2 - b3 - c3, b3 - 1)"
- family: "C1"
  parameters: {p: 7, a: 6}
  size: 343
  order: 343
  level: 3
  additive_type: [7, 7, 7]
  formulas:
    set: "Z/7 x Z/7 x Z/7"
    sigma: "(c1 + b2 - c2 - 2*binomial(b3, 2) + b3*c3, c2 + b3 + c3, c3 + 1)"
    tau: "(b1 + b2 - 3*b3 - c2 + c3 - b3*c3 + 2*binomial(c3, 2) + 1, b2 - b3 - c3, b3 - 1)"
count: 15
