format: "p3sols catalogue"
version: 1
contents: "solutions"
description: "Indecomposable solutions with a permutation brace of order p^3 (p = 3 or 5 or 7, family = A2), one of each isomorphism class"
complete_for: {p: [3, 5, 7], family: "A2"}
general:
  notation: "lambda is lambda_b(c), sigma is sigma_b(c), tau is tau_c(b); b = (b1, b2, ...)"
  forms:
  - family: "A2"
    size: "p^3"
    level: 3
    classes: "p - 1"
    ranges: ["1 <= x <= p - 1"]
    brace: "Z/p^3"
    lambda: "c*(1 + p*b)"
    generator: "x"
    set: "Z/p^3"
    sigma: "c + x + p*x*(b + c) + p^2*x*b*c"
    tau: "b - x - p*x*(b + c) - p^2*x*(b - x)*(c + x)"
solutions:
- family: "A2"
  parameters: {p: 3, x: 1}
  size: 27
  order: 27
  level: 3
  additive_type: [27]
  formulas:
    set: "Z/27"
    sigma: "c + 1 + 3*(b + c) + 9*b*c"
    tau: "b - 1 - 3*(b + c) - 9*(b - c + b*c - 1)"
- family: "A2"
  parameters: {p: 3, x: 2}
  size: 27
  order: 27
  level: 3
  additive_type: [27]
  formulas:
    set: "Z/27"
    sigma: "c + 2 + 6*(b + c) - 9*b*c"
    tau: "b - 2 - 6*(b + c) - 9*(b - c - b*c + 1)"
- family: "A2"
  parameters: {p: 5, x: 1}
  size: 125
  order: 125
  level: 3
  additive_type: [125]
  formulas:
    set: "Z/125"
    sigma: "c + 1 + 5*(b + c) + 25*b*c"
    tau: "b - 1 - 5*(b + c) - 25*(b - c + b*c - 1)"
- family: "A2"
  parameters: {p: 5, x: 2}
  size: 125
  order: 125
  level: 3
  additive_type: [125]
  formulas:
    set: "Z/125"
    sigma: "c + 2 + 10*(b + c) + 50*b*c"
    tau: "b - 2 - 10*(b + c) + 25*(b - c - 2*b*c - 2)"
- family: "A2"
  parameters: {p: 5, x: 3}
  size: 125
  order: 125
  level: 3
  additive_type: [125]
  formulas:
    set: "Z/125"
    sigma: "c + 3 + 15*(b + c) - 50*b*c"
    tau: "b - 3 - 15*(b + c) + 25*(b - c + 2*b*c + 2)"
- family: "A2"
  parameters: {p: 5, x: 4}
  size: 125
  order: 125
  level: 3
  additive_type: [125]
  formulas:
    set: "Z/125"
    sigma: "c + 4 + 20*(b + c) - 25*b*c"
    tau: "b - 4 - 20*(b + c) - 25*(b - c - b*c + 1)"
- family: "A2"
  parameters: {p: 7, x: 1}
  size: 343
  order: 343
  level: 3
  additive_type: [343]
  formulas:
    set: "Z/343"
    sigma: "c + 1 + 7*(b + c) + 49*b*c"
    tau: "b - 1 - 7*(b + c) - 49*(b - c + b*c - 1)"
- family: "A2"
  parameters: {p: 7, x: 2}
  size: 343
  order: 343
  level: 3
  additive_type: [343]
  formulas:
    set: "Z/343"
    sigma: "c + 2 + 14*(b + c) + 98*b*c"
    tau: "b - 2 - 14*(b + c) + 49*(3*b - 3*c - 2*b*c + 1)"
- family: "A2"
  parameters: {p: 7, x: 3}
  size: 343
  order: 343
  level: 3
  additive_type: [343]
  formulas:
    set: "Z/343"
    sigma: "c + 3 + 21*(b + c) + 147*b*c"
    tau: "b - 3 - 21*(b + c) - 49*(2*b - 2*c + 3*b*c + 1)"
- family: "A2"
  parameters: {p: 7, x: 4}
  size: 343
  order: 343
  level: 3
  additive_type: [343]
  formulas:
    set: "Z/343"
    sigma: "c + 4 + 28*(b + c) - 147*b*c"
    tau: "b - 4 - 28*(b + c) - 49*(2*b - 2*c - 3*b*c - 1)"
- family: "A2"
  parameters: {p: 7, x: 5}
  size: 343
  order: 343
  level: 3
  additive_type: [343]
  formulas:
    set: "Z/343"
    sigma: "c + 5 + 35*(b + c) - 98*b*c"
    tau: "b - 5 - 35*(b + c) + 49*(3*b - 3*c + 2*b*c - 1)"
- family: "A2"
  parameters: {p: 7, x: 6}
  size: 343
  order: 343
  level: 3
  additive_type: [343]
  formulas:
    set: "Z/343"
    sigma: "c + 6 + 42*(b + c) - 49*b*c"
    tau: "b - 6 - 42*(b + c) - 49*(b - c - b*c + 1)"
count: 12
