-- Turns on inlay hints and code lenses, where Neovim has them.
local compat = require("pos.compat")

local M = {}

---@param buffer integer
local function refresh_lenses(buffer)
  if #compat.clients(buffer) > 0 then
    vim.api.nvim_buf_call(buffer, function()
      vim.lsp.codelens.refresh({ bufnr = buffer })
    end)
  end
end

---@param buffer integer
function M.enable(buffer)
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
