gap> SetInfoLevel(InfoP3sols, 0);

# The objects pass the checks that were skipped, and YangBaxter finds in them
# what the program says.
gap> query := rec(order := [2 .. 16]);;
gap> ours := P3Solutions(query);;
gap> checked := List(ours, s -> YB(LMatrix(s), RMatrix(s)));;
gap> Length(checked) = P3Count(query) and Length(checked) > 100;
true
gap> ForAll(checked, s -> IsInvolutive(s) and IsNonDegenerate(s) and IsIndecomposable(s));
true
gap> List(P3Table(query, ["order", "level", "dehornoy_class", "group_nilpotent"]),
>      row -> [row.order, row.level, row.dehornoy_class, row.group_nilpotent])
>    = List(ours, s -> [Size(IYBGroup(s)), MultipermutationLevel(s), DehornoyClass(s),
>      IsNilpotent(IYBGroup(s))]);
true
gap> P3Invariant(checked, "label") = List(ours, P3Label);
true

# Solutions of a size are the indecomposable ones of the library. Exchanging
# sigma and tau, or the two conventions for cycle sets, would change four of them.
gap> six := P3Solutions(rec(size := 6));;
gap> library := List([1 .. NrSmallIYB(6)], k -> SmallIYB(6, k));;
gap> numbers := List(six, s -> IdYB(s)[2]);;
gap> SortedList(numbers) = PositionsProperty(library, IsIndecomposable);
true
gap> List(library{numbers}, P3Label) = List(six, P3Label);
true
gap> List(numbers, k -> P3Label(SmallCycleSet(6, k))) = List(six, P3Label);
true

# With all := true they are the whole library, and a group may be intransitive.
gap> SortedList(List(P3Solutions(rec(size := 4, all := true)), s -> IdYB(s)[2])) = [1 .. NrSmallIYB(4)];
true
gap> Sum(ConjugacyClassesSubgroups(SymmetricGroup(5)),
>      class -> P3Count(rec(group := Representative(class), size := 5, all := true))) = NrSmallIYB(5);
true

# Each transitive group gets its own solutions.
gap> byGroup := List([1 .. NrTransitiveGroups(6)], k -> P3Solutions(rec(group := TransitiveGroup(6, k))));;
gap> ForAll([1 .. Length(byGroup)], k -> ForAll(byGroup[k], s -> TransitiveIdentification(IYBGroup(s)) = k));
true
gap> SortedList(List(Concatenation(byGroup), P3Label)) = Set(six, P3Label);
true

# An isomorphism goes from the first to the second.
gap> s := P3Solution("27.9.5");; g := (1,2,3,4,5,6,7)(8,9);;
gap> renamed := perms -> Permuted(OnTuples(perms, g), g);;
gap> t := Permutations2YB(renamed(LPerms(s)), renamed(RPerms(s)));;
gap> f := P3Isomorphism(s, t);;
gap> ForAll(Tuples([1 .. 9], 2), xy -> OnTuples(Evaluate(s, xy), f) = Evaluate(t, OnTuples(xy, f)));
true
gap> [P3Label(t), P3Isomorphism(t, "27.9.6"), P3Isomorphism(s, TrivialYB(2))];
[ "27.9.5", fail, fail ]

# Braces, in both directions.
gap> twelve := P3Braces(rec(order := 12, all := true));;
gap> numbers := List(twelve, b -> IdBrace(b)[2]);;
gap> SortedList(numbers) = [1 .. NrSmallBraces(12)];
true
gap> List(numbers, k -> P3Label(SmallBrace(12, k))) = List(twelve, P3Label);
true
gap> Set(twelve, P3Label) = Union([fail], P3Invariant(P3Solutions(rec(order := 12)), "brace"));
true
gap> IdBrace(P3Braces(rec(label := "8.4.1"))[1]) = IdBrace(IYBBrace(P3Solution("8.4.1")));
true

# Every invariant that a report has can be asked for by its key.
gap> report := P3Invariants("8.4.1");;
gap> keys := Difference(RecNames(report), ["formulas", "isomorphism", "source"]);;
gap> Length(keys) > 20 and ForAll(keys, key -> P3Invariant("8.4.1", key) = report.(key));
true
gap> P3Invariant("8.4.1", "additive");
[ 2, 2, 2 ]

# Generators are permutations, also those of the trivial group.
gap> List(P3Table(query, "generators"), r -> Group(r.group_generators)) = List(ours, s -> Group(LPerms(s)));
true
gap> [P3Invariant("1.1.1", "group_generators"), P3Invariant("2.2.1", "dual.generators")];
[ [ () ], [ (1,2) ] ]
gap> P3Invariant(ours, "group_dihedral") = List(ours, s -> IsDihedralGroup(IYBGroup(s)));
true

# The smallest and the largest cases.
gap> [P3Solutions(rec(order := 8, where := "size = 3")), P3Invariant([], "level")];
[ [  ], [  ] ]
gap> P3Count(rec(order := 8, where := "size = 3"));
0
gap> [LMatrix(P3Solution("1.1.1")), P3Count(rec(group := Group(()))), P3Count(rec(size := 4, level := fail))];
[ [ [ 1 ] ], 1, 2 ]
gap> p := 2 ^ 127 - 1;;
gap> P3Table(rec(p := p, family := "A1"), "size") = [rec(size := p ^ 3)];
true
gap> SetInfoLevel(InfoP3sols, 1);
