-- What a buffer gets once the server is attached to it.
local compat = require("pos.compat")
local root = require("pos.root")

local M = {}

---Gives older Neovims the defaults of newer ones, where the user has chosen nothing else.
---@param buffer integer
local function set_defaults(buffer)
  for option, value in pairs({ omnifunc = "v:lua.vim.lsp.omnifunc", tagfunc = "v:lua.vim.lsp.tagfunc" }) do
    if vim.api.nvim_buf_get_option(buffer, option) == "" then
      vim.bo[buffer][option] = value
    end
  end
  vim.api.nvim_buf_call(buffer, function()
    if vim.fn.maparg("K", "n") == "" and vim.tbl_contains({ "", ":Man", "man", ":help" }, vim.o.keywordprg) then
      compat.map(buffer, "K", "Hover", vim.lsp.buf.hover)
    end
  end)
end

---@param client vim.lsp.Client
---@param uri string
local function close(client, uri)
  compat.call(client, "notify", "textDocument/didClose", { textDocument = { uri = uri } })
end

---Neovim goes on under a buffer's new name without telling the server, or tells it only on writing.
---@param client vim.lsp.Client
---@param buffer integer
local function follow_renaming(client, buffer)
  local first = vim.uri_from_bufnr(buffer)
  local current = first
  local group = vim.api.nvim_create_augroup("pos.renaming." .. buffer, {})
  compat.on({ "BufFilePost", "BufWritePost" }, group, buffer, function()
    local uri = vim.uri_from_bufnr(buffer)
    if uri == current or not vim.lsp.buf_is_attached(buffer, client.id) then
      return
    end
    close(client, current)
    current = uri
    local text = table.concat(vim.api.nvim_buf_get_lines(buffer, 0, -1, true), "\n") .. "\n"
    -- Neovim numbers the later versions by this count too.
    local version = vim.api.nvim_buf_get_changedtick(buffer)
    local document = { uri = uri, languageId = "pos", version = version, text = text }
    compat.call(client, "notify", "textDocument/didOpen", { textDocument = document })
    root.announce(client, buffer)
  end)
  compat.on("BufUnload", group, buffer, function()
    if current ~= first then
      close(client, current)
    end
  end)
end

---@param client vim.lsp.Client
---@param buffer integer
function M.on_attach(client, buffer)
  if vim.fn.has("nvim-0.10") == 0 then
    set_defaults(buffer)
  end
  root.announce(client, buffer)
  follow_renaming(client, buffer)
  require("pos.decorations").enable(buffer)
  require("pos.explorer").on_attach(buffer)
end

return M
