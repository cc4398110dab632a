# The method of section 4 of the paper in plain GAP, as a peer for speed: filter the automorphisms of
# the multiplicative group, then count the orbits on pairs (x, K). Element 1 is the identity.

# The λ-orbits that generate the additive group.
GeneratingOrbits := function(add, lambdas)
  return Filtered(OrbitsDomain(Group(lambdas), [1 .. Length(add)]),
    orbit -> IsTransitive(Group(List(add{orbit}, PermList)), [1 .. Length(add)]));
end;

# Those automorphisms of the group of right multiplications that keep the addition.
BraceAutomorphisms := function(add, rights, group)
  local basis, kept, candidate, image;
  basis := List(SmallGeneratingSet(Group(List(add, PermList))), shift -> 1 ^ shift);
  kept := [];
  for candidate in AutomorphismGroup(group) do
    image := a -> 1 ^ ImageElm(candidate, rights[a]);
    # Most candidates already fail on the basis, before all their images are needed.
    if ForAll(UnorderedTuples(basis, 2), t -> image(add[t[1]][t[2]]) = add[image(t[1])][image(t[2])]) then
      image := List([1 .. Length(add)], image);
      if ForAll(basis, e -> image{add[e]} = add[image[e]]{image}) then
        Add(kept, PermList(image));
      fi;
    fi;
  od;
  return SmallGeneratingSet(Group(kept));
end;

CountSolutions := function(add, mul)
  local n, lambdas, orbits, rights, group, moves, pairs, orbit, x, subgroup, act;
  n := Length(add);
  lambdas := List([1 .. n], a -> PermList(mul[a]) / PermList(add[a]));
  orbits := GeneratingOrbits(add, lambdas);
  if IsEmpty(orbits) then return 0; fi;
  rights := List(TransposedMat(mul), PermList);
  group := Group(SmallGeneratingSet(Group(rights)));
  # A move is its effect on x and its effect on the elements of K.
  moves := List(BraceAutomorphisms(add, rights, group), map -> DirectProductElement([map, map]));
  Append(moves, List(List(GeneratorsOfGroup(group), g -> 1 ^ g),
    b -> DirectProductElement([lambdas[b], PermList(mul[b]) / rights[b]])));
  pairs := [];
  for orbit in OrbitsDomain(Group(List(moves, move -> move[1])), Union(orbits)) do
    x := orbit[1];
    for subgroup in AllSubgroups(Subgroup(group, rights{Filtered([1 .. n], b -> x ^ lambdas[b] = x)})) do
      if IsTrivial(Core(group, subgroup)) then
        AddSet(pairs, [x, Set(Orbit(subgroup, 1))]);
      fi;
    od;
  od;
  act := {pair, move} -> [pair[1] ^ move[1], OnSets(pair[2], move[2])];
  return Length(Orbits(Group(moves), pairs, act));
end;

# Prints the number of solutions of a list of braces [add, mul], and the milliseconds taken.
TimeSolutions := function(braces)
  local start, count;
  start := Runtime();
  count := Sum(braces, tables -> CountSolutions(tables[1], tables[2]));
  Print(count, " ", Runtime() - start, "\n");
end;
