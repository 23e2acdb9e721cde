-- Read-only buffers in a split.
local M = {}

---Opens an empty one, which `q` closes, and moves to it.
---@param split string the command that makes the window
---@param filetype string
---@return integer buffer
function M.open(split, filetype)
  local buffer = vim.api.nvim_create_buf(false, true)
  vim.cmd(split)
  vim.api.nvim_win_set_buf(0, buffer)
  vim.cmd("setlocal bufhidden=wipe nomodifiable nowrap nonumber norelativenumber nospell nolist signcolumn=no")
  vim.bo[buffer].filetype = filetype
  vim.keymap.set("n", "q", "<Cmd>quit<CR>", { buffer = buffer, nowait = true, desc = "Close" })
  return buffer
end

---@param buffer integer
---@param lines string[]
function M.fill(buffer, lines)
  vim.bo[buffer].modifiable = true
  vim.api.nvim_buf_set_lines(buffer, 0, -1, false, lines)
  vim.bo[buffer].modifiable = false
end

---Splits text at line ends of any kind.
---@param text string
---@return string[]
function M.lines(text)
  return vim.split((text:gsub("\r\n?", "\n")), "\n", { plain = true, trimempty = true })
end

return M
