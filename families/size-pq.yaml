# Every indecomposable solution of size pq, for primes p ≠ q, as a cycle set b·c = σ_b⁻¹(c).
# A class may have several members. Other primes: p3sols count size-pq.yaml --let p=3 --let q=5
- name: cyclic
  set: Z/pq
  sigma_inverse: c + 1
  let: {p: 2, q: 3}
  such_that: [p is prime, q is prime, p != q]
- name: over Z/q
  set: Z/q x Z/p
  sigma_inverse: (c1 + 1, c2 + f(c1 - b1))
  let: {p: 2, q: 3, f: Z/q -> Z/p}
  such_that: [p is prime, q is prime, p != q, f is not constant]
- name: over Z/p
  set: Z/p x Z/q
  sigma_inverse: (c1 + 1, c2 + f(c1 - b1))
  let: {p: 2, q: 3, f: Z/p -> Z/q}
  such_that: [p is prime, q is prime, p != q, f is not constant]
