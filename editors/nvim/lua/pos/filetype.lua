local M = {}

---Gives a buffer the file type `pos` if its name asks for that, and it has no other.
---@param buffer integer
function M.claim(buffer)
  if vim.bo[buffer].filetype == "" and vim.api.nvim_buf_get_name(buffer):match("%.pos$") then
    vim.api.nvim_buf_call(buffer, function()
      vim.cmd("setlocal filetype=pos")
    end)
  end
end

---Gives *.pos files the file type `pos`.
function M.register()
  local group = vim.api.nvim_create_augroup("pos.filetype", {})
  if vim.fn.has("nvim-0.8") == 1 then
    vim.filetype.add({ extension = { pos = "pos" } })
  else
    -- 0.7 has vim.filetype, but consults it only on request.
    vim.api.nvim_create_autocmd({ "BufRead", "BufNewFile" }, {
      group = group,
      pattern = "*.pos",
      command = "setlocal filetype=pos",
      nested = true,
    })
  end
  vim.api.nvim_create_autocmd({ "BufFilePost", "BufWritePost" }, {
    group = group,
    pattern = "*.pos",
    callback = function(event)
      M.claim(event.buf)
    end,
    nested = true,
  })
end

return M
