// An atlas of all solutions: its words, and orbits as relatives.
import assert from "node:assert/strict";
import { test } from "node:test";
import { click, described, go, open, photograph, records, run, shows, texts } from "./harness.js";

run("atlas", "--size", "1..6", "--all", "-o", "all");

test("the overview and the list count all solutions, and call none of them indecomposable", async () => {
  const page = await open("all", "");
  await shows(page, "#completeness", "complete for: All solutions of size 1–6, one of each isomorphism class. It has 714 solutions.");
  await shows(page, "#meaning", "Each row counts all solutions of its size.");
  assert.doesNotMatch((await texts(page, "main")).join(), /indecomposable/i);
  await photograph(page, "all-overview");
  await click(page, "#counts a", "595");
  await shows(page, "#matches", "595 solutions");
  await photograph(page, "all-list");
});

test("a decomposable solution leads to its orbits, and an indecomposable one has none", async () => {
  const [{ fingerprint }] = records("list", "--size", "6", "--all", "--where", "orbits = [4, 1, 1] and not multipermutation", "--columns", "fingerprint");
  run("list", "--size", "6", "--all", "--where", `fingerprint = "${fingerprint}"`, "-o", "one.yaml");
  const { label } = records("apply", "orbits", "one.yaml", "--columns", "label,size").find(({ size }) => size === 4);
  const page = await open("all", fingerprint);
  assert.equal((await described(page, "#relatives")).orbits, `${label}1.1.1on 2 orbits`);
  await photograph(page, "all-solution");
  await go(page, label);
  assert.equal((await described(page, "#relatives")).orbits, undefined);
});
