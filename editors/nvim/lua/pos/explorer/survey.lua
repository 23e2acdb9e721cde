-- Asks the server all that the explorer shows of a formula or a term, and reports each stage.
local page = require("pos.explorer.page")
local request = require("pos.request")

local M = {}

M.first_look_ms = 150
M.page_sizes = { ["pos/terms"] = 8, ["pos/schemes"] = 5, ["pos/expand"] = 4 }

---@class pos.List a list that is shown a page at a time
---@field method "pos/terms"|"pos/schemes"|"pos/expand"
---@field scheme? string

---@param list pos.List
---@return string
function M.key(list)
  return list.scheme or list.method
end

---@async
---@param formula pos.Target
---@param list pos.List
---@param offsets table<string, integer> how far each list is paged, by its key
---@return pos.Page
local function fetch(formula, list, offsets)
  local offset = offsets[M.key(list)] or 0
  local params = { scheme = list.scheme, offset = offset, limit = M.page_sizes[list.method] }
  local ok, answer = pcall(request.ask, formula, list.method, params)
  if not ok then
    answer = { items = {}, more = false, note = answer }
  elseif offset > 0 and #answer.items == 0 and not answer.more then
    -- An edit can leave fewer items than were paged past.
    offsets[M.key(list)] = nil
    return fetch(formula, list, offsets)
  end
  answer.offset, answer.list = offset, list
  return answer
end

---@async
---@param formula pos.Focus
---@param offsets table<string, integer>
---@param show fun(lines: pos.Line[], interim: boolean?)
function M.formula(formula, offsets, show)
  local summary, terms, schemes
  local function summarize(wait)
    summary = request.ask(formula, "pos/summary", { wait = wait })
      or error(formula.name .. " is no longer in the file.", 0)
    show(page.formula(summary, terms, schemes), summary.settled)
  end
  local function list()
    if terms or not vim.tbl_contains({ "finite", "infinite", "inhabited" }, summary.verdict) then
      return
    end
    terms = fetch(formula, { method = "pos/terms" }, offsets)
    show(page.formula(summary, terms), true)
    if summary.graded then
      schemes = fetch(formula, { method = "pos/schemes" }, offsets)
      for _, scheme in ipairs(schemes.items) do
        scheme.terms = fetch(formula, { method = "pos/expand", scheme = scheme.text }, offsets)
      end
    end
    show(page.formula(summary, terms, schemes), true)
  end
  summarize(M.first_look_ms)
  list()
  if not summary.settled then
    summarize()
    list()
  end
  show(page.formula(summary, terms, schemes))
end

---@async
---@param term pos.Focus
---@param show fun(lines: pos.Line[], interim: boolean?)
function M.term(term, show)
  if term.error then
    return show(page.term(term))
  end
  show(page.term(term), true)
  local ok, answer = pcall(request.ask, term, "pos/explain", {})
  show(page.term(term, ok and answer.text or nil, not ok and answer or nil))
end

return M
