-- Asks the server all that the explorer shows of a formula or a term, and reports each stage.
local page = require("pos.explorer.page")
local request = require("pos.request")

local M = {}

M.first_look_ms = 150
local page_sizes = { ["pos/terms"] = 8, ["pos/schemes"] = 5, ["pos/expand"] = 4 }

---@class pos.List a list that is shown a page at a time
---@field method "pos/terms"|"pos/schemes"|"pos/expand"
---@field scheme? string

---@param list pos.List
---@return string
local function key(list)
  return list.scheme or list.method
end

---A list of terms has no offset at first, when the best ones stand for it.
---@param offsets table<string, integer>
---@param list pos.List
---@param direction 1|-1
function M.turn(offsets, list, direction)
  local size = page_sizes[list.method]
  local offset = (offsets[key(list)] or list.method == "pos/terms" and -size or 0) + direction * size
  offsets[key(list)] = offset >= 0 and offset or nil
end

---@param summary table
---@return pos.Page
local function best_terms(summary)
  local all = summary.terms == tostring(#summary.first)
  return { list = { method = "pos/terms" }, items = summary.first, more = not all, best = true }
end

---@async
---@param formula pos.Target
---@param list pos.List
---@param offsets table<string, integer> how far each list is paged, by its key
---@return pos.Page
local function fetch(formula, list, offsets)
  local offset = offsets[key(list)] or 0
  local params = { scheme = list.scheme, offset = offset, limit = page_sizes[list.method] }
  local ok, answer = pcall(request.ask, formula, list.method, params)
  if not ok then
    answer = { items = {}, more = false, note = answer }
  elseif offset > 0 and #answer.items == 0 and not answer.more then
    -- An edit can leave fewer items than were paged past.
    offsets[key(list)] = nil
    return fetch(formula, list, offsets)
  end
  answer.offset, answer.list = offset, list
  return answer
end

---@async
---@param formula pos.Focus
---@param offsets table<string, integer>
---@param detailed boolean whether the schemes are wanted
---@param show fun(lines: pos.Line[], interim: boolean?)
function M.formula(formula, offsets, detailed, show)
  local summary, terms, schemes
  local function draw(interim)
    local inhabited = vim.tbl_contains({ "finite", "infinite", "inhabited" }, summary.verdict)
    show(page.formula(summary, terms or inhabited and best_terms(summary) or nil, schemes, detailed), interim)
    return inhabited
  end
  local function survey(wait)
    summary = request.ask(formula, "pos/summary", { wait = wait })
      or error(formula.name .. " is no longer in the file.", 0)
    if not draw(summary.settled) then
      return
    end
    if offsets["pos/terms"] and not terms then
      terms = fetch(formula, { method = "pos/terms" }, offsets)
      draw(true)
    end
    if detailed and summary.graded and not schemes then
      local found = fetch(formula, { method = "pos/schemes" }, offsets)
      for _, scheme in ipairs(found.items) do
        scheme.terms = fetch(formula, { method = "pos/expand", scheme = scheme.text }, offsets)
      end
      schemes = found
      draw(true)
    end
  end
  survey(M.first_look_ms)
  if not summary.settled then
    survey()
  end
  draw()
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
