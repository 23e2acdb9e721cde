-- Typing and commands, key by key.
local editor = require("editor")
local test, equal = require("person"), editor.equal

test("what is typed comes out as typed", function(person)
  person:opens({ "def D = Q" })
  local lines = { "formula A = P -> P", "formula B = Q -> F", "type C = a -> d", [[term t : P -> Q -> P = \r or. r]] }
  person:type("o")
  for _, line in ipairs(lines) do
    person:type(line)
    person.pause()
    person:type("<CR>")
  end
  equal(person:reads("pos"), "def D = Q\n" .. table.concat(lines, "\n") .. "\n")
end)

test("completion adds to the word", function(person)
  person:opens({ editor.bool })
  person:type("otype T = a -> Bo<C-X><C-O>")
  person:sees("pos", "a %-> Bool$")
end)

test("abbreviations become symbols only where those can stand", function(person)
  person:opens({ "-- start" })
  person:type([[<Esc>oformula A = \all x. \not P x \r (\ex y. P y \and Q) \-> Sub (\r s. r) -- \to x<CR>]])
  person:type([[term t : P \or Q \r R = \r all. \lambda x. x]])
  equal(vim.split(person:reads("pos"), "\n"), {
    "-- start",
    [[formula A = ∀x. ¬P x → (∃y. P y ∧ Q) → Sub (\r s. r) -- \to x]],
    [[term t : P ∨ Q → R = \r all. λx. x]],
  })
  person:lua("require('pos').setup({ abbreviations = false })")
  person:type([[<CR>def D = \all x]])
  person:sees("pos", "\\all x$")
end)

test("an abbreviation ends at the end of a line too, and one undo gives its letters back", function(person)
  person:opens({ "-- start" })
  person:type([[oformula A = P \land Q \lor<CR>  R \rightarrow \bot]])
  person:sees("pos", "\nformula A = P ∧ Q ∨\n  R → ⊥$")
  person:type([[ \and<Esc>]])
  person:sees("pos", "⊥ ∧$")
  person:type("u")
  person:sees("pos", "⊥ \\and$")
  person:type([[cc\lam <Esc>u]])
  person:sees("pos", "\\lam$")
end)

editor.test("the abbreviations are those of the other editors", function()
  local shared = table.concat(vim.fn.readfile("editors/shared/abbreviation.ts"), "\n")
  local count = 0
  editor.open({ "" })
  for words, symbol in shared:gmatch('\n  %["([^"]+)", "([^"]+)"') do
    for word in words:gmatch("%S+") do
      editor.press("ccformula A = P \\" .. word:gsub("<", "<LT>") .. "(<Esc>")
      equal(editor.text(), "formula A = P " .. symbol .. "(")
      count = count + 1
    end
  end
  assert(count > 30, count)
end)

test("braces indent what is between them", function(person)
  person:opens({ "term t : T =" })
  person:type("o  case e of {<CR>Left x -> ?;<CR>Right y -> ?<CR>}")
  person:sees("pos", "\n  case e of {\n    Left x %-> %?;\n    Right y %-> %?\n  }$")
end)

test("K hovers", function(person)
  person:opens({ editor.bool })
  person:type("wK")
  person:sees("float", "^%**Exactly 2 ")
end)

