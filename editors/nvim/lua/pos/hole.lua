-- Moves among the holes, and selects one so that typing replaces it.
--
-- Vim's own Select mode would turn the next `u` or `]h` into text. So the editor stays in its mode, with
-- the cursor on the highlighted hole, and the first character that is inserted there takes the hole's place.
local compat = require("pos.compat")
local request = require("pos.request")

local M = {}

local highlight = vim.api.nvim_create_namespace("pos.hole")

---@class pos.Selection
---@field buffer integer
---@field tick integer the buffer's version that it was made in
---@field cursor integer[] at its start, as nvim_win_get_cursor gives it
---@field length integer in characters

---@type pos.Selection?
local selection

local function deselect()
  if selection and vim.api.nvim_buf_is_valid(selection.buffer) then
    vim.api.nvim_buf_clear_namespace(selection.buffer, highlight, 0, -1)
  end
  selection = nil
end

---@return boolean
local function is_at_selection()
  return selection ~= nil
    and selection.buffer == vim.api.nvim_get_current_buf()
    and selection.tick == vim.api.nvim_buf_get_changedtick(0)
    and vim.deep_equal(selection.cursor, vim.api.nvim_win_get_cursor(0))
end

---Selects a hole, and puts the cursor of each window that shows the buffer on it.
---@param server vim.lsp.Client
---@param buffer integer
---@param range lsp.Range
function M.select(server, buffer, range)
  deselect()
  local row, column = compat.place(server, buffer, range.start)
  local _, end_column = compat.place(server, buffer, range["end"])
  local text = vim.api.nvim_buf_get_lines(buffer, row, row + 1, true)[1]:sub(column + 1, end_column)
  selection = {
    buffer = buffer,
    tick = vim.api.nvim_buf_get_changedtick(buffer),
    cursor = { row + 1, column },
    length = vim.fn.strchars(text),
  }
  vim.api.nvim_buf_set_extmark(buffer, highlight, row, column, { end_col = end_column, hl_group = "Visual" })
  for _, window in ipairs(vim.fn.win_findbuf(buffer)) do
    vim.api.nvim_win_set_cursor(window, selection.cursor)
  end
end

---Handles a move of the cursor, or a change, in a .pos buffer.
function M.on_move()
  if not is_at_selection() then
    deselect()
  end
end

---Handles InsertCharPre.
function M.on_key()
  -- In Replace mode the key overwrites the hole by itself.
  if is_at_selection() and vim.v.insertmode == "i" then
    vim.api.nvim_feedkeys(compat.keys("<Del>"):rep(selection.length), "in", false)
  end
  deselect()
end

---Selects the hole after the cursor of a window, or the one before it, going round at the end of the file.
---@async
---@param window integer
---@param backward boolean
---@param count integer how many times
function M.jump(window, backward, count)
  local buffer = vim.api.nvim_win_get_buf(window)
  local server = request.server_of(buffer)
  local cursor = vim.api.nvim_win_get_cursor(window)
  local tick = vim.api.nvim_buf_get_changedtick(buffer)
  local range = { start = compat.position(server, buffer, cursor[1] - 1, cursor[2]) }
  for _ = 1, count do
    local found = request.ask({ buffer = buffer, position = range.start }, "pos/nextHole", { backward = backward })
    if not found then
      return vim.notify("pos: this file has no hole")
    end
    range = found.range
  end
  -- The user has gone on typing, and the cursor must not be pulled away.
  if vim.api.nvim_buf_get_changedtick(buffer) ~= tick or not vim.api.nvim_win_is_valid(window) then
    return
  end
  vim.api.nvim_win_call(window, function()
    vim.cmd("normal! m'")
    M.select(server, buffer, range)
    vim.cmd("normal! zv")
  end)
end

---The keys for holes, and whether each goes backward.
M.keys = { ["]h"] = false, ["[h"] = true }

---Like `jump` in the current window, but it returns only when the cursor has moved, so that the next key acts there.
---@param backward boolean
---@param count integer
function M.jump_now(backward, count)
  request.await(function()
    M.jump(vim.api.nvim_get_current_win(), backward, count)
  end)
end

return M
