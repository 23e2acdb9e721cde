-- The explorer's window.
local scratch = require("pos.scratch")

local highlights = vim.api.nvim_create_namespace("pos.explorer")
local least_columns_beside, interim_delay_ms = 100, 80

---@class pos.Panel
---@field buffer integer
---@field lines pos.Line[]
---@field rows pos.Line[] the line that each row of the buffer is a part of
---@field width? integer that they are laid out for
---@field chosen? boolean a choice has been taken, so the next lines are for another hole
---@field drawings integer
local Panel = {}
Panel.__index = Panel

---Opens it beside the present window or, on a narrow screen, below.
---@return pos.Panel
function Panel.open()
  local split = vim.o.columns < least_columns_beside and "split" or ("%dvsplit"):format(vim.o.columns * 0.45)
  local buffer = scratch.open("botright " .. split, "posexplorer")
  vim.cmd("setlocal syntax=pos cursorline")
  -- A title may end in "term", which would make a name of the keyword under it.
  vim.cmd([[syntax match posTitle /\%1l.*/]])
  local state = "%{get(b:, 'pos_pinned') ? 'Pinned' : 'Following'}"
  vim.opt_local.statusline = state .. " | Enter apply, u undo, e explain, q close, p pin%<"
  vim.api.nvim_buf_set_name(buffer, "pos://explorer")
  return setmetatable({ buffer = buffer, lines = {}, rows = {}, drawings = 0 }, Panel)
end

---Breaks text at spaces. 'linebreak' would also break it inside an arrow.
---@param text string
---@param width integer
---@param hanging string the indentation of the later rows
---@return string[]
local function wrapped(text, width, hanging)
  local rows, row, used = {}, "", 0
  for space, word in text:gmatch("(%s*)(%S+)") do
    local length = vim.fn.strdisplaywidth(word)
    if row ~= "" and used + #space + length > width then
      table.insert(rows, row)
      row, used, space = "", 0, hanging
    end
    row, used = row .. space .. word, used + #space + length
  end
  table.insert(rows, row)
  return rows
end

function Panel:uncolour_verbatim()
  vim.api.nvim_buf_call(self.buffer, function()
    if vim.fn.hlexists("posVerbatim") == 1 then
      vim.cmd("syntax clear posVerbatim")
    end
    for row, line in ipairs(self.rows) do
      if line.verbatim then
        return vim.cmd(([[syntax region posVerbatim start=/\%%%dl^/ end=/\%%$/]]):format(row))
      end
    end
  end)
end

---Lays the lines out for the window's present width.
function Panel:lay_out()
  local window = vim.fn.win_findbuf(self.buffer)[1]
  if not window then
    return
  end
  local texts = {}
  self.rows, self.width = {}, vim.api.nvim_win_get_width(window)
  for _, line in ipairs(self.lines) do
    local hanging = line.text:match("^%s*") .. ((line.highlight or line.verbatim) and "" or "    ")
    for _, text in ipairs(line.rigid and { line.text } or wrapped(line.text, self.width, hanging)) do
      table.insert(texts, text)
      table.insert(self.rows, line)
    end
  end
  scratch.fill(self.buffer, texts)
  vim.api.nvim_buf_clear_namespace(self.buffer, highlights, 0, -1)
  self:uncolour_verbatim()
  for row, line in ipairs(self.rows) do
    if line.highlight then
      local mark = { end_col = #texts[row], hl_group = line.highlight }
      vim.api.nvim_buf_set_extmark(self.buffer, highlights, row - 1, 0, mark)
    end
  end
end

function Panel:fit()
  local window = vim.fn.win_findbuf(self.buffer)[1]
  if window and vim.api.nvim_win_get_width(window) ~= self.width then
    self:lay_out()
  end
end

---@param lines pos.Line[]
---@return string[] the texts of the choices among them
local function choices(lines)
  local texts = {}
  for _, line in ipairs(lines) do
    if line.choice then
      table.insert(texts, line.text)
    end
  end
  return texts
end

---Shows other lines. The cursor stays on its choice, or else goes to the first: left on its row,
---it would be on one that the user has not chosen.
---@param lines pos.Line[]
function Panel:replace(lines)
  local window = vim.fn.win_findbuf(self.buffer)[1]
  local before = window and self.rows[vim.api.nvim_win_get_cursor(window)[1]]
  self.lines = lines
  self:lay_out()
  local offered = choices(lines)
  local is_still_offered = before and before.choice and not self.chosen and vim.tbl_contains(offered, before.text)
  local wanted = is_still_offered and before.text or offered[1]
  self.chosen = false
  for row, line in ipairs(window and self.rows or {}) do
    if line.choice and line.text == wanted then
      return vim.api.nvim_win_set_cursor(window, { row, 0 })
    end
  end
end

---@param lines pos.Line[]
---@param interim? boolean more is on its way, so these are drawn only if that is slow
function Panel:draw(lines, interim)
  self.drawings = self.drawings + 1
  local drawing = self.drawings
  local function draw()
    if drawing == self.drawings then
      self:replace(lines)
    end
  end
  if interim then
    vim.defer_fn(draw, interim_delay_ms)
  else
    draw()
  end
end

function Panel:scroll_to_top()
  for _, window in ipairs(vim.fn.win_findbuf(self.buffer)) do
    vim.api.nvim_win_set_cursor(window, { 1, 0 })
  end
end

return Panel
