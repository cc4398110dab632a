# The package's functions, and the way from the program's records to the
# objects of YangBaxter.

P3SOLS.notComputed := "not computed";

P3SOLS.KeepLabel := function(object, record, key)
  if IsBound(record.(key))
      and not record.(key) in [fail, P3SOLS.notComputed] then
    SetP3Label(object, record.(key));
  fi;
  return object;
end;

# What YB(sigma, tau) returns, without its test of every triple: the program
# writes only solutions.
P3SOLS.Solution := function(record)
  local solution;
  solution := Objectify(YBType, rec());
  SetSize(solution, Length(record.sigma));
  SetLMatrix(solution, MakeImmutable(record.sigma));
  SetRMatrix(solution, MakeImmutable(record.tau));
  SetIsInvolutive(solution, true);
  SetIsNonDegenerate(solution, true);
  return P3SOLS.KeepLabel(solution, record, "label");
end;

# GAP multiplies permutations from left to right, so an element acts by its
# column.
P3SOLS.Brace := function(record)
  local pairs;
  pairs := List([record.add, record.mul],
                table -> List(TransposedMat(table), PermList));
  return P3SOLS.KeepLabel(Skewbrace(TransposedMat(pairs)), record, "brace");
end;

# The only item of a list.
P3SOLS.Only := function(list, what)
  if Length(list) <> 1 then
    P3SOLS.Fail("expected one ", what, ", but found ", String(Length(list)));
  fi;
  return list[1];
end;

# A list of results for a list of sources, and the only result for any other.
P3SOLS.ForEach := function(from, results)
  if not IsList(from) or IsString(from) and not IsEmpty(from) then
    return P3SOLS.Only(results(rec(from := from)), "solution");
  elif IsEmpty(from) then
    return [];
  fi;
  return results(rec(from := from));
end;

InstallGlobalFunction(P3Solutions,
  query -> List(P3SOLS.Ask("list", query, []).solutions, P3SOLS.Solution));

InstallGlobalFunction(P3Solution,
  label -> P3SOLS.Only(P3Solutions(rec(label := label)), "solution"));

InstallGlobalFunction(P3Braces,
  query -> List(P3SOLS.Ask("braces", query, []).braces, P3SOLS.Brace));

InstallGlobalFunction(P3Count, function(query, keys...)
  if IsEmpty(keys) then
    return Sum(P3SOLS.Ask("count", query, []), function(row)
      if IsBound(row.solutions) then
        return row.solutions;
      fi;
      return row.braces;
    end);
  fi;
  return P3SOLS.Ask("count", query,
                    ["--total", "--by", P3SOLS.Word("keys", keys)]);
end);

InstallGlobalFunction(P3Table, {query, keys} ->
  P3SOLS.Ask("list", query, ["--columns", P3SOLS.Word("keys", keys)]));

InstallGlobalFunction(P3Invariants, from ->
  P3SOLS.ForEach(from, query -> P3SOLS.Ask("inspect", query, [])));

# A row names its column by the key, also if an alias asked for it.
InstallGlobalFunction(P3Invariant, {from, key} ->
  P3SOLS.ForEach(from, query -> List(P3Table(query, key),
    row -> row.(P3SOLS.Only(RecNames(row), "key")))));

InstallGlobalFunction(P3Isomorphism, function(first, second)
  local report;
  report := P3SOLS.Call("iso", [],
    Concatenation(P3SOLS.Inputs(first), P3SOLS.Inputs(second)));
  if report.isomorphic then
    return PermList(report.map);
  fi;
  return fail;
end);

# An attribute is stored for good, so it must never be "not computed".
P3SOLS.Computed := function(label)
  if label = P3SOLS.notComputed then
    P3SOLS.Fail("the label is out of reach, and was not computed");
  fi;
  return label;
end;

InstallMethod(P3Label, "for a solution", [IsYB],
  solution -> P3SOLS.Computed(P3Invariant(solution, "label")));

InstallMethod(P3Label, "for a cycle set", [IsCycleSet],
  cycleSet -> P3SOLS.Computed(P3Invariant(cycleSet, "label")));

InstallMethod(P3Label, "for a brace", [IsSkewbrace], function(brace)
  local catalogue;
  catalogue := P3SOLS.Ask("braces", rec(from := brace, all := true), []);
  return P3SOLS.Computed(P3SOLS.Only(catalogue.braces, "brace").brace);
end);
