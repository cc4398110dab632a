format: "p3sols catalogue"
version: 1
contents: "solutions"
description: "The solutions of the given formulas"
complete_for: null
solutions:
- parameters: {p: 3}
  size: 9
  order: 27
  level: 2
  formulas: {set: "Z/3 x Z/3", sigma: "(c1 + (c2 - b2)^2, c2 + 1)"}
  source: {file: "the formula", name: "p = 3"}
count: 1