test("inserting leaves the cursor on the formula, so that it can be repeated", function(person)
  person:opens({ editor.nat, editor.bool })
  person:type("$")
  person:command("PosInhabitants 2 ")
  person:sees("pos", "nat2")
  person:type("@:")
  person:sees("pos", "nat4")
  person:acts("^Insert the next")
  person:sees("pos", "nat14")
  equal(person:lua("return vim.api.nvim_win_get_cursor(0)"), { 1, #editor.nat - 1 })
  person:command("PosExplain dot ")
  person:sees("dot", "digraph")
end)

test("after refining, the cursor is on the next hole", function(person)
  person:opens({ "term t : 𝔸 → B → (𝔸 → B → C) → C = ?" })
  person:acts("^Refine.* %? %?")
  person:is_on("^%? %?$")
  person:acts("^Fill")
  person:is_on("^%?$")
  person:acts("^Fill")
  person:sees("pos", "f x y$")
end)

test("a proof by cases: the import is added, a hole is split, and the prelude opens", function(person)
  person:opens({ "-- exercise" })
  person:type([[oterm t : Maybe a -> Maybe a = \m. ?<Esc>0fM]])
  person:acts("^Add “import")
  person:sees("pos", '^import "prelude"')
  person:type("$")
  person:acts("^Split on “m”")
  person:is_on("^%?; Just x %-> %? }$")
  person:acts("^Fill")
  person:is_on("^%? }$")
  person:type("FJ<C-]>")
  person:is_on("^Just a$")
  person:waits_for_server()
  person:type("K")
  person:sees("float", "Just : a %-> Maybe a")
  local state = person:lua("return { vim.fn.expand('%:t'), vim.bo.readonly, #vim.diagnostic.get(0) }")
  equal(state, { "prelude.pos", true, 0 })
end)

test("an action that runs out of time says so, in words", function(person)
  person:lua("require('pos').setup({ settings = { timeout = '50ms' } })")
  person:opens(editor.hopeless())
  person:acts("^Insert %a+ of")
  person:is_told("^pos: the search did not finish in 50ms")
end)

test("a command on the second of two namesakes does not act on the first", function(person)
  person:opens({ "formula F = a -> a", "formula F = b -> b -> b" })
  person:type("j")
  person:command("PosInhabitants")
  person:is_told("already")
  person:command("PosExplore")
  person:sees("posexplorer", "^F: Has an error\nformula F = b")
  equal(person:reads("pos"), "formula F = a -> a\nformula F = b -> b -> b")
end)

local function diagnostics_are(person, count)
  person:wait(count .. " diagnostics", function()
    return person:lua("return #vim.diagnostic.get(0)") == count
  end)
end

test("a buffer stays attached under a new name", function(person)
  person:opens({ editor.bool })
  person:command("saveas b.pos")
  person:type("oexpect Bool 3<Esc>")
  diagnostics_are(person, 1)
  person:type("r2k")
  diagnostics_are(person, 0)
  person:command("PosInhabitants")
  person:sees("pos", "bool2")

  for _, save in ipairs({ "saveas c.pos", "w d.pos" }) do
    person:command("enew!")
    person:type("itype Broken =<Esc>")
    person:command(save)
    diagnostics_are(person, 1)
  end
end)

test("workspace symbols come from files on disk, in each root", function(person)
  local elsewhere = vim.fn.tempname()
  vim.fn.mkdir(elsewhere)
  vim.fn.writefile({ "def FarAway = a" }, elsewhere .. "/far.pos")
  person:writes("near.pos", { "def NearAway = a" })
  person:opens({ editor.bool })
  person:lua("vim.cmd('edit ' .. ...)", elsewhere .. "/new.pos")
  person:waits_for_server()
  person:lua("vim.lsp.buf.workspace_symbol('Away')")
  person:sees("qf", "FarAway")
  person:sees("qf", "NearAway")
end)

test("setup applies while the server is still starting", function(person)
  person:lua("require('pos').setup({ cmd = { 'sh', '-c', 'sleep 5; exec pos lsp' } })")
  person:writes("a.pos", { editor.nat })
  person:command("e a.pos")
  person:lua("require('pos').setup({ settings = { inhabitants = 3 } })")
  person:command("PosInhabitants")
  person:sees("pos", "nat3[^\n]*$")
end)

test(":PosRestart keeps the buffer's options, and is no crash where stopping fails", function(person)
  person:lua("require('pos').setup({ cmd = { 'sh', '-c', 'pos lsp; exit 1' } })")
  person:opens({ editor.nat })
  person:command("setl sw=7 ofu=Mine")
  person:command("PosRestart")
  person:waits_for_server()
  equal(person:lua("return { vim.bo.shiftwidth, vim.bo.omnifunc }"), { 7, "Mine" })
  assert(not person:messages():find("crashed"))
  -- Neovim itself reports the status.
  person:is_told("exit code 1")
end)

test(":PosRestart straight after opening a file is quiet", function(person)
  person:lua("require('pos').setup({ settings = { inlayHints = true } })")
  person:opens({ editor.nat })
  person:writes("c.pos", { "type Broken =" })
  person:command("e c.pos | PosRestart")
  diagnostics_are(person, 1)
end)
