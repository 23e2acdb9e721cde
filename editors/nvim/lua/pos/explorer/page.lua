-- Lays out what the explorer knows as lines.
local scratch = require("pos.scratch")

local M = {}

---@class pos.Page an answer to pos/schemes or pos/expand, and where it starts
---@field offset integer
---@field items { size: integer, text: string, terms?: pos.Page }[]
---@field more boolean
---@field note? string

---@class pos.Line
---@field text string
---@field highlight? string
---@field insert? { what: string, term?: string } what Enter inserts
---@field turn? { scheme?: string, direction: 1|-1 } the page that Enter turns, of the schemes or of one's terms

local bar_width, statement_lines, opaque_names = 20, 12, 20

---@param count string
---@param noun string
---@return string
local function counted(count, noun)
  return ("%s %s%s"):format(count, noun, count == "1" and "" or "s")
end

---Joins the first items of a list, and counts the rest.
---@param items string[]
---@param limit integer
---@param separator string
---@return string
local function abridged(items, limit, separator)
  local rest = #items > limit and ("%s… %d more"):format(separator, #items - limit) or ""
  return table.concat(items, separator, 1, math.min(#items, limit)) .. rest
end

---The common logarithm of a count of any length.
---@param count string
---@return number
local function log10(count)
  return math.log10(tonumber(count:sub(1, 15))) + math.max(0, #count - 15)
end

---@param lines pos.Line[]
---@param text string?
---@param fields? table the rest of each pos.Line
local function add(lines, text, fields)
  for _, line in ipairs(text and scratch.lines(text) or {}) do
    table.insert(lines, vim.tbl_extend("error", { text = line }, fields or {}))
  end
end

---@param lines pos.Line[]
---@param title string
local function heading(lines, title)
  vim.list_extend(lines, { { text = "" }, { text = title, highlight = "Title" } })
end

---@param lines pos.Line[]
---@param sizes { size: integer, terms: string, schemes: string }[]
local function add_sizes(lines, sizes)
  local width, tallest = #"schemes", 1
  for _, row in ipairs(sizes) do
    width, tallest = math.max(width, #row.terms), math.max(tallest, log10(row.terms))
  end
  local function columns(...)
    return table.concat(vim.tbl_map(function(cell)
      return (" "):rep(width - #cell) .. cell
    end, { ... }), " ")
  end
  heading(lines, columns("size", "terms", "schemes"))
  for _, row in ipairs(sizes) do
    local bar = ("■"):rep(1 + math.floor((bar_width - 1) * log10(row.terms) / tallest))
    add(lines, columns(tostring(row.size), row.terms, row.schemes) .. "  " .. bar)
  end
end

---@param lines pos.Line[]
---@param page pos.Page
---@param scheme? string whose terms the page lists
local function add_pager(lines, page, scheme)
  local label = scheme and "    [%s terms]" or "[%s schemes]"
  add(lines, page.note, { highlight = "WarningMsg" })
  if page.offset > 0 then
    add(lines, label:format("previous"), { highlight = "Special", turn = { scheme = scheme, direction = -1 } })
  end
  if page.more then
    add(lines, label:format("next"), { highlight = "Special", turn = { scheme = scheme, direction = 1 } })
  end
end

---@param lines pos.Line[]
---@param schemes pos.Page
local function add_inhabitants(lines, schemes)
  heading(lines, "Inhabitants")
  for index, scheme in ipairs(schemes.items) do
    local title = ("scheme %d, size %d: %s"):format(schemes.offset + index, scheme.size, scheme.text)
    add(lines, title, { highlight = "Comment" })
    for _, term in ipairs(scheme.terms.items) do
      add(lines, "    " .. term.text, { insert = { what = "term", term = term.text } })
    end
    add_pager(lines, scheme.terms, scheme.text)
  end
  add_pager(lines, schemes)
end

---@param summary table an answer to pos/summary
---@param schemes? pos.Page
---@return pos.Line[]
function M.lines(summary, schemes)
  local lines, facts = {}, { summary.verdict }
  if summary.verdict == "finite" then
    vim.list_extend(facts, { summary.terms and counted(summary.terms, "term") })
    vim.list_extend(facts, { summary.schemes and counted(summary.schemes, "scheme") })
  end
  add(lines, summary.name .. ": " .. table.concat(facts, ", "), { highlight = "Title" })
  add(lines, "Enter inserts, e explains, ]] [[ turn pages, q closes", { highlight = "Comment" })
  table.insert(lines, { text = "" })
  add(lines, abridged(scratch.lines(summary.statement), statement_lines, "\n"))
  add(lines, summary.note, { highlight = "WarningMsg" })
  if #summary.opaque > 0 then
    add(lines, "Opaque: " .. abridged(summary.opaque, opaque_names, ", "), { highlight = "Comment" })
  end
  if #summary.sizes > 0 then
    add_sizes(lines, summary.sizes)
  end
  if summary.grammar and summary.verdict ~= "empty" then
    heading(lines, "Grammar")
    add(lines, summary.grammar, { insert = { what = "grammar" } })
  end
  if schemes then
    add_inhabitants(lines, schemes)
  end
  return lines
end

return M
