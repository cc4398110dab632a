catalogue := rec(
  format := "p3sols catalogue",
  version := 1,
  contents := "braces",
  complete_for := fail,
  braces := [
    rec(
      order := 4,
      additive_type := [2, 2],
      multiplicative_group := "Z/4",
      automorphisms := 2,
      solutions := 1,
      add := [
        [1, 2, 3, 4],
        [2, 1, 4, 3],
        [3, 4, 1, 2],
        [4, 3, 2, 1]
      ],
      mul := [
        [1, 2, 3, 4],
        [2, 3, 4, 1],
        [3, 4, 1, 2],
        [4, 1, 2, 3]
      ]
    ),
    rec(
      order := 4,
      additive_type := [4],
      multiplicative_group := "Z/4",
      automorphisms := 2,
      solutions := 1,
      add := [
        [1, 2, 3, 4],
        [2, 3, 4, 1],
        [3, 4, 1, 2],
        [4, 1, 2, 3]
      ],
      mul := [
        [1, 2, 3, 4],
        [2, 3, 4, 1],
        [3, 4, 1, 2],
        [4, 1, 2, 3]
      ]
    ),
    rec(
      order := 4,
      additive_type := [4],
      multiplicative_group := "Z/2 × Z/2",
      automorphisms := 2,
      solutions := 1,
      add := [
        [1, 2, 3, 4],
        [2, 1, 4, 3],
        [3, 4, 2, 1],
        [4, 3, 1, 2]
      ],
      mul := [
        [1, 2, 3, 4],
        [2, 1, 4, 3],
        [3, 4, 1, 2],
        [4, 3, 2, 1]
      ]
    )
  ],
  count := 3
);;
if not IsBound(TablesOnly) then
  LoadPackage("YangBaxter", false);;
  braces := List(catalogue.braces, b -> Skewbrace(List([1 .. b.order],
    k -> [PermList(b.add[k]), PermList(List(b.mul, row -> row[k]))])));;
fi;
