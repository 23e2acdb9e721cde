-- The commands and options of version 2 keep their names and their arguments.
local editor = require("editor")
local test, equal = editor.test, editor.equal

test("the released commands take what they took", function()
  local commands = vim.api.nvim_get_commands({})
  for _, name in ipairs({ "PosExplain", "PosExplore", "PosGrammar", "PosInhabitants", "PosRestart" }) do
    assert(commands[name], name .. " is gone")
  end
  equal(commands.PosExplain.nargs, "?")
  equal(commands.PosInhabitants.nargs, "?")
  equal(commands.PosExplore.bang, true)
end)

test("the released options are accepted", function()
  local config = require("pos.config")
  config.set({
    cmd = { "pos", "lsp", "--stdio" },
    settings = { timeout = "1s" },
    on_attach = function() end,
    capabilities = {},
    abbreviations = false,
  })
  local cmd, abbreviates = config.client().cmd, config.abbreviates()
  config.set({})
  equal(cmd, { "pos", "lsp", "--stdio" })
  equal(abbreviates, false)
end)
