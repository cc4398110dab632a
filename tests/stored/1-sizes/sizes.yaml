format: "p3sols catalogue"
version: 1
contents: "solutions"
description: "Indecomposable solutions of size 4..5, one of each isomorphism class"
complete_for: {size: "4..5"}
solutions:
- label: "4.4.1"
  size: 4
  order: 4
  level: 2
  additive_type: [4]
  fingerprint: "f5f1be7d32cc1cbce9583670379f7f16"
  sigma:
  - [1, 0, 3, 2]
  - [2, 3, 0, 1]
  - [2, 3, 0, 1]
  - [1, 0, 3, 2]
  tau:
  - [2, 3, 0, 1]
  - [1, 0, 3, 2]
  - [1, 0, 3, 2]
  - [2, 3, 0, 1]
- label: "4.4.2"
  size: 4
  order: 4
  level: 1
  additive_type: [4]
  fingerprint: "2e5c56ba8f1b70e732a00c16fd12a179"
  sigma:
  - [1, 2, 3, 0]
  - [1, 2, 3, 0]
  - [1, 2, 3, 0]
  - [1, 2, 3, 0]
  tau:
  - [3, 0, 1, 2]
  - [3, 0, 1, 2]
  - [3, 0, 1, 2]
  - [3, 0, 1, 2]
- label: "4.4.3"
  size: 4
  order: 4
  level: 2
  additive_type: [2, 2]
  fingerprint: "5f1eede86f06e7b97d202aef20cd6c7c"
  sigma:
  - [1, 3, 0, 2]
  - [2, 0, 3, 1]
  - [2, 0, 3, 1]
  - [1, 3, 0, 2]
  tau:
  - [1, 3, 0, 2]
  - [2, 0, 3, 1]
  - [2, 0, 3, 1]
  - [1, 3, 0, 2]
- label: "8.4.1"
  size: 4
  order: 8
  level: null
  additive_type: [2, 2, 2]
  fingerprint: "9c7fe40cfc665ffad86f549d471b4850"
  sigma:
  - [1, 2, 3, 0]
  - [2, 1, 0, 3]
  - [0, 3, 2, 1]
  - [3, 0, 1, 2]
  tau:
  - [2, 3, 1, 0]
  - [0, 1, 3, 2]
  - [1, 0, 2, 3]
  - [3, 2, 0, 1]
- label: "8.4.2"
  size: 4
  order: 8
  level: null
  additive_type: [2, 4]
  fingerprint: "4b8581baebfa8c6f8491f1563ca42566"
  sigma:
  - [1, 3, 0, 2]
  - [2, 0, 3, 1]
  - [0, 2, 1, 3]
  - [3, 1, 2, 0]
  tau:
  - [1, 2, 3, 0]
  - [3, 0, 1, 2]
  - [2, 1, 0, 3]
  - [0, 3, 2, 1]
- label: "5.5.1"
  size: 5
  order: 5
  level: 1
  additive_type: [5]
  fingerprint: "b9d429c7a5a88dd371e2838cbf17b298"
  sigma:
  - [1, 2, 3, 4, 0]
  - [1, 2, 3, 4, 0]
  - [1, 2, 3, 4, 0]
  - [1, 2, 3, 4, 0]
  - [1, 2, 3, 4, 0]
  tau:
  - [4, 0, 1, 2, 3]
  - [4, 0, 1, 2, 3]
  - [4, 0, 1, 2, 3]
  - [4, 0, 1, 2, 3]
  - [4, 0, 1, 2, 3]
count: 6
