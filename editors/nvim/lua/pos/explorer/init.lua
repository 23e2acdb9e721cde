-- The explorer: a split that shows one formula and follows its edits.
local page = require("pos.explorer.page")
local request = require("pos.request")
local scratch = require("pos.scratch")

local M = {}

local first_look_ms, typing_pause_ms = 150, 200
local schemes_per_page, terms_per_page = 5, 4
local marks = vim.api.nvim_create_namespace("pos.explorer")

---@class pos.Explorer
---@field formula pos.Formula
---@field buffer integer
---@field lines pos.Line[]
---@field offsets table<string, integer> how far each scheme's terms are paged; under "", the schemes
---@field anchor? integer a mark at the declaration, to find it again once it is renamed
---@field cancel? fun() stops the refresh in progress
local Explorer = {}
Explorer.__index = Explorer

---@type pos.Explorer?
local current

---@param lines pos.Line[]
function Explorer:draw(lines)
  if current ~= self then
    return
  end
  self.lines = lines
  scratch.fill(
    self.buffer,
    vim.tbl_map(function(line)
      return line.text
    end, lines)
  )
  vim.api.nvim_buf_clear_namespace(self.buffer, marks, 0, -1)
  for row, line in ipairs(lines) do
    if line.highlight then
      vim.api.nvim_buf_set_extmark(self.buffer, marks, row - 1, 0, { end_col = #line.text, hl_group = line.highlight })
    end
  end
end

---@async
---@param wait? integer
---@return table
function Explorer:summary(wait)
  local source = self.formula.buffer
  local summary = request.ask(self.formula, "pos/summary", { wait = wait })
  if not summary and self.anchor then
    local row, column = unpack(vim.api.nvim_buf_get_extmark_by_id(source, marks, self.anchor, {}))
    self.formula = row < vim.api.nvim_buf_line_count(source) and request.formula_at(source, row, column) or self.formula
    summary = request.ask(self.formula, "pos/summary", { wait = wait })
  end
  if not summary then
    error(self.formula.name .. " is no longer in the file.", 0)
  end
  local start = summary.range.start
  local mark = { id = self.anchor, strict = false }
  self.anchor = vim.api.nvim_buf_set_extmark(source, marks, start.line, start.character, mark)
  return summary
end

---Fetches the page on show of the schemes, or of the terms of one.
---@async
---@param scheme? string
---@return pos.Page
function Explorer:fetch(scheme)
  local offset = self.offsets[scheme or ""] or 0
  local params = { scheme = scheme, offset = offset, limit = scheme and terms_per_page or schemes_per_page }
  local ok, answer = pcall(request.ask, self.formula, scheme and "pos/expand" or "pos/schemes", params)
  if not ok then
    answer = { items = {}, more = false, note = answer }
  elseif offset > 0 and #answer.items == 0 and not answer.more then
    -- An edit can leave fewer items than were paged past.
    self.offsets[scheme or ""] = nil
    return self:fetch(scheme)
  end
  answer.offset = offset
  return answer
end

---@async
---@param summary table
---@return pos.Page?
function Explorer:inhabitants(summary)
  if vim.tbl_contains({ "finite", "infinite", "inhabited" }, summary.verdict) then
    local schemes = self:fetch()
    for _, scheme in ipairs(schemes.items) do
      scheme.terms = self:fetch(scheme.text)
    end
    return schemes
  end
end

---Shows what is known at once, then what the whole budget finds.
function Explorer:refresh()
  self:stop()
  self.cancel = request.task(function()
    local summary = self:summary(first_look_ms)
    if summary.note and summary.verdict ~= "invalid" then
      summary.note = "Still searching…"
      self:draw(page.lines(summary))
      self:draw(page.lines(summary, self:inhabitants(summary)))
      summary = self:summary()
    end
    self:draw(page.lines(summary, self:inhabitants(summary)))
  end, function(message)
    self:draw({ { text = message:gsub("%s+", " "), highlight = "WarningMsg" } })
  end)
end

function Explorer:stop()
  if self.cancel then
    self.cancel()
  end
end

function Explorer:follow_edits()
  local edits = 0
  local function changed()
    edits = edits + 1
    local this_edit = edits
    vim.defer_fn(function()
      if current == self and this_edit == edits then
        self:refresh()
      end
    end, typing_pause_ms)
    return current ~= self
  end
  vim.api.nvim_buf_attach(self.formula.buffer, false, { on_lines = changed, on_reload = changed })
end

---@param turn { scheme?: string, direction: 1|-1 }
function Explorer:turn(turn)
  for _, line in ipairs(self.lines) do
    if vim.deep_equal(line.turn, turn) then
      local key, step = turn.scheme or "", turn.scheme and terms_per_page or schemes_per_page
      self.offsets[key] = math.max(0, (self.offsets[key] or 0) + turn.direction * step)
      return self:refresh()
    end
  end
end

function Explorer:map_keys()
  local function map(key, description, press)
    vim.keymap.set("n", key, function()
      request.task(function()
        press(self.lines[vim.fn.line(".")])
      end)
    end, { buffer = self.buffer, nowait = true, desc = description })
  end
  map("<CR>", "Insert this term or grammar, or turn this page", function(line)
    if line.insert then
      request.insert(self.formula, line.insert)
    elseif line.turn then
      self:turn(line.turn)
    end
  end)
  map("e", "Explain this term, or the verdict", function(line)
    require("pos.explain").show(self.formula, "text", line.insert and line.insert.term)
  end)
  for key, direction in pairs({ ["]]"] = 1, ["[["] = -1 }) do
    map(key, "Turn the page of schemes", function()
      self:turn({ direction = direction })
    end)
  end
end

---Opens the explorer on a formula, in place of an earlier one.
---@param formula pos.Formula
function M.open(formula)
  if current then
    vim.api.nvim_buf_delete(current.buffer, { force = true })
  end
  local buffer = scratch.open("botright vsplit", "posexplorer")
  vim.cmd("setlocal syntax=pos wrap linebreak breakindent cursorline")
  vim.api.nvim_buf_set_name(buffer, "pos://inhabitants")
  local explorer = setmetatable({ formula = formula, buffer = buffer, offsets = {} }, Explorer)
  current = explorer
  vim.api.nvim_create_autocmd("BufWipeout", {
    buffer = buffer,
    callback = function()
      current = nil
      explorer:stop()
      if explorer.anchor and vim.api.nvim_buf_is_valid(formula.buffer) then
        vim.api.nvim_buf_del_extmark(formula.buffer, marks, explorer.anchor)
      end
    end,
  })
  explorer:draw({ { text = "Searching…", highlight = "Comment" } })
  explorer:map_keys()
  explorer:follow_edits()
  explorer:refresh()
end

return M
