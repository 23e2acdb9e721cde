-- Turns on inlay hints and code lenses, where Neovim has them.
local compat = require("pos.compat")

local M = {}

---vim.lsp.codelens.refresh would drop this call while another is in flight, and fail on a buffer closed meanwhile.
---@param buffer integer
local function refresh_lenses(buffer)
  local client = vim.api.nvim_buf_is_loaded(buffer) and compat.clients(buffer)[1]
  if not client then
    return
  end
  local tick = vim.api.nvim_buf_get_changedtick(buffer)
  local params = { textDocument = { uri = vim.uri_from_bufnr(buffer) } }
  compat.call(client, "request", "textDocument/codeLens", params, function(err, lenses, context)
    if not err and vim.api.nvim_buf_is_loaded(buffer) and vim.api.nvim_buf_get_changedtick(buffer) == tick then
      vim.lsp.codelens.on_codelens(nil, lenses or {}, context)
    end
  end, buffer)
end

---@param buffer integer
function M.enable(buffer)
  -- Older Neovims give a lens no colour, so it would read as the rest of the formula.
  vim.cmd("highlight default link LspCodeLens Comment")
  if type(vim.lsp.inlay_hint) == "table" then
    vim.lsp.inlay_hint.enable(true, { bufnr = buffer })
  end
  if vim.lsp.codelens.enable then
    vim.lsp.codelens.enable(true, { bufnr = buffer })
    return
  end
  vim.api.nvim_create_autocmd({ "TextChanged", "InsertLeave" }, {
    group = vim.api.nvim_create_augroup("pos.lenses." .. buffer, {}),
    buffer = buffer,
    callback = function()
      refresh_lenses(buffer)
    end,
  })
  vim.schedule(function()
    refresh_lenses(buffer)
  end)
end

---Answers `workspace/codeLens/refresh`, where Neovim does not.
---@type lsp.Handler?
M.on_lenses_changed = not vim.lsp.handlers["workspace/codeLens/refresh"]
    and function(_, _, context)
      vim.tbl_map(refresh_lenses, vim.lsp.get_buffers_by_client_id(context.client_id))
      return vim.NIL
    end
  or nil

return M
