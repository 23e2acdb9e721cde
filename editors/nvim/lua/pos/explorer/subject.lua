-- The declaration that the explorer shows, and how to find it again after edits.
local compat = require("pos.compat")
local request = require("pos.request")

local marks = vim.api.nvim_create_namespace("pos.subject")
local extent_mark, spot_mark = 1, 2

---@class pos.Subject
---@field buffer integer
---@field name string
local Subject = {}
Subject.__index = Subject

---There is one subject at a time, so it takes over the marks of the one before.
---@async
---@param focus pos.Focus
---@return pos.Subject
function Subject.of(focus)
  local self = setmetatable({ buffer = focus.buffer, name = focus.name }, Subject)
  local server = request.server_of(self.buffer)
  local row, column = compat.place(server, self.buffer, focus.range.start)
  local end_row, end_column = compat.place(server, self.buffer, focus.range["end"])
  local extent = { id = extent_mark, end_row = end_row, end_col = end_column }
  vim.api.nvim_buf_set_extmark(self.buffer, marks, row, column, extent)
  self:point_at(focus.hole and focus.hole.range.start or focus.position)
  return self
end

---Chooses the place to ask about, which matters in a term with several holes.
---@async
---@param position lsp.Position
function Subject:point_at(position)
  local row, column = compat.place(request.server_of(self.buffer), self.buffer, position)
  vim.api.nvim_buf_set_extmark(self.buffer, marks, row, column, { id = spot_mark, right_gravity = false })
end

---Drops the marks, which mean nothing once the file is read again.
function Subject:unmark()
  if vim.api.nvim_buf_is_valid(self.buffer) then
    vim.api.nvim_buf_clear_namespace(self.buffer, marks, 0, -1)
  end
end

---Returns the place to ask about, unless all of the declaration's text has been deleted.
---@return integer? row, integer? column
function Subject:spot()
  local row, column, extent = unpack(vim.api.nvim_buf_get_extmark_by_id(self.buffer, marks, extent_mark, {
    details = true,
  }))
  if row and (row < extent.end_row or row == extent.end_row and column < extent.end_col) then
    return unpack(vim.api.nvim_buf_get_extmark_by_id(self.buffer, marks, spot_mark, {}))
  end
end

---Finds the declaration where its text is now, under any name, or else by its name.
---@async
---@param wait? integer
---@return pos.Focus?
function Subject:find(wait)
  local server = request.server_of(self.buffer)
  local row, column = self:spot()
  local there = row and request.focus(self.buffer, row, column, wait)
  if there and there.name == self.name then
    return there
  end
  for _, symbol in ipairs(request.ask({ buffer = self.buffer }, "textDocument/documentSymbol", {}) or {}) do
    if symbol.name == self.name then
      row, column = compat.place(server, self.buffer, (symbol.range or symbol.location.range).start)
      local namesake = request.focus(self.buffer, row, column, wait)
      if namesake then
        return namesake
      end
    end
  end
  return there
end

return Subject
