-- Read-only buffers in a split.
local compat = require("pos.compat")

local M = {}

---Opens an empty one, which `q` closes, and moves to it. Closing it leads back to the present window.
---@param split string the command that makes the window
---@param filetype string
---@return integer buffer
function M.open(split, filetype)
  local buffer, origin = vim.api.nvim_create_buf(false, true), vim.api.nvim_get_current_win()
  vim.cmd(split)
  vim.api.nvim_win_set_buf(0, buffer)
  vim.cmd("setlocal bufhidden=wipe nomodifiable nowrap nonumber norelativenumber nospell nolist signcolumn=no")
  vim.bo[buffer].filetype = filetype
  local function go_back()
    if vim.api.nvim_win_is_valid(origin) then
      vim.api.nvim_set_current_win(origin)
    end
  end
  local by_key = false
  compat.map(buffer, "q", "Close", function()
    by_key = true
    vim.cmd("quit")
    go_back()
  end)
  compat.on("WinClosed", nil, buffer, function(event)
    if not by_key and tonumber(event.match) == vim.api.nvim_get_current_win() then
      vim.schedule(go_back)
    end
  end)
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
