-- Lays out what the explorer knows as lines.
local scratch = require("pos.scratch")

local M = {}

---@class pos.Page an answer to pos/terms, pos/schemes or pos/expand, and where it starts
---@field list pos.List
---@field offset? integer
---@field best? boolean it has the best terms, and is no page of the list
---@field items { size: integer, text: string, terms?: pos.Page }[]
---@field more boolean
---@field note? string

---@class pos.Line
---@field text string
---@field highlight? string
---@field rigid? boolean it is part of a figure, and scrolls sideways instead of being broken
---@field verbatim? boolean from here on the text is not in the language, whose colours would mislead
---@field among_schemes? boolean
---@field insert? { what: string, term?: string } what Enter inserts
---@field choice? { edit: lsp.WorkspaceEdit, cursor: lsp.Position, tick: integer } what Enter puts in the hole
---@field turn? { list: pos.List, direction: 1|-1 } the page that Enter turns

local bar_width, statement_lines, opaque_names = 12, 12, 20
local prose, warning = { highlight = "Comment" }, { highlight = "WarningMsg" }
local choice_headings = { fill = "Fill the hole with", refine = "Refine it to", split = "Split into cases" }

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
---@param statement string
local function add_statement(lines, statement)
  add(lines, abridged(scratch.lines(statement), statement_lines, "\n"))
end

---@param lines pos.Line[]
---@param sizes { size: integer, terms: string, schemes: string }[]
local function add_sizes(lines, sizes)
  local width, tallest = #"schemes", 1
  for _, row in ipairs(sizes) do
    width, tallest = math.max(width, #row.terms), math.max(tallest, log10(row.terms))
  end
  local function columns(size, terms, schemes)
    local function cell(text)
      return (" "):rep(width + 1 - #text) .. text
    end
    return ("%4s"):format(size) .. cell(terms) .. cell(schemes)
  end
  heading(lines, "By size")
  add(lines, columns("size", "terms", "schemes"), { highlight = "Comment", rigid = true })
  for _, row in ipairs(sizes) do
    local bar = ("■"):rep(1 + math.floor((bar_width - 1) * log10(row.terms) / tallest))
    add(lines, columns(tostring(row.size), row.terms, row.schemes) .. "  " .. bar, { rigid = true })
  end
end

---@param lines pos.Line[]
---@param page pos.Page
---@param label string with a place for "previous" or "next"
local function add_pager(lines, page, label)
  add(lines, page.note, warning)
  if not page.best and (page.offset > 0 or page.list.method == "pos/terms") then
    add(lines, label:format("previous"), { highlight = "Special", turn = { list = page.list, direction = -1 } })
  end
  if page.more then
    local text = page.best and "  [all terms, simplest first]" or label:format("next")
    add(lines, text, { highlight = "Special", turn = { list = page.list, direction = 1 } })
  end
end

---@param lines pos.Line[]
---@param terms { text: string }[]
---@param indent string
local function add_terms(lines, terms, indent)
  for _, term in ipairs(terms) do
    local cut = vim.endswith(term.text, "…")
    add(lines, indent .. term.text, { insert = not cut and { what = "term", term = term.text } or nil })
  end
end

---@param lines pos.Line[]
---@param summary table
---@param schemes? pos.Page
local function add_schemes(lines, summary, schemes)
  local first = #lines + 1
  local count = summary.verdict == "infinite" and "infinitely many" or summary.schemes
  heading(lines, count and "Schemes: " .. count or "Schemes")
  add(lines, "A scheme is the shape of a term: it does not tell apart hypotheses that have the same formula.", prose)
  for index, scheme in ipairs(schemes and schemes.items or {}) do
    add(lines, ("scheme %d, size %d: %s"):format(schemes.offset + index, scheme.size, scheme.text), prose)
    add_terms(lines, scheme.terms.items, "    ")
    add_pager(lines, scheme.terms, "    [%s terms]")
  end
  if schemes then
    add_pager(lines, schemes, "[%s schemes]")
  end
  for row = first, #lines do
    lines[row].among_schemes = true
  end
end

---@param message string
---@return pos.Line[]
function M.message(message)
  return { { text = message:gsub("%s+", " "), highlight = "WarningMsg" } }
end

---Gives the answer, then the terms, and then the figures.
---@param summary table an answer to pos/summary
---@param terms? pos.Page
---@param schemes? pos.Page
---@return pos.Line[]
function M.formula(summary, terms, schemes)
  local lines = {}
  add(lines, summary.name .. ": " .. summary.answer, { highlight = "Title" })
  add_statement(lines, summary.statement)
  add(lines, table.concat(summary.remarks, "\n"), prose)
  add(lines, summary.settled and summary.note or not summary.settled and "Still searching…" or nil, warning)
  if #summary.opaque > 0 then
    add(lines, "Nothing is assumed of " .. abridged(summary.opaque, opaque_names, ", ") .. ".", prose)
  end
  if summary.verdict == "empty" then
    add(lines, "Press e to see why.", prose)
  elseif terms then
    heading(lines, "Terms")
    add_terms(lines, terms.items, "  ")
    add_pager(lines, terms, "  [%s page]")
  end
  if #summary.sizes > 0 then
    add_sizes(lines, summary.sizes)
  end
  if terms and summary.graded then
    add_schemes(lines, summary, schemes)
    if summary.grammar or summary.settled then
      heading(lines, "Grammar of the schemes")
      add(lines, summary.grammar, { insert = { what = "grammar" } })
      add(lines, summary.grammarNote, warning)
    end
  end
  return lines
end

---@param focus pos.Focus
---@param derivation? string
---@param failure? string why there is none
---@return pos.Line[]
function M.term(focus, derivation, failure)
  local lines = {}
  add(lines, focus.name .. (focus.error and ": Has an error" or ": A correct term"), { highlight = "Title" })
  add_statement(lines, focus.statement)
  add(lines, focus.error or failure, warning)
  if derivation then
    table.insert(lines, { text = "" })
    for _, text in ipairs(scratch.lines(derivation)) do
      -- Sentences may be broken, but not the rows of a figure.
      table.insert(lines, { text = text, rigid = not text:match("^%S.*%l %l+ %l"), verbatim = true })
    end
  end
  return lines
end

---@param focus pos.Focus
---@param searching? boolean
---@return pos.Line[]
function M.hole(focus, searching)
  local lines, hole, number = {}, focus.hole, 1
  for index, range in ipairs(focus.holes) do
    number = vim.deep_equal(range, hole.range) and index or number
  end
  add(lines, ("%s: Hole %d of %d"):format(focus.name, number, #focus.holes), { highlight = "Title" })
  for _, assumption in ipairs(hole.scope) do
    add(lines, "  " .. assumption.name .. (assumption.formula and " : " .. assumption.formula or ""))
  end
  add(lines, "⊢ " .. hole.unfolded)
  add(lines, hole.goal ~= hole.unfolded and "  which is " .. hole.goal or nil, prose)
  add(lines, hole.answer, hole.verdict == "empty" and warning or prose)
  add(lines, searching and "Still searching…" or focus.error, warning)
  for index, choice in ipairs(hole.choices) do
    if index == 1 or choice.kind ~= hole.choices[index - 1].kind then
      heading(lines, choice_headings[choice.kind])
    end
    add(lines, "  " .. choice.text, { choice = { edit = choice.edit, cursor = choice.cursor, tick = focus.tick } })
  end
  return lines
end

return M
