import { expect, it } from "vitest";
import { translatePeerArguments } from "../src/cli/peer-arguments.js";

it.each([
  ["AUTO_CONFIG=false -smt2 -in", "--z3 --option=AUTO_CONFIG=false --lang=smt2 -"],
  ["-nw -v:0 -memory:0 -T:5 -t:250 f.smt2", "--z3 --total-timeout=5 --timeout=0.25 f.smt2"],
  [
    "--lang smtlib2 --incremental --tlimit 1500 --tlimit-per=100",
    "--lang=smt2 --total-timeout=1.5 --timeout=0.1",
  ],
  [
    "--produce-models --no-strict-parsing --user-pat=strict",
    "--option=produce-models=true --option=strict-parsing=false --option=user-pat=strict",
  ],
  [
    "--option rlimit=9 --model --stats --seed 3 --nonsense",
    "--option=rlimit=9 --model --stats --seed=3 --nonsense",
  ],
])("%s means %s", (given, meant) => {
  expect(translatePeerArguments(given.split(" ")).join(" ")).toBe(meant);
});
