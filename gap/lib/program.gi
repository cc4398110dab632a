# Running the program. Its arguments go to it directly, never through a shell.
# Its results come back in a file, and its messages through a pipe.

P3SOLS.Fail := function(message...)
  ErrorNoReturn(Concatenation("p3sols: ", Concatenation(message)));
end;

P3SOLS.Program := function()
  local name, path;
  name := UserPreference("p3sols", "Program");
  path := IO_FindExecutable(UserHomeExpand(name));
  if path = fail or IsDirectoryPath(path) then
    P3SOLS.Fail("cannot find the program ", name, "; put it on the PATH, or ",
                "call SetUserPreference(\"p3sols\", \"Program\", <path>)");
  fi;
  return path;
end;

# A new file name. The folder is made again in a saved workspace, and the
# process number keeps forked copies of GAP apart.
P3SOLS.filesNamed := 0;
P3SOLS.NewFileName := function()
  if not IsBound(P3SOLS.folder)
      or not IsDirectoryPath(Filename(P3SOLS.folder, "")) then
    P3SOLS.folder := DirectoryTemporary();
  fi;
  P3SOLS.filesNamed := P3SOLS.filesNamed + 1;
  return Filename(P3SOLS.folder, Concatenation(
    String(IO_getpid()), "-", String(P3SOLS.filesNamed), ".g"));
end;

# Passes notes and progress on as they come, and returns the error, if any,
# without the advice on usage that follows it.
P3SOLS.ReadMessages := function(stream)
  local line, complaint;
  line := IO_ReadLine(stream);
  while line <> fail and line <> "" and not StartsWith(line, "error: ") do
    Info(InfoP3sols, 1, Chomp(line));
    line := IO_ReadLine(stream);
  od;
  if line = fail or line = "" then
    return fail;
  fi;
  complaint := Concatenation(line{[Length("error: ") + 1 .. Length(line)]},
                             IO_ReadUntilEOF(stream));
  return JoinStringsWithSeparator(
    Filtered(SplitString(complaint, "\n"), text -> text <> ""
      and not StartsWith(text, "Usage:")
      and not StartsWith(text, "For more information")), "\n");
end;

# Runs the program to its end. Returns its complaint, or fail if it has none.
P3SOLS.Execute := function(arguments)
  local child, complaint, ending;
  if ForAny(arguments, word -> '\000' in word) then
    return "an argument cannot hold the character \\000";
  fi;
  Info(InfoP3sols, 2, arguments);
  child := IO_Popen3(P3SOLS.Program(), List(arguments, CopyToStringRep));
  if child = fail then
    return "cannot start the program";
  fi;
  IO_Close(child.stdin);
  complaint := P3SOLS.ReadMessages(child.stderr);
  IO_Close(child.stderr);
  # Closing this would wait for the child too, and drop its exit status.
  Unbind(child.stdout!.dowaitpid);
  IO_Close(child.stdout);
  ending := IO_WaitPid(child.pid, true);
  # Status 1 without a complaint is a mathematical no, which has its results.
  if complaint = fail and not ending.status in [0, 256] then
    return Concatenation("the program ended abnormally, with wait status ",
                         String(ending.status));
  fi;
  return complaint;
end;

# The value of the first assignment in a file of the program. Reading the file
# would overwrite the user's variables, and run the slow checks after it.
P3SOLS.FirstValue := function(text)
  return EvalString(text{[PositionSublist(text, ":=") + 2 ..
                          PositionSublist(text, ";;\n") - 1]});
end;

# The results of a verb. Each input is a file name, a label, or a list of
# objects, which is handed over in a file.
P3SOLS.Call := function(verb, options, inputs)
  local result, written, names, complaint, text, name;
  result := P3SOLS.NewFileName();
  written := [result];
  names := List(inputs, function(input)
    if IsString(input) then
      return input;
    fi;
    text := Concatenation(List(input, P3SOLS.Statement));
    Add(written, P3SOLS.NewFileName());
    if FileString(Last(written), text) <> Length(text) then
      P3SOLS.Fail("cannot write ", Last(written));
    fi;
    return Last(written);
  end);
  complaint := P3SOLS.Execute(Concatenation(
    [verb, "--format=gap", "--output", result], options, ["--"], names));
  text := StringFile(result);
  Perform(Filtered(written, IsExistingFile), RemoveFile);
  if complaint <> fail then
    for name in Difference(written, [result]) do
      complaint := ReplacedString(complaint, name, "<input>");
    od;
    P3SOLS.Fail(complaint);
  elif text = fail then
    P3SOLS.Fail("the program wrote no results");
  fi;
  return P3SOLS.FirstValue(text);
end;
