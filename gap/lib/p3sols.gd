# What the package offers. doc/p3sols.xml describes each name.

DeclareGlobalFunction("P3Solutions");
DeclareGlobalFunction("P3Solution");
DeclareGlobalFunction("P3Braces");
DeclareGlobalFunction("P3Count");
DeclareGlobalFunction("P3Table");
DeclareGlobalFunction("P3Invariant");
DeclareGlobalFunction("P3Invariants");
DeclareGlobalFunction("P3Isomorphism");
DeclareAttribute("P3Label", IsObject);

DeclareInfoClass("InfoP3sols");
SetInfoLevel(InfoP3sols, 1);

DeclareUserPreference(rec(
  package := "p3sols",
  name := "Program",
  description := ["The program p3sols: a path, or a name to find on the PATH."],
  default := "p3sols",
  check := IsString));

# The functions that only the package itself calls.
BindGlobal("P3SOLS", rec());
