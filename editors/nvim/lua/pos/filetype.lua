local M = {}

---Gives *.pos files the file type `pos`.
function M.register()
  if vim.fn.has("nvim-0.8") == 1 then
    vim.filetype.add({ extension = { pos = "pos" } })
  else
    -- 0.7 has vim.filetype, but consults it only on request.
    vim.api.nvim_create_autocmd({ "BufRead", "BufNewFile" }, {
      group = vim.api.nvim_create_augroup("pos.filetype", {}),
      pattern = "*.pos",
      command = "setlocal filetype=pos",
    })
  end
end

return M
