-- Requests to the server, written as plain calls inside a task.
local client = require("pos.client")
local compat = require("pos.compat")

local M = {}

local start_wait_ms = 3000
local not_running = "the server is not running; try :PosRestart"

---@class pos.Formula
---@field buffer integer
---@field name? string
---@field position? lsp.Position stands in for the name

---@type table<thread, fun()> how to cancel what each task waits for
local cancellers = {}

---@param message string
local function complain(message)
  vim.notify("pos: " .. message, vim.log.levels.ERROR)
end

---Runs work, which may call `ask`, without blocking the editor.
---@param work fun()
---@param on_error? fun(message: string)
---@return fun() cancel stops the work for good
function M.task(work, on_error)
  local task = coroutine.create(function()
    local ok, message = pcall(work)
    if not ok then
      (on_error or complain)(message)
    end
  end)
  assert(coroutine.resume(task))
  return function()
    if cancellers[task] then
      cancellers[task]()
    end
  end
end

---Returns a function that resumes the running task, unless it has been cancelled by then.
---@param on_cancel? fun()
---@return fun(...: any)
local function resumer(on_cancel)
  local task = coroutine.running()
  cancellers[task] = function()
    cancellers[task] = nil
    if on_cancel then
      on_cancel()
    end
  end
  return function(...)
    if cancellers[task] then
      cancellers[task] = nil
      assert(coroutine.resume(task, ...))
    end
  end
end

---Returns a buffer's server, waiting for one that is starting.
---@param buffer integer
---@return vim.lsp.Client
local function server_of(buffer)
  if not vim.api.nvim_buf_is_loaded(buffer) or vim.bo[buffer].filetype ~= "pos" then
    error("this needs an open .pos file", 0)
  elseif vim.api.nvim_buf_get_name(buffer) == "" then
    -- Neovim would apply the server's edits to another buffer.
    error("this needs a buffer with a name; save it as a .pos file first", 0)
  end
  local waited, step = 0, 20
  while #compat.clients(buffer) == 0 and waited < start_wait_ms and not client.missing() do
    vim.defer_fn(resumer(), step)
    coroutine.yield()
    waited = waited + step
  end
  return compat.clients(buffer)[1] or error(client.missing() or not_running, 0)
end

---From 0.12 on, JSON's null arrives as vim.NIL, which counts as true.
---@param value any
---@return any
local function without_nulls(value)
  if type(value) == "table" then
    return vim.tbl_map(without_nulls, value)
  end
  if value ~= vim.NIL then
    return value
  end
end

---Sends a request about a formula, and returns its result or raises its error.
---@async
---@param formula pos.Formula
---@param method string
---@param params table
---@return any
function M.ask(formula, method, params)
  local server = server_of(formula.buffer)
  local target = {
    textDocument = { uri = vim.uri_from_bufnr(formula.buffer) },
    name = formula.name,
    position = formula.position,
  }
  local sent, id
  local resume = resumer(function()
    compat.call(server, "cancel_request", id)
  end)
  sent, id = compat.call(server, "request", method, vim.tbl_extend("error", target, params), resume, formula.buffer)
  if not sent then
    error(not_running, 0)
  end
  local err, result = coroutine.yield()
  if err then
    error(err.message, 0)
  end
  return without_nulls(result)
end

---Returns the formula at a place in a buffer, if there is one.
---@async
---@param buffer integer
---@param row integer from 0
---@param column integer in bytes, from 0
---@return pos.Formula?
function M.formula_at(buffer, row, column)
  local character = vim.lsp.util.character_offset(buffer, row, column, server_of(buffer).offset_encoding)
  local place = { buffer = buffer, position = { line = row, character = character } }
  local summary = M.ask(place, "pos/summary", { wait = 1 })
  return summary and { buffer = buffer, name = summary.name }
end

---Inserts text after a formula's declaration.
---@async
---@param formula pos.Formula
---@param params { what: string, term?: string, count?: integer }
function M.insert(formula, params)
  local tick = vim.api.nvim_buf_get_changedtick(formula.buffer)
  local edit = M.ask(formula, "pos/insert", params)
  if vim.api.nvim_buf_get_changedtick(formula.buffer) ~= tick then
    error("the file changed meanwhile, so nothing was inserted; try again", 0)
  end
  vim.lsp.util.apply_workspace_edit(edit, server_of(formula.buffer).offset_encoding)
end

return M
