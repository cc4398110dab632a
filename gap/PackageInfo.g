SetPackageInfo(rec(
  PackageName := "p3sols",
  Subtitle := "Indecomposable involutive solutions of the Yang-Baxter equation",
  Version := "1.0.0",
  Date := "25/12/2026",
  License := "MIT OR Apache-2.0",
  Status := "other",
  AbstractHTML := "Lists, counts and identifies solutions, by calling p3sols.",
  # GAP demands these four addresses. The package has none of its own, so they
  # lie in the domain that is reserved for those that lead nowhere.
  PackageWWWHome := "https://p3sols.invalid/",
  README_URL := "https://p3sols.invalid/README.md",
  PackageInfoURL := "https://p3sols.invalid/PackageInfo.g",
  ArchiveURL := "https://p3sols.invalid/p3sols",
  ArchiveFormats := ".tar.gz",
  PackageDoc := rec(
    BookName := "p3sols",
    ArchiveURLSubset := ["doc"],
    HTMLStart := "doc/chap0.html",
    PDFFile := "doc/manual.pdf",
    SixFile := "doc/manual.six",
    LongTitle := ~.Subtitle),
  Dependencies := rec(
    GAP := ">= 4.12",
    # Before 0.10.4, YangBaxter's DehornoyClass is wrong.
    NeededOtherPackages := [["YangBaxter", ">= 0.10.4"], ["IO", ">= 4.7"]],
    SuggestedOtherPackages := [],
    ExternalConditions := ["the program p3sols"]),
  # The program is looked for at each call, which can say what is missing.
  AvailabilityTest := ReturnTrue,
  BannerString := Concatenation("p3sols ", ~.Version, ": ", ~.Subtitle, "\n"),
  TestFile := "tst/testall.g",
  Keywords := ["Yang-Baxter equation", "brace", "cycle set"]));
