ReadPackage("p3sols", "lib/p3sols.gd");
