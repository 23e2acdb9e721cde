-- The folders in which the server looks for workspace symbols.
local compat = require("pos.compat")

local M = {}

---Returns the repository that a buffer's file is in, or else the current folder if the file is under it,
---or else the file's own.
---@param buffer integer
---@return string?
function M.of(buffer)
  local name = vim.api.nvim_buf_get_name(buffer)
  if name == "" or name:match("^%a[%w+.-]+://") then
    return nil
  end
  local folder, under_current, below = vim.fn.fnamemodify(name, ":h"), false, nil
  while folder ~= below do
    if vim.fn.getftype(folder .. "/.git") ~= "" then
      return folder
    end
    below, folder = folder, vim.fn.fnamemodify(folder, ":h")
    under_current = under_current or (below == vim.fn.getcwd() and below ~= folder)
  end
  return under_current and vim.fn.getcwd() or vim.fn.fnamemodify(name, ":h")
end

---Tells the server of a buffer's root, unless it knows.
---@param client vim.lsp.Client
---@param buffer integer
function M.announce(client, buffer)
  local root = M.of(buffer)
  local is_prelude = vim.bo[buffer].readonly and vim.api.nvim_buf_get_name(buffer):match("[/\\]prelude%.pos$")
  if not root or is_prelude then
    return
  end
  local folder = { uri = vim.uri_from_fname(root), name = root }
  client.workspace_folders = client.workspace_folders or {}
  for _, known in ipairs(client.workspace_folders) do
    if known.uri == folder.uri then
      return
    end
  end
  table.insert(client.workspace_folders, folder)
  compat.call(client, "notify", "workspace/didChangeWorkspaceFolders", { event = { added = { folder }, removed = {} } })
end

return M
