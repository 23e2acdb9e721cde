-- Turns on inlay hints and code lenses, where Neovim has them, and keeps the lenses up with slow searches.
local compat = require("pos.compat")

local M = {}

---Whether Neovim asks for lenses by itself, as it does from 0.12 on.
local has_automatic_lenses = vim.lsp.codelens.enable ~= nil

---Longer than Neovim waits after an edit before it asks.
local recheck_ms = 300

local invalid_request = -32600

---Passes on a buffer's lenses, unless it has been changed or closed by the time they come.
---@param buffer integer
---@param use fun(lenses: lsp.CodeLens[], context: lsp.HandlerContext)
local function fetch_lenses(buffer, use)
  local client = vim.api.nvim_buf_is_loaded(buffer) and compat.clients(buffer)[1]
  if not client then
    return
  end
  local tick = vim.api.nvim_buf_get_changedtick(buffer)
  local params = { textDocument = { uri = vim.uri_from_bufnr(buffer) } }
  compat.call(client, "request", "textDocument/codeLens", params, function(err, lenses, context)
    if not err and vim.api.nvim_buf_is_loaded(buffer) and vim.api.nvim_buf_get_changedtick(buffer) == tick then
      use(type(lenses) == "table" and lenses or {}, context)
    end
  end, buffer)
end

---vim.lsp.codelens.refresh would drop this call while another is in flight, and fail on a buffer closed meanwhile.
---@param buffer integer
local function refresh_lenses(buffer)
  fetch_lenses(buffer, function(lenses, context)
    vim.lsp.codelens.on_codelens(nil, lenses, context)
  end)
end

---@param lenses lsp.CodeLens[]
---@return table<integer, string> titles by line
local function titles(lenses)
  local by_line = {}
  for _, lens in ipairs(lenses) do
    by_line[lens.range.start.line] = lens.command and lens.command.title
  end
  return by_line
end

---Neovim 0.12.2 ignores the server's refreshes once a buffer has been edited, and has no call that asks for one.
---Turning the lenses off and on does, but makes the text jump, so it is done only if they are out of date.
---@param buffer integer
local function mend_lenses(buffer)
  fetch_lenses(buffer, function(current, context)
    local shown = vim.tbl_map(function(entry)
      return entry.lens
    end, vim.lsp.codelens.get({ bufnr = buffer, client_id = context.client_id }))
    if vim.lsp.codelens.is_enabled({ bufnr = buffer }) and not vim.deep_equal(titles(shown), titles(current)) then
      vim.lsp.codelens.enable(false, { bufnr = buffer })
      vim.lsp.codelens.enable(true, { bufnr = buffer })
    end
  end)
end

---@type table<integer, true> the buffers whose lenses are about to be checked
local due = {}

---@param buffer integer
local function mend_lenses_soon(buffer)
  if due[buffer] then
    return
  end
  due[buffer] = true
  vim.defer_fn(function()
    due[buffer] = nil
    mend_lenses(buffer)
  end, recheck_ms)
end

---@param buffer integer
function M.enable(buffer)
  -- Older Neovims give a lens no colour, so it would read as the rest of the formula.
  vim.cmd("highlight default link LspCodeLens Comment")
  if type(vim.lsp.inlay_hint) == "table" then
    vim.lsp.inlay_hint.enable(true, { bufnr = buffer })
  end
  if has_automatic_lenses then
    vim.lsp.codelens.enable(true, { bufnr = buffer })
    return
  end
  local group = vim.api.nvim_create_augroup("pos.lenses." .. buffer, {})
  compat.on({ "TextChanged", "InsertLeave" }, group, buffer, function()
    refresh_lenses(buffer)
  end)
  vim.schedule(function()
    refresh_lenses(buffer)
  end)
end

---Answers `workspace/codeLens/refresh`.
---@type lsp.Handler
function M.on_lenses_changed(err, params, context)
  local client = vim.lsp.get_client_by_id(context.client_id)
  for buffer in pairs(client and client.attached_buffers or {}) do
    if has_automatic_lenses then
      mend_lenses_soon(buffer)
    else
      refresh_lenses(buffer)
    end
  end
  if has_automatic_lenses then
    vim.lsp.handlers[context.method](err, params, context)
  end
  return vim.NIL
end

---Neovim asks for hints even of a server that it has told to shut down, and would show the refusal as an error.
---@type lsp.Handler
function M.on_hints(err, hints, context)
  if not (err and err.code == invalid_request) then
    vim.lsp.handlers[context.method](err, hints, context)
  end
end

return M
