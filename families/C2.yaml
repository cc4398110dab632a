format: "p3sols catalogue"
version: 1
contents: "solutions"
description: "Indecomposable solutions with a permutation brace of order p^3 (p = 3 or 5 or 7, family = C2), one of each isomorphism class"
complete_for: {p: [3, 5, 7], family: "C2"}
general:
  notation: "lambda is lambda_b(c), sigma is sigma_b(c), tau is tau_c(b); b = (b1, b2, ...)"
  forms:
  - family: "C2"
    size: "p^3"
    level: 2
    classes: "1"
    ranges: []
    brace: "Z/p x Z/p x Z/p"
    lambda: "(c1 + b3*c2 + c3*binomial(b3, 2), c2 + b3*c3, c3)"
    generator: "(0, 0, 1)"
    set: "Z/p x Z/p x Z/p"
    sigma: "(c1 + c2 + binomial(b3, 2), c2 + b3 + c3, c3 + 1)"
    tau: "(b1 - b2 + b3 - binomial(c3, 2), b2 - b3 - c3, b3 - 1)"
  - family: "C2"
    size: "p^2"
    level: 2
    classes: "p"
    ranges: ["0 <= i <= p - 1"]
    brace: "Z/p x Z/p x Z/p"
    lambda: "(c1 + b3*c2 + c3*binomial(b3, 2), c2 + b3*c3, c3)"
    generator: "(0, 0, 1)"
    k_i: "(i, 1, 0)"
    coset: "(b1 - b2*(i + b3), b3)"
    set: "Z/p x Z/p"
    sigma: "(c1 + binomial(b2, 2) - (i + 1 + c2)*(b2 + c2), c2 + 1)"
    tau: "(b1 - binomial(c2 + 1, 2) + (i + b2)*(b2 + c2), b2 - 1)"
solutions:
- family: "C2"
  parameters: {p: 3, k: "trivial"}
  size: 27
  order: 27
  level: 2
  additive_type: [3, 3, 3]
  formulas:
    set: "Z/3 x Z/3 x Z/3"
    sigma: "(c1 + c2 + binomial(b3, 2), c2 + b3 + c3, c3 + 1)"
    tau: "(b1 - b2 + b3 - binomial(c3, 2), b2 - b3 - c3, b3 - 1)"
- family: "C2"
  parameters: {p: 3, k: 0}
  size: 9
  order: 27
  level: 2
  additive_type: [3, 3, 3]
  formulas:
    set: "Z/3 x Z/3"
    sigma: "(c1 - b2 - c2 + binomial(b2, 2) - b2*c2 - c2^2, c2 + 1)"
    tau: "(b1 - c2 + b2^2 + b2*c2 - binomial(c2, 2), b2 - 1)"
- family: "C2"
  parameters: {p: 3, k: 1}
  size: 9
  order: 27
  level: 2
  additive_type: [3, 3, 3]
  formulas:
    set: "Z/3 x Z/3"
    sigma: "(c1 + b2 + c2 + binomial(b2, 2) - b2*c2 - c2^2, c2 + 1)"
    tau: "(b1 + b2 + b2^2 + b2*c2 - binomial(c2, 2), b2 - 1)"
- family: "C2"
  parameters: {p: 3, k: 2}
  size: 9
  order: 27
  level: 2
  additive_type: [3, 3, 3]
  formulas:
    set: "Z/3 x Z/3"
    sigma: "(c1 + binomial(b2, 2) - b2*c2 - c2^2, c2 + 1)"
    tau: "(b1 - b2 + c2 + b2^2 + b2*c2 - binomial(c2, 2), b2 - 1)"
- family: "C2"
  parameters: {p: 5, k: "trivial"}
  size: 125
  order: 125
  level: 2
  additive_type: [5, 5, 5]
  formulas:
    set: "Z/5 x Z/5 x Z/5"
    sigma: "(c1 + c2 + binomial(b3, 2), c2 + b3 + c3, c3 + 1)"
    tau: "(b1 - b2 + b3 - binomial(c3, 2), b2 - b3 - c3, b3 - 1)"
- family: "C2"
  parameters: {p: 5, k: 0}
  size: 25
  order: 125
  level: 2
  additive_type: [5, 5, 5]
  formulas:
    set: "Z/5 x Z/5"
    sigma: "(c1 - b2 - c2 + binomial(b2, 2) - b2*c2 - c2^2, c2 + 1)"
    tau: "(b1 - c2 + b2^2 + b2*c2 - binomial(c2, 2), b2 - 1)"
- family: "C2"
  parameters: {p: 5, k: 1}
  size: 25
  order: 125
  level: 2
  additive_type: [5, 5, 5]
  formulas:
    set: "Z/5 x Z/5"
    sigma: "(c1 - 2*b2 - 2*c2 + binomial(b2, 2) - b2*c2 - c2^2, c2 + 1)"
    tau: "(b1 + b2 + b2^2 + b2*c2 - binomial(c2, 2), b2 - 1)"
