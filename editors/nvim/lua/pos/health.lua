-- :checkhealth pos
local client = require("pos.client")
local compat = require("pos.compat")

local M = {}

---@param program string
local function check_program(program)
  local output = vim.trim(vim.fn.system({ program, "version" }))
  if vim.v.shell_error == 0 then
    compat.health("ok", ("%s: %s"):format(vim.fn.exepath(program), output))
  else
    compat.health("error", ("`%s version` failed: %s"):format(program, output), { "Install pos again." })
  end
end

function M.check()
  compat.health("start", "Server")
  local program, missing = client.program(), client.missing()
  if missing then
    compat.health("error", missing)
  elseif program then
    check_program(program)
  end
  if #compat.clients() > 0 then
    compat.health("ok", "The server is running.")
  elseif client.turned_off() then
    compat.health("info", "Note that " .. client.turned_off() .. ".")
  else
    compat.health("info", "The server is not running. It starts when a .pos file is opened.")
  end
  compat.health("info", "Log: " .. require("vim.lsp.log").get_filename())

  compat.health("start", "Neovim")
  for _, feature in ipairs({
    { name = "Semantic highlighting", since = "0.9" },
    { name = "Inlay hints", since = "0.10" },
    { name = "Folding by the server", since = "0.11" },
    { name = "Selection ranges", since = "0.12" },
  }) do
    if vim.fn.has("nvim-" .. feature.since) == 1 then
      compat.health("ok", feature.name)
    else
      compat.health("info", ("%s: from Neovim %s on"):format(feature.name, feature.since))
    end
  end
end

return M
