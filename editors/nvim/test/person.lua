-- A person at the keyboard of a second Neovim. Keys that are fed from inside a script set off
-- neither CursorMoved nor TextChanged, and leave the server no time to answer between them.
local editor = require("editor")

local key_ms, pause_ms = 25, 400

---@class pos.Person
---@field channel integer
---@field folder string the current one, which starts empty
local Person = {}
Person.__index = Person

---Runs Lua in the second Neovim.
function Person:lua(code, ...)
  return vim.rpcrequest(self.channel, "nvim_exec_lua", code, { ... })
end

---Types text as it stands, but for keys such as <CR>.
function Person:type(keys)
  while keys ~= "" do
    local key = keys:match("^<%u[%w%]-]*>") or vim.fn.matchstr(keys, "^.")
    vim.rpcrequest(self.channel, "nvim_input", key == "<" and "<LT>" or key)
    vim.wait(key_ms)
    keys = keys:sub(#key + 1)
  end
end

---Presses keys with no time between them, as a double click does.
function Person:bursts(keys)
  vim.rpcrequest(self.channel, "nvim_input", keys)
end

function Person.pause()
  vim.wait(pause_ms)
end

function Person:command(line)
  self:type(":" .. line .. "<CR>")
end

---Returns the text of the first window with that file type, or nil.
function Person:reads(filetype)
  local text = self:lua(
    [[
    for _, window in ipairs(vim.api.nvim_list_wins()) do
      local buffer = vim.api.nvim_win_get_buf(window)
      local float = vim.api.nvim_win_get_config(window).relative ~= ""
      if (float and "float" or vim.bo[buffer].filetype) == ... then
        return table.concat(vim.api.nvim_buf_get_lines(buffer, 0, -1, true), "\n")
      end
    end]],
    filetype
  )
  return text ~= vim.NIL and text or nil
end

function Person:messages()
  return self:lua("return table.concat(_G.messages, '\\n') .. vim.v.errmsg")
end

function Person:wait(what, condition)
  if not vim.wait(30000, condition, 20) then
    local seen = { self:reads("pos") or "", self:reads("posexplorer") or "", self:messages() }
    error(("timed out waiting for %s\n%s"):format(what, table.concat(seen, "\n----\n")), 2)
  end
end

function Person:sees(filetype, pattern)
  self:wait(pattern, function()
    return (self:reads(filetype) or ""):match(pattern) ~= nil
  end)
end

---Waits until the rest of the cursor's line matches.
function Person:is_on(pattern)
  self:wait("the cursor to be on " .. pattern, function()
    return self:lua("return vim.fn.getline('.'):sub(vim.fn.col('.'))"):match(pattern) ~= nil
  end)
end

---Waits for a message, and forgets all so far.
function Person:is_told(pattern)
  self:wait(pattern, function()
    return self:messages():match(pattern) ~= nil
  end)
  self:lua("_G.messages = {}")
end

function Person:waits_for_server()
  self:wait("the server", function()
    return self:lua("return #require('pos.compat').clients(vim.api.nvim_get_current_buf())") == 1
  end)
end

function Person:writes(name, lines)
  vim.fn.writefile(lines, self.folder .. "/" .. name)
end

function Person:opens(lines)
  self:writes("a.pos", lines)
  self:command("e a.pos")
  self:waits_for_server()
end

---Asks for the code actions, and picks the first whose title matches.
function Person:acts(pattern)
  self:wait("the action " .. pattern, function()
    return self:lua(
      [[
      if not (_G.chosen or _G.asking) then
        _G.wanted, _G.asking = ..., true
        vim.lsp.buf.code_action()
      end
      return _G.chosen == true]],
      pattern
    )
  end)
  self:lua("_G.chosen = false")
end

local prologue = [[
  _G.messages = {}
  vim.notify = function(message)
    if message == "No code actions available" then
      _G.asking = false
    else
      table.insert(_G.messages, message)
    end
  end
  vim.ui.select = function(items, options, choose)
    _G.asking = false
    for index, item in ipairs(items) do
      if options.format_item(item):match(_G.wanted) then
        _G.chosen = true
        return choose(item, index)
      end
    end
  end
]]

---Declares a test that gets a person, and fails if they are left with a message.
---@param name string
---@param run fun(person: pos.Person)
return function(name, run)
  editor.test(name, function()
    local folder, plugin = vim.fn.tempname(), vim.fn.fnamemodify("editors/nvim", ":p:h")
    vim.fn.mkdir(folder)
    local command = { vim.v.progpath, "--embed", "--headless", "--clean", "-n", "--cmd", "set runtimepath^=" .. plugin }
    local channel = vim.fn.jobstart(command, { rpc = true, cwd = folder })
    local person = setmetatable({ channel = channel, folder = folder }, Person)
    local ok, fault = xpcall(function()
      person:lua(prologue)
      run(person)
      person.pause()
      editor.equal(person:messages(), "")
    end, debug.traceback)
    vim.fn.jobstop(channel)
    assert(ok, fault)
  end)
end
