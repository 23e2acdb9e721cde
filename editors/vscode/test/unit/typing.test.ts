import assert from "node:assert/strict";
import { test } from "node:test";
import { finishedAbbreviation } from "../../../shared/abbreviation";
import { snippetsAt } from "../../../shared/snippets";
import { misplacedBrace } from "../../src/braces";

function typed(keys: string): string {
  let text = "";
  for (const key of keys) {
    text += key;
    const found = finishedAbbreviation(text);
    if (found) {
      text = text.slice(0, found.offset) + found.symbol + text.slice(found.offset + found.typed.length);
    }
  }
  return text;
}

for (const [keys, text = keys] of [
  ["type T = \\forall X. X \\to X \\r X \\-> X", "type T = ∀X. X → X → X → X"],
  ["query Q = \\all x. \\ex y. \\not (P x \\and Q y \\or \\bot) \\iff \\top\n", "query Q = ∀x. ∃y. ¬(P x ∧ Q y ∨ ⊥) ↔ ⊤\n"],
  ["formula A = P \\land Q \\lor \\lnot R \\rightarrow P \\leftrightarrow \\perp\n", "formula A = P ∧ Q ∨ ¬R → P ↔ ⊥\n"],
  ["formula A = P \\to \\top \\to \\bot", "formula A = P → ⊤ → ⊥"],
  ["term t : T = \\top bot. \\bottom. top"],
  ["term t : T = \\Lam X. \\lam x. x", "term t : T = ΛX. λx. x"],
  ["\\not\\not(P) \\<-> P", "¬¬(P) ↔ P"],
  ["formula A =\n  P\n  \\r Q", "formula A =\n  P\n  → Q"],
  ["term t : A \\r A = \\lambda x. x", "term t : A → A = λx. x"],
  ["term t : T = \\(f : A \\r B) r. f \\r s. r", "term t : T = \\(f : A → B) r. f \\r s. r"],
  ["term t : T = case e of { Left x \\r \\r s. x; (y, z) \\r y }", "term t : T = case e of { Left x → \\r s. x; (y, z) → y }"],
  ["term t : T = f @(a \\r b) \\or x. x", "term t : T = f @(a → b) \\or x. x"],
  ["term t : T = x\nquery Q = P \\or Q", "term t : T = x\nquery Q = P ∨ Q"],
  ["{- term t = --} type T = a \\r a", "{- term t = --} type T = a → a"],
  // A backslash that starts an abstraction stays.
  ["term t : T = \\r s. \\to x. \\all y. \\not z. \\ex w. \\and v. r"],
  ["term t : T = \\xs. (x : f \\r s. r)"],
  ["term t : T = \\total x. \\to. /\\Lambda X. \\constructor y. y"],
  ["grammar G { S ::= a \\r s. S }"],
  ["formula F = Sub (\\r s. P r)"],
  ["-- in LaTeX, \\forall x \\to y"],
  ["{- {- -} \\forall x -}"],
] as [string, string?][]) {
  test(`typing ${JSON.stringify(keys)}`, () => assert.equal(typed(keys), text));
}

for (const [text, words] of [
  ["f", "formula"],
  ["type T = a\nd", "def data"],
  ["-- a note\nt", "type term"],
  ['import "prelude"\nq', "query"],
  ["term t : T = \\e. c", "case"],
  ["term t : T = \\e. (l", "let"],
  ["type T = a -> d", ""],
  ["formula A = Q -> f", ""],
  ["type T = a ->\nd", ""],
  ["type T = a\n  d", ""],
  ["type T = forall a. c", ""],
  ["term t : T = \\c", ""],
  ["term t : T = f c", ""],
  ["{- a note\nd", ""],
  ["-- d", ""],
] as const) {
  test(`snippets after ${JSON.stringify(text)}`, () => {
    assert.equal(snippetsAt(text).snippets.map(({ word }) => word).join(" "), words);
  });
}

for (const [text, line] of [
  ["term t : T =\n  case e of {\n    Left x -> x\n    }", "  }"],
  ["grammar G {\n  S ::= a {- { -} -- {\n  }", "}"],
  ["  case e of {\n    A -> case f of { B -> x }\n}", "  }"],
  ["  case e of {\n    A -> x\n  }", undefined],
  ["  case e of {\n    A -> x }", undefined],
  ["{- {\n  }", undefined],
] as const) {
  test(`the brace in ${JSON.stringify(text)}`, () => assert.equal(misplacedBrace(text)?.symbol, line));
}
