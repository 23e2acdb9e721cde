-- Starts and stops the server.
local compat = require("pos.compat")

local M = {}

local polite_wait_ms, stop_wait_ms = 500, 2000

---@type integer? the server that was started last. Neovim does not list it until it is ready.
local latest

---@type table<integer, true> the servers whose exit is no crash
local dismissed = {}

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

---@return boolean
local function autostarts()
  return vim.g.pos_autostart ~= false and vim.g.pos_autostart ~= 0
end

---Says how to turn the server on, if the user has turned it off.
---@return string?
function M.turned_off()
  if vim.lsp.is_enabled then
    return not vim.lsp.is_enabled("pos") and 'the server is turned off; vim.lsp.enable("pos") turns it on' or nil
  end
  return not autostarts() and "the server is turned off by g:pos_autostart" or nil
end

function M.register()
  if vim.fn.exists("##LspAttach") == 1 then
    vim.api.nvim_create_autocmd("LspAttach", {
      group = vim.api.nvim_create_augroup("pos.attach", {}),
      callback = function(event)
        local client = vim.lsp.get_client_by_id(event.data.client_id)
        if client and client.name == "pos" then
          require("pos.buffer").on_attach(client, event.buf)
        end
      end,
    })
  end
  if compat.has_lsp_config and autostarts() then
    vim.lsp.enable("pos")
  end
end

---All buffers share one server, whatever their roots.
---@param client vim.lsp.Client
---@return boolean
function M.reusable(client)
  return client.name == "pos" and not dismissed[client.id]
end

---@param buffer integer
---@param settings vim.lsp.Config
local function start_legacy(buffer, settings)
  local on_attach = settings.on_attach
  settings.on_attach = function(client, attached)
    require("pos.buffer").on_attach(client, attached)
    if on_attach then
      on_attach(client, attached)
    end
  end
  if not (latest and vim.lsp.get_client_by_id(latest) and not dismissed[latest]) then
    latest = vim.lsp.start_client(settings)
  end
  if latest then
    vim.lsp.buf_attach_client(buffer, latest)
  end
end

---@param buffer integer
local function start(buffer)
  local settings = vim.deepcopy(config())
  local standard = vim.lsp.protocol.make_client_capabilities()
  settings.capabilities = vim.tbl_deep_extend("force", standard, settings.capabilities or {})
  if type(settings.root_dir) ~= "string" then
    settings.root_dir = require("pos.root").of(buffer)
  end
  if not vim.lsp.start then
    return start_legacy(buffer, settings)
  end
  vim.api.nvim_buf_call(buffer, function()
    latest = vim.lsp.start(settings, { reuse_client = M.reusable })
  end)
end

---Reports whether the user's own lsp-config decides on the root, and so perhaps against a buffer.
---@return boolean
local function finds_own_root()
  return type(config().root_dir) == "function" or config().root_markers ~= nil
end

---Connects a buffer to the server. `vim.lsp.enable` would do that as the file type is set,
---but would not tell which server it had started, which a restart must know.
---@param buffer integer
---@param again? boolean its file type was set earlier
function M.attach(buffer, again)
  if vim.bo[buffer].buftype ~= "" or M.turned_off() then
    return
  end
  local missing = M.missing()
  if missing then
    vim.schedule(function()
      vim.notify_once("pos: " .. missing, vim.log.levels.WARN)
    end)
  elseif again or not finds_own_root() then
    start(buffer)
  end
end

---Returns the pos servers, with one that is still starting.
---@return table<integer, vim.lsp.Client>
local function running()
  local found = {}
  for _, client in ipairs(compat.clients()) do
    found[client.id] = client
  end
  if latest then
    found[latest] = vim.lsp.get_client_by_id(latest)
  end
  return found
end

---Asks first, as Neovim reports a killed server as failed on Windows. A hung one is then killed.
local function stop()
  for _, attempt in ipairs({ { force = false, wait = polite_wait_ms }, { force = true, wait = stop_wait_ms } }) do
    for id, client in pairs(running()) do
      dismissed[id] = true
      compat.call(client, "stop", attempt.force)
    end
    vim.wait(attempt.wait, function()
      return next(running()) == nil
    end, 10)
  end
end

---Stops the server, and starts one with the current options if a pos file is open.
function M.restart()
  stop()
  if compat.has_lsp_config then
    -- This makes Neovim read lsp/pos.lua again.
    vim.lsp.config("pos", {})
  end
  for _, buffer in ipairs(vim.api.nvim_list_bufs()) do
    if vim.api.nvim_buf_is_loaded(buffer) then
      if vim.bo[buffer].filetype == "pos" then
        M.attach(buffer, true)
      else
        require("pos.filetype").claim(buffer)
      end
    end
  end
end

---@param status integer
---@param signal integer
---@param id integer
function M.on_exit(status, signal, id)
  local sigterm = 15
  require("pos.request").abandon(id)
  if not dismissed[id] and (status ~= 0 or (signal ~= 0 and signal ~= sigterm)) then
    local advice = ":PosRestart starts it again, and :checkhealth pos finds its log"
    vim.notify("pos: the server crashed; " .. advice, vim.log.levels.ERROR)
  end
end

return M
