# Runs the tests in this folder and the examples of the manual, and then ends
# GAP with status 0 if all pass.
LoadPackage("p3sols", false);
# IdBrace would remark on its own speed.
SetInfoLevel(InfoPerformance, 0);

CallFuncList(function()
  local manual, examples;
  manual := ExtractExamples(DirectoriesPackageLibrary("p3sols", "doc")[1],
                            "p3sols.xml", [], "Single");
  Assert(0, not IsEmpty(manual));
  examples := Filename(DirectoryTemporary(), "manual.tst");
  FileString(examples, Concatenation(List(manual, part -> part[1][1])));
  TestDirectory(
    Concatenation(DirectoriesPackageLibrary("p3sols", "tst"), [examples]),
    rec(exitGAP := true,
        testOptions := rec(compareFunction := "uptowhitespace")));
end, []);
