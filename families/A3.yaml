format: "p3sols catalogue"
version: 1
contents: "solutions"
description: "Indecomposable solutions with a permutation brace of order p^3 (p = 3 or 5 or 7, family = A3), one of each isomorphism class"
complete_for: {p: [3, 5, 7], family: "A3"}
general:
  notation: "lambda is lambda_b(c), sigma is sigma_b(c), tau is tau_c(b); b = (b1, b2, ...)"
  forms:
  - family: "A3"
    size: "p^3"
    level: 2
    classes: "p - 1"
    ranges: ["1 <= x <= p - 1"]
    brace: "Z/p^3"
    lambda: "c*(1 + p^2*b)"
    generator: "x"
    set: "Z/p^3"
    sigma: "c + x + p^2*x*(b + c)"
    tau: "b - x - p^2*x*(b + c)"
solutions:
- family: "A3"
  parameters: {p: 3, x: 1}
  size: 27
  order: 27
  level: 2
  additive_type: [27]
  formulas:
    set: "Z/27"
    sigma: "c + 1 + 9*(b + c)"
    tau: "b - 1 - 9*(b + c)"
- family: "A3"
  parameters: {p: 3, x: 2}
  size: 27
  order: 27
  level: 2
  additive_type: [27]
  formulas:
    set: "Z/27"
    sigma: "c + 2 - 9*(b + c)"
    tau: "b - 2 + 9*(b + c)"
- family: "A3"
  parameters: {p: 5, x: 1}
  size: 125
  order: 125
  level: 2
  additive_type: [125]
  formulas:
    set: "Z/125"
    sigma: "c + 1 + 25*(b + c)"
    tau: "b - 1 - 25*(b + c)"
- family: "A3"
  parameters: {p: 5, x: 2}
  size: 125
  order: 125
  level: 2
  additive_type: [125]
  formulas:
    set: "Z/125"
    sigma: "c + 2 + 50*(b + c)"
    tau: "b - 2 - 50*(b + c)"
- family: "A3"
  parameters: {p: 5, x: 3}
  size: 125
  order: 125
  level: 2
  additive_type: [125]
  formulas:
    set: "Z/125"
    sigma: "c + 3 - 50*(b + c)"
    tau: "b - 3 + 50*(b + c)"
- family: "A3"
  parameters: {p: 5, x: 4}
  size: 125
  order: 125
  level: 2
  additive_type: [125]
  formulas:
    set: "Z/125"
    sigma: "c + 4 - 25*(b + c)"
    tau: "b - 4 + 25*(b + c)"
- family: "A3"
  parameters: {p: 7, x: 1}
  size: 343
  order: 343
  level: 2
  additive_type: [343]
  formulas:
    set: "Z/343"
    sigma: "c + 1 + 49*(b + c)"
    tau: "b - 1 - 49*(b + c)"
- family: "A3"
  parameters: {p: 7, x: 2}
  size: 343
  order: 343
  level: 2
  additive_type: [343]
  formulas:
    set: "Z/343"
    sigma: "c + 2 + 98*(b + c)"
    tau: "b - 2 - 98*(b + c)"
- family: "A3"
  parameters: {p: 7, x: 3}
  size: 343
  order: 343
  level: 2
  additive_type: [343]
  formulas:
    set: "Z/343"
    sigma: "c + 3 + 147*(b + c)"
    tau: "b - 3 - 147*(b + c)"
- family: "A3"
  parameters: {p: 7, x: 4}
  size: 343
  order: 343
  level: 2
  additive_type: [343]
  formulas:
    set: "Z/343"
    sigma: "c + 4 - 147*(b + c)"
    tau: "b - 4 + 147*(b + c)"
- family: "A3"
  parameters: {p: 7, x: 5}
  size: 343
  order: 343
  level: 2
  additive_type: [343]
  formulas:
    set: "Z/343"
    sigma: "c + 5 - 98*(b + c)"
    tau: "b - 5 + 98*(b + c)"
- family: "A3"
  parameters: {p: 7, x: 6}
  size: 343
  order: 343
  level: 2
  additive_type: [343]
  formulas:
    set: "Z/343"
    sigma: "c + 6 - 49*(b + c)"
    tau: "b - 6 + 49*(b + c)"
count: 12