- family: "C2"
  parameters: {p: 5, k: 2}
  size: 25
  order: 125
  level: 2
  additive_type: [5, 5, 5]
  formulas:
    set: "Z/5 x Z/5"
    sigma: "(c1 + 2*b2 + 2*c2 + binomial(b2, 2) - b2*c2 - c2^2, c2 + 1)"
    tau: "(b1 + 2*b2 + c2 + b2^2 + b2*c2 - binomial(c2, 2), b2 - 1)"
- family: "C2"
  parameters: {p: 5, k: 3}
  size: 25
  order: 125
  level: 2
  additive_type: [5, 5, 5]
  formulas:
    set: "Z/5 x Z/5"
    sigma: "(c1 + b2 + c2 + binomial(b2, 2) - b2*c2 - c2^2, c2 + 1)"
    tau: "(b1 - 2*b2 + 2*c2 + b2^2 + b2*c2 - binomial(c2, 2), b2 - 1)"
- family: "C2"
  parameters: {p: 5, k: 4}
  size: 25
  order: 125
  level: 2
  additive_type: [5, 5, 5]
  formulas:
    set: "Z/5 x Z/5"
    sigma: "(c1 + binomial(b2, 2) - b2*c2 - c2^2, c2 + 1)"
    tau: "(b1 - b2 - 2*c2 + b2^2 + b2*c2 - binomial(c2, 2), b2 - 1)"
- family: "C2"
  parameters: {p: 7, k: "trivial"}
  size: 343
  order: 343
  level: 2
  additive_type: [7, 7, 7]
  formulas:
    set: "Z/7 x Z/7 x Z/7"
    sigma: "(c1 + c2 + binomial(b3, 2), c2 + b3 + c3, c3 + 1)"
    tau: "(b1 - b2 + b3 - binomial(c3, 2), b2 - b3 - c3, b3 - 1)"
- family: "C2"
  parameters: {p: 7, k: 0}
  size: 49
  order: 343
  level: 2
  additive_type: [7, 7, 7]
  formulas:
    set: "Z/7 x Z/7"
    sigma: "(c1 - b2 - c2 + binomial(b2, 2) - b2*c2 - c2^2, c2 + 1)"
    tau: "(b1 - c2 + b2^2 + b2*c2 - binomial(c2, 2), b2 - 1)"
- family: "C2"
  parameters: {p: 7, k: 1}
  size: 49
  order: 343
  level: 2
  additive_type: [7, 7, 7]
  formulas:
    set: "Z/7 x Z/7"
    sigma: "(c1 - 2*b2 - 2*c2 + binomial(b2, 2) - b2*c2 - c2^2, c2 + 1)"
    tau: "(b1 + b2 + b2^2 + b2*c2 - binomial(c2, 2), b2 - 1)"
- family: "C2"
  parameters: {p: 7, k: 2}
  size: 49
  order: 343
  level: 2
  additive_type: [7, 7, 7]
  formulas:
    set: "Z/7 x Z/7"
    sigma: "(c1 - 3*b2 - 3*c2 + binomial(b2, 2) - b2*c2 - c2^2, c2 + 1)"
    tau: "(b1 + 2*b2 + c2 + b2^2 + b2*c2 - binomial(c2, 2), b2 - 1)"
- family: "C2"
  parameters: {p: 7, k: 3}
  size: 49
  order: 343
  level: 2
  additive_type: [7, 7, 7]
  formulas:
    set: "Z/7 x Z/7"
    sigma: "(c1 + 3*b2 + 3*c2 + binomial(b2, 2) - b2*c2 - c2^2, c2 + 1)"
    tau: "(b1 + 3*b2 + 2*c2 + b2^2 + b2*c2 - binomial(c2, 2), b2 - 1)"
- family: "C2"
  parameters: {p: 7, k: 4}
  size: 49
  order: 343
  level: 2
  additive_type: [7, 7, 7]
  formulas:
    set: "Z/7 x Z/7"
    sigma: "(c1 + 2*b2 + 2*c2 + binomial(b2, 2) - b2*c2 - c2^2, c2 + 1)"
    tau: "(b1 - 3*b2 + 3*c2 + b2^2 + b2*c2 - binomial(c2, 2), b2 - 1)"
- family: "C2"
  parameters: {p: 7, k: 5}
  size: 49
  order: 343
  level: 2
  additive_type: [7, 7, 7]
  formulas:
    set: "Z/7 x Z/7"
    sigma: "(c1 + b2 + c2 + binomial(b2, 2) - b2*c2 - c2^2, c2 + 1)"
    tau: "(b1 - 2*b2 - 3*c2 + b2^2 + b2*c2 - binomial(c2, 2), b2 - 1)"
- family: "C2"
  parameters: {p: 7, k: 6}
  size: 49
  order: 343
  level: 2
  additive_type: [7, 7, 7]
  formulas:
    set: "Z/7 x Z/7"
    sigma: "(c1 + binomial(b2, 2) - b2*c2 - c2^2, c2 + 1)"
    tau: "(b1 - b2 - 2*c2 + b2^2 + b2*c2 - binomial(c2, 2), b2 - 1)"
count: 18
