-- Starts and stops the server.
local compat = require("pos.compat")

local M = {}

local stop_wait_ms = 2000

---@type integer? the server's id in 0.7, which cannot find a running server by itself
local legacy_id

---@return vim.lsp.Config
local function config()
  return compat.has_lsp_config and vim.lsp.config.pos or require("pos.config").client()
end

---Returns the server's program, unless the user starts it with a function.
---@return string?
function M.program()
  local cmd = config().cmd
  return type(cmd) == "table" and cmd[1] or nil
end

---Says what to do if the server's program is missing.
---@return string?
function M.missing()
  local program = M.program()
  if program and vim.fn.executable(program) == 0 then
    return ("cannot run %q: put it on PATH, or give its place in the cmd option (:help pos-setup)"):format(program)
  end
end

function M.register()
  if vim.fn.exists("##LspAttach") == 1 then
    vim.api.nvim_create_autocmd("LspAttach", {
      group = vim.api.nvim_create_augroup("pos.attach", {}),
      callback = function(event)
        local client = vim.lsp.get_client_by_id(event.data.client_id)
        if client and client.name == "pos" then
          require("pos.decorations").enable(event.buf)
        end
      end,
    })
  end
  if compat.has_lsp_config then
    vim.lsp.enable("pos")
  end
end

---@param buffer integer
---@param settings vim.lsp.Config
local function attach_legacy(buffer, settings)
  local on_attach = settings.on_attach
  settings.on_attach = function(client, attached)
    vim.bo[attached].omnifunc = "v:lua.vim.lsp.omnifunc"
    vim.bo[attached].tagfunc = "v:lua.vim.lsp.tagfunc"
    require("pos.decorations").enable(attached)
    if on_attach then
      on_attach(client, attached)
    end
  end
  if not (legacy_id and vim.lsp.get_client_by_id(legacy_id)) then
    legacy_id = vim.lsp.start_client(settings)
  end
  vim.lsp.buf_attach_client(buffer, legacy_id)
end

---Connects the current buffer to the server, which all buffers share.
---@param buffer integer
function M.attach(buffer)
  if vim.bo[buffer].buftype ~= "" then
    return
  end
  local missing = M.missing()
  if missing then
    vim.schedule(function()
      vim.notify_once("pos: " .. missing, vim.log.levels.WARN)
    end)
  elseif not compat.has_lsp_config then
    local settings = config()
    local standard = vim.lsp.protocol.make_client_capabilities()
    settings.capabilities = vim.tbl_deep_extend("force", standard, settings.capabilities)
    if vim.lsp.start then
      vim.lsp.start(settings, {
        reuse_client = function(client)
          return client.name == "pos"
        end,
      })
    else
      attach_legacy(buffer, settings)
    end
  end
end

---Stops the server, and starts one with the current options if a pos file is open.
function M.restart()
  for _, client in ipairs(compat.clients()) do
    -- By force: the server may be hung, and has nothing to save.
    compat.call(client, "stop", true)
  end
  vim.wait(stop_wait_ms, function()
    return #compat.clients() == 0
  end, 10)
  if compat.has_lsp_config then
    -- This makes Neovim read lsp/pos.lua again.
    vim.lsp.config("pos", {})
  end
  for _, buffer in ipairs(vim.api.nvim_list_bufs()) do
    local is_pos = vim.bo[buffer].filetype == "pos" or vim.api.nvim_buf_get_name(buffer):match("%.pos$")
    if is_pos and vim.api.nvim_buf_is_loaded(buffer) then
      vim.api.nvim_buf_call(buffer, function()
        vim.cmd("setlocal filetype=pos")
      end)
    end
  end
end

---@param status integer
---@param signal integer
function M.on_exit(status, signal)
  local sigterm = 15
  if status ~= 0 or (signal ~= 0 and signal ~= sigterm) then
    local advice = ":PosRestart starts it again, and :checkhealth pos finds its log"
    vim.notify("pos: the server crashed; " .. advice, vim.log.levels.ERROR)
  end
end

return M
