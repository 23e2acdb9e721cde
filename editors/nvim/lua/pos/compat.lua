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

---Calls back at events in one buffer. The option that names a buffer was renamed in 0.12, but a pattern does as well.
---@param events string|string[]
---@param group integer?
---@param buffer integer
---@param callback fun(event: table)
function M.on(events, group, buffer, callback)
  vim.api.nvim_create_autocmd(events, { group = group, pattern = ("<buffer=%d>"):format(buffer), callback = callback })
end

---Maps a key of Normal mode in one buffer. vim.keymap.set had its option renamed likewise.
---@param buffer integer
---@param key string
---@param description string
---@param press fun()
function M.map(buffer, key, description, press)
  local options = { callback = press, desc = description, noremap = true, nowait = true }
  vim.api.nvim_buf_set_keymap(buffer, "n", key, "", options)
end

---Turns names such as <BS> into keys.
---@param names string
---@return string
function M.keys(names)
  return vim.api.nvim_replace_termcodes(names, true, false, true)
end

---Converts a place in a buffer to the server's position.
---@param client vim.lsp.Client
---@param buffer integer
---@param row integer from 0
---@param column integer in bytes, from 0
---@return lsp.Position
function M.position(client, buffer, row, column)
  local before = (vim.api.nvim_buf_get_lines(buffer, row, row + 1, false)[1] or ""):sub(1, column)
  if client.offset_encoding == "utf-8" then
    return { line = row, character = #before }
  end
  -- UTF-16 has a unit for each character, and one more for each that takes four bytes.
  local _, characters = before:gsub("[^\128-\191]", "")
  local _, astral = before:gsub("[\240-\247]", "")
  return { line = row, character = characters + astral }
end

---The reverse of `position`. What is past the end of a line or of the buffer moves to that end.
---@param client vim.lsp.Client
---@param buffer integer
---@param position lsp.Position
---@return integer row, integer column
function M.place(client, buffer, position)
  local row = math.min(position.line, vim.api.nvim_buf_line_count(buffer) - 1)
  local line, units = vim.api.nvim_buf_get_lines(buffer, row, row + 1, true)[1], 0
  for start, character in line:gmatch("()([^\128-\191][\128-\191]*)") do
    if units >= position.character then
      return row, start - 1
    end
    units = units + (client.offset_encoding == "utf-8" and #character or #character == 4 and 2 or 1)
  end
  return row, #line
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
