ReadPackage("p3sols", "lib/program.gi");
ReadPackage("p3sols", "lib/query.gi");
ReadPackage("p3sols", "lib/p3sols.gi");
