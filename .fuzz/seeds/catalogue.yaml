format: "p3sols catalogue"
version: 1
solutions:
- sigma:
  - &r [0, 1]
  - *r
  tau:
  - - 0
    - 1
  - [0, 1]
count: 1
