-- The plugin's entry points. See :help pos.
local M = {}

local loaded = false

---Registers the file type, the commands and the server, once.
function M.load()
  if loaded then
    return
  end
  loaded = true
  require("pos.filetype").register()
  require("pos.commands").register()
  require("pos.client").register()
end

---Changes the defaults. It also loads the plugin, if that joined 'runtimepath' after start-up.
---@param options? pos.Options
function M.setup(options)
  require("pos.config").set(options or {})
  M.load()
  require("pos.client").restart()
end

return M
