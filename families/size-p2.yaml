# Every indecomposable solution of size p², for a prime p, as a cycle set b·c = σ_b⁻¹(c), after
# Dietzel, Properzi and Trappeniers, Comm. Algebra 53 (2025).
# A class may have several members. Another prime: p3sols count size-p2.yaml --let p=5
- name: cyclic
  set: Z/p^2
  sigma_inverse: c + 1
  let: {p: 3}
  such_that: p is prime
- name: level 2
  set: Z/p x Z/p
  sigma_inverse: (c1 + 1, c2 + s[c1 = 0] + f(c1 - b1))
  let: {p: 3, s: 0..p-1, f: Z/p -> Z/p}
  such_that: [p is prime, f is not constant, f(0) = 0]
- name: irretractable
  set: Z/p x Z/p
  sigma_inverse: (α(c1 + b2), α(c2 + f(c1 - b1)))
  let: {p: 3, α: 1..p-1, f: Z/p -> Z/p}
  such_that:
    - p is prime
    - f is not constant
    - f(-t) = f(t) for t in Z/p
    - f(αt) = αf(t) for t in Z/p
