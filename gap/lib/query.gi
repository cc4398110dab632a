# From GAP's values to the program's arguments. Any key becomes an option, so
# the package serves whatever the program offers.

# An object as the statement that the program reads. Naming the constructor
# leaves no doubt about what a matrix means.
P3SOLS.Statement := function(object)
  local parts;
  if IsYB(object) then
    parts := ["YB(", String(LMatrix(object)), ", ", String(RMatrix(object))];
  elif IsCycleSet(object) then
    parts := ["CycleSet(", String(MatrixOfCycleSet(object))];
  elif IsSkewbrace(object) then
    parts := ["Skewbrace(", String(TransposedMat(
      [SkewbraceAList(object), SkewbraceMList(object)]))];
  else
    P3SOLS.Fail("expected a solution, a cycle set or a brace, not ",
                ViewString(object));
  fi;
  return Concatenation(Concatenation(parts), ");\n");
end;

# The inputs for P3SOLS.Call: from a file name, a label, an object, or a list.
P3SOLS.Inputs := function(from)
  if IsList(from) and IsEmpty(from) then
    P3SOLS.Fail("an empty list or name is no source of solutions");
  elif IsString(from) then
    return [UserHomeExpand(from)];
  elif not IsList(from) then
    return [[from]];
  elif ForAny(from, IsString) then
    return Concatenation(List(from, P3SOLS.Inputs));
  fi;
  return [from];
end;

P3SOLS.Word := function(key, value)
  if IsString(value) then
    return value;
  elif IsInt(value) or IsPerm(value) then
    return String(value);
  elif value = fail then
    return "none";
  elif IsPermGroup(value) and IsTrivial(value) then
    return "()";
  elif IsPermGroup(value) then
    return P3SOLS.Word(key, GeneratorsOfGroup(value));
  elif IsDenseList(value) and not ForAny(value, IsGroup) then
    return JoinStringsWithSeparator(
      List(value, item -> P3SOLS.Word(key, item)), ",");
  fi;
  P3SOLS.Fail("the value of ", key, " must be a string, an integer, a list of ",
              "those, a permutation group, true, false or fail");
end;

# The results of a verb for a query, with further options of the caller's.
P3SOLS.Ask := function(verb, query, further)
  local options, inputs, key, flag;
  if not IsRecord(query) then
    P3SOLS.Fail("a query is a record, such as rec(size := 8)");
  fi;
  options := ShallowCopy(further);
  inputs := [];
  for key in Set(RecNames(query)) do
    flag := Concatenation("--", ReplacedString(key, "_", "-"));
    if key = "from" then
      inputs := P3SOLS.Inputs(query.from);
    elif IsIdenticalObj(query.(key), true) then
      Add(options, flag);
    elif key = "indecomposable" and IsIdenticalObj(query.(key), false) then
      P3SOLS.Fail("indecomposable := false may mean no filter, or the ",
                  "opposite one: leave it out, or write ",
                  "where := \"not indecomposable\"");
    elif key in ["let", "such_that"] and IsList(query.(key))
        and ForAll(query.(key), IsString) then
      Append(options,
             List(query.(key), text -> Concatenation(flag, "=", text)));
    elif not IsIdenticalObj(query.(key), false) then
      # Joined to its flag, a value cannot be taken for another option.
      Add(options, Concatenation(flag, "=", P3SOLS.Word(key, query.(key))));
    fi;
  od;
  return P3SOLS.Call(verb, options, inputs);
end;
