-- Makes hovers legible before Neovim 0.10, whose floats break lines inside words, and are magenta by default.
local M = {}

---@return boolean
local function floats_have_stock_colours()
  local background = vim.fn.synIDattr(vim.fn.synIDtrans(vim.fn.hlID("NormalFloat")), "bg", "gui")
  return background == "Magenta" or background == "LightMagenta"
end

---Goes through the user's own handler, if there is one.
---@type lsp.Handler
local function show(err, result, context, config)
  local stock = floats_have_stock_colours()
  config = vim.tbl_extend("keep", config or {}, { border = stock and "single" or nil })
  local buffer, window = vim.lsp.handlers["textDocument/hover"](err, result, context, config)
  if window and vim.api.nvim_win_is_valid(window) and vim.api.nvim_win_get_config(window).relative ~= "" then
    vim.api.nvim_win_call(window, function()
      vim.cmd("setlocal linebreak" .. (stock and " winhighlight=NormalFloat:Normal,FloatBorder:Comment" or ""))
    end)
  end
  return buffer, window
end

M.handler = vim.fn.has("nvim-0.10") == 0 and show or nil

return M
