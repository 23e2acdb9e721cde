-- Turns \all, \r and the like into symbols. A backslash also starts a λ, so an abbreviation
-- counts only once it is finished, and only where its symbol can stand: `\r s. r s` stays as typed.
local config = require("pos.config")

local M = {}

---Where each may stand: anywhere, as an operand in a formula, or after one.
---@type table<string, { symbol: string, place: "any"|"operand"|"infix" }>
local meanings = {}
for place, symbols in pairs({
  any = { ["∀"] = "forall", ["λ"] = "lambda", ["Λ"] = "Lambda", ["→"] = "->", ["↔"] = "<->" },
  operand = { ["∀"] = "all", ["∃"] = "ex exists", ["¬"] = "not neg", ["⊥"] = "bot", ["⊤"] = "top" },
  infix = { ["→"] = "r to imp", ["↔"] = "iff lr", ["∧"] = "and wedge", ["∨"] = "or vee", ["×"] = "times" },
}) do
  for symbol, words in pairs(symbols) do
    for word in words:gmatch("%S+") do
      meanings[word] = { symbol = symbol, place = place }
    end
  end
end

---These sit against what follows, so a space that finishes one is dropped.
local prefixes = { "∀", "∃", "¬", "λ", "Λ" }
local operators = { "→", "⟶", "⇒", "⊃", "↔", "⇔", "∧", "∨", "×", "¬" }
local keyword = [[\C^\s*\<\%(formula\|type\|def\|term\|grammar\|expect\|rule\|query\|data\|newtype\)\>]]

---Returns the declaration up to the cursor without its comments, or nil if the cursor is in one.
---@param before string the line up to the cursor
---@return string?
local function declaration_so_far(before)
  local row = vim.fn.line(".")
  local lines = vim.api.nvim_buf_get_lines(0, math.max(vim.fn.search(keyword, "bcnW") - 1, 0), row - 1, true)
  local text = (table.concat(lines, "\n") .. "\n" .. before):gsub("{%-.-%-}", " "):gsub("%-%-[^\n]*\n", "\n")
  if not text:find("--", 1, true) and not text:find("{-", 1, true) then
    return vim.trim(text)
  end
end

---@param place "any"|"operand"|"infix"
---@param text string the declaration before the abbreviation
---@return boolean
local function fits(place, text)
  local in_term = text:match("^term%s.-=$") or text:match("^term%s.-=[^>]") or text:match("^grammar%s")
  if place == "any" or in_term then
    return place == "any"
  end
  local after_operator = text:match("[^%w_')%]\128-\255]$") or vim.tbl_contains(operators, vim.fn.matchstr(text, ".$"))
  return place == "operand" or not after_operator
end

---Handles InsertCharPre.
function M.on_key()
  local key = vim.v.char
  if not config.abbreviates() or not key:match("^[ ()%[%],\\]$") then
    return
  end
  local line = vim.api.nvim_get_current_line():sub(1, vim.fn.col(".") - 1)
  local before, word = line:match("^(.*)\\([%a<>-]+)$")
  local meaning = meanings[word]
  local text = meaning and not vim.endswith(before, "/") and declaration_so_far(before)
  if text and fits(meaning.place, text) then
    local erase = vim.api.nvim_replace_termcodes("<BS>", true, false, true):rep(#word + 1)
    local closer = key == " " and vim.tbl_contains(prefixes, meaning.symbol) and "" or key
    vim.api.nvim_set_vvar("char", "")
    -- The keys go to the front of the queue, so the last ones go first.
    vim.api.nvim_feedkeys(meaning.symbol .. closer, "in", true)
    vim.api.nvim_feedkeys(erase, "in", false)
  end
end

return M
