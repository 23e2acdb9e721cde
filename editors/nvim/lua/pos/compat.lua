-- Calls that differ between Neovim 0.7 and today.
local M = {}

---Whether `vim.lsp.enable` starts servers from lsp/pos.lua.
M.has_lsp_config = vim.lsp.enable ~= nil

---Returns the pos servers that are ready, all of them or those of one buffer.
---@param buffer? integer
---@return vim.lsp.Client[]
function M.clients(buffer)
  return vim.tbl_filter(function(client)
    return client.name == "pos" and client.initialized and (not buffer or vim.lsp.buf_is_attached(buffer, client.id))
  end, (vim.lsp.get_clients or vim.lsp.get_active_clients)())
end

---Calls a function of a client. They became methods in 0.11.
---@param client vim.lsp.Client
---@param name string
---@param ... any
---@return any ...
function M.call(client, name, ...)
  if vim.fn.has("nvim-0.11") == 1 then
    return client[name](client, ...)
  end
  return client[name](...)
end

---Reports to :checkhealth.
---@param level "start"|"ok"|"info"|"error"
---@param ... string|string[]
function M.health(level, ...)
  local health = vim.health or require("health")
  local report = health[level] or health["report_" .. level]
  report(...)
end

return M
