-- Makes each of the plugin's edits a step of its own for `u`. Neovim starts a new step
-- only at a key that is typed in that buffer, so edits from the explorer would run together.
local M = {}

---Closes the buffer's present step (:help undo-close-block).
---@param buffer integer
function M.start_step(buffer)
  vim.api.nvim_buf_call(buffer, function()
    vim.cmd("let &l:undolevels = &l:undolevels")
  end)
end

return M
