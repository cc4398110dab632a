# A call leaves the user's variables, and no files.
gap> catalogue := 1;; solutions := 2;; report := 3;; braces := 4;;
gap> s := P3Solution("4.4.1");; P3Invariants(s);; P3Braces(rec(from := s));;
gap> [catalogue, solutions, report, braces, IsBound(TablesOnly)];
[ 1, 2, 3, 4, false ]
gap> Difference(DirectoryContents(P3SOLS.folder), [".", ".."]);
[  ]

# No shell sees an argument, and a name stays a name.
gap> folder := DirectoryTemporary();;
gap> name := Filename(folder, "a 'b' \"c\" $HOME `d`; e*;;.g");;
gap> FileString(name, "YB([[2,1],[2,1]], [[2,1],[2,1]]);\n");;
gap> P3Invariants(name).source.file = name;
true
gap> P3Invariant([name, s, "8.4.1"], "size");
[ 2, 4, 4 ]
gap> P3Count(rec(order := 8, where := "size > 4"));
11

# Failures become errors, with the program's message.
gap> MakeReadWriteGlobal("ERROR_OUTPUT");
gap> FailsWith := function(words, call, arguments...)
>      local message, usual, succeeded;
>      message := "";
>      usual := ERROR_OUTPUT;
>      ERROR_OUTPUT := OutputTextString(message, true);
>      SetPrintFormattingStatus(ERROR_OUTPUT, false);
>      succeeded := CALL_WITH_CATCH(call, arguments)[1];
>      ERROR_OUTPUT := usual;
>      if succeeded or PositionSublist(message, words) = fail then
>        Print("expected an error with other words than: ", message, "\n");
>      fi;
>    end;;
gap> FailsWith("cannot read --help", P3Count, rec(from := "--help"));
gap> FailsWith("the nearest is level", P3Invariant, s, "levle");
gap> FailsWith("level >", P3Count, rec(order := 8, where := "level >"));
gap> FailsWith("leave it out", P3Count, rec(order := 8, indecomposable := false));
gap> FailsWith("'--order'", P3Solutions, rec(oder := 8));
gap> FailsWith("no solution has the label 8.4.3", P3Solution, "8.4.3");
gap> FailsWith("not transitive", P3Solutions, rec(group := Group((1,2), (3,4))));
gap> FailsWith("not involutive", P3Label, LyubashenkoYB(3, (1,2,3), ()));
gap> FailsWith("p3sols: <input>", P3Isomorphism, s, LyubashenkoYB(3, (1,2,3), ()));
gap> FailsWith("skew brace", P3Label, TrivialSkewbrace(SymmetricGroup(3)));
gap> FailsWith("words that it does not say", P3Solutions, 8);
expected an error with other words than: Error, p3sols: a query is a record, such as rec(size := 8)


# What the package itself refuses.
gap> P3Solutions(8);
Error, p3sols: a query is a record, such as rec(size := 8)
gap> P3Solutions(rec(size := 8, from := []));
Error, p3sols: an empty list or name is no source of solutions
gap> P3Solutions(rec(group := CyclicGroup(4)));
Error, p3sols: the value of group must be a string, an integer, a list of thos\
e, a permutation group, true, false or fail
gap> P3Invariant(5, "size");
Error, p3sols: expected a solution, a cycle set or a brace, not 5
gap> P3Count(rec(order := 8, where := "simple\000 and latin"));
Error, p3sols: an argument cannot hold the character \000
gap> P3Solution("8.4.1,8.4.2");
Error, p3sols: expected one solution, but found 2

# A program that is missing, or dies.
gap> program := UserPreference("p3sols", "Program");;
gap> SetUserPreference("p3sols", "Program", "./missing");
gap> FailsWith("cannot find the program ./missing", P3Count, rec(order := 8));
gap> MakeReadOnlyGlobal("ERROR_OUTPUT");
gap> name := Filename(folder, "dies");;
gap> FileString(name, "#!/bin/sh\necho half way >&2\nkill -KILL $$\n");; IO_chmod(name, 448);;
gap> SetUserPreference("p3sols", "Program", name);
gap> P3Count(rec(order := 8));
#I  half way
Error, p3sols: the program ended abnormally, with wait status 9
gap> SetUserPreference("p3sols", "Program", program);
