-- Proving by steps, key by key: moving among holes, typing over one, and taking an edit back.
local editor = require("editor")
local test, equal = require("person"), editor.equal

local explorer = "posexplorer"
local twice = "term t : (a -> a) -> a -> a -> a = ?"

test("]h and [h go round the holes, and typing replaces the one that is selected", function(person)
  person:opens({ "-- a ? in a comment", [[term s : 𝔸 -> (𝔸, 𝔸) = \x. (?, ?)]], [[term t : B -> B = \y. ?]] })
  person:type("]h")
  person:is_on("^%?, %?%)$")
  person:type("2]h")
  person:is_on("^%?$")
  person:type("]h[h[hix<Esc>")
  person:sees("pos", "%(%?, x%)\n")
  person:type("[hix<Esc>]hi(y)<Esc>")
  person:sees("pos", "%(x, x%)\n.*\\y. %(y%)$")
  person:command("PosNextHole")
  person:is_told("no hole")
end)

test("a hole that the cursor has left is not typed over", function(person)
  person:opens({ twice })
  person:type("]hhlif <Esc>")
  person:sees("pos", "= f %?$")
end)

test("after an action the next hole is selected, and one undo takes the action back", function(person)
  person:opens({ twice })
  person:type("$")
  person:acts("^Refine")
  person:sees("pos", "\\f x y%.%s+%?$")
  local refined = person:reads("pos")
  person:type("if (f y)<Esc>")
  person:sees("pos", "\\f x y%.%s+f %(f y%)$")
  person:type("u")
  equal(person:reads("pos"), refined)
  person:type("u")
  equal(person:reads("pos"), twice)
end)

test("each step from the explorer is one undo, there and in the file, and i goes on to type", function(person)
  local start = "term t : (A -> B) -> (B -> C) -> A -> C = ?"
  person:opens({ start })
  person:command("PosExplore")
  local texts = { start }
  for _, goal in ipairs({ "%(A %-> B%) %-> [^\n]*", "C" }) do
    person:sees(explorer, "\n⊢ " .. goal .. "\n.*\nTake one step\n")
    person:type("<CR>")
    person:wait("the step", function()
      return person:reads("pos") ~= texts[#texts]
    end)
    table.insert(texts, person:reads("pos"))
  end
  person:type("u")
  equal(person:reads("pos"), texts[2])
  person:type("<C-R><C-W>pu")
  equal(person:reads("pos"), texts[2])
  person:type("<C-W>p")
  person:sees(explorer, "\n⊢ C\n")
  person:type("ig (f x)<Esc>")
  person:sees(explorer, "^t: A correct proof")
end)

test("a second press in the explorer neither repeats an edit nor complains", function(person)
  person:opens({ editor.bool, twice })
  person:command("PosExplore")
  person:sees(explorer, "Functions")
  person:type("/x y. y<CR>")
  person:bursts("<CR><CR>")
  person:sees("pos", "\nterm bool")
  person.pause()
  person:type("<CR><C-W>pG<C-W>p")
  person:sees(explorer, "Take one step")
  person:bursts("<CR><CR>")
  person:sees("pos", "\\f x y%.%s+%?$")
  equal(select(2, person:reads("pos"):gsub("\nterm bool", "")), 1)
end)

test("the explorer speaks each reader's words, and lists only schemes that have terms", function(person)
  person:opens({ "formula Swap = P & Q -> Q & P", "type OrElse = Maybe a -> Maybe a -> Maybe a", 'import "prelude"' })
  person:command("PosExplore")
  person:sees(explorer, "^Swap: Exactly one proof\n.*\nProof\n.*%[show")
  person:type("G<CR><C-W>pj")
  person:sees(explorer, "^OrElse: Exactly 12 functions\n.*\nFunctions\n")
  person.pause()
  assert(not person:reads(explorer):find("LJB"), person:reads(explorer))
end)

editor.test("a step that may be a dead end is marked, and steps come before whole terms", function()
  local choices = {
    { kind = "fill", text = "f x", leadsOn = true },
    { kind = "split", text = "case e of …", leadsOn = true },
    { kind = "refine", text = "g ?", leadsOn = false },
  }
  local hole = { scope = {}, goal = "B", unfolded = "B", answer = "Provable", choices = choices }
  local focus = { name = "t", vocabulary = "logic", holes = {}, hole = hole, tick = 1 }
  local lines = require("pos.explorer.page").hole(focus)
  local texts = vim.tbl_map(function(line)
    return line.text
  end, vim.list_slice(lines, 5))
  equal(texts, { "Take one step", "  case e of …", "  g ?  -- may not lead to a proof", "", "Finish with", "  f x" })
end)
