-- What the tests do to the editor.
local compat = require("pos.compat")

local M = {}

M.nat = "type Nat = forall X. X -> (X -> X) -> X"
M.bool = "type Bool = forall X. X -> X -> X"

---Returns the lines of a formula for which no search ends: random 3-SAT near its threshold.
function M.hopeless()
  local variables, triples, parts = 600, 2800, {}
  math.randomseed(1)
  local function literal()
    return (math.random(2) == 1 and "p" or "n") .. math.random(variables)
  end
  for variable = 1, variables do
    table.insert(parts, ("((p%d -> G) -> (n%d -> G) -> G)"):format(variable, variable))
  end
  for _ = 1, triples do
    table.insert(parts, ("(%s -> %s -> %s -> G)"):format(literal(), literal(), literal()))
  end
  return vim.split("formula H =\n  " .. table.concat(parts, " ->\n  ") .. " -> G", "\n")
end

local tests, messages = {}, {}

vim.notify = function(message)
  table.insert(messages, message)
end
vim.deprecate = function(name)
  local caller = debug.getinfo(3, "S")
  if caller and caller.source:find("editors/nvim", 1, true) then
    vim.notify(name .. " is deprecated")
  end
end

---`since` is the first Neovim with the feature under test.
function M.test(name, run, since)
  if since and vim.fn.has("nvim-" .. since) == 0 then
    io.stdout:write(("skip  %s (needs Neovim %s)\n"):format(name, since))
  else
    table.insert(tests, { name = name, run = run })
  end
end

function M.take_tests(pattern)
  local taken = vim.tbl_filter(function(test)
    return test.name:match(pattern) ~= nil
  end, tests)
  tests = {}
  return taken
end

function M.assert_quiet()
  M.equal(messages, {})
  M.equal(vim.v.errmsg, "")
end

---Buffers stay loaded, since Neovim 0.10 trips over answers that arrive for wiped ones.
function M.reset()
  vim.cmd("tabnew | silent tabonly")
  messages = {}
  vim.api.nvim_set_vvar("errmsg", "")
end

function M.equal(got, wanted)
  assert(vim.deep_equal(got, wanted), ("got %s, wanted %s"):format(vim.inspect(got), vim.inspect(wanted)))
end

function M.text(buffer)
  return table.concat(vim.api.nvim_buf_get_lines(buffer or 0, 0, -1, false), "\n")
end

function M.wait(what, condition)
  if not vim.wait(30000, condition, 10) then
    error(("timed out waiting for %s\n%s\n%s"):format(what, M.text(), vim.inspect(messages)), 2)
  end
end

function M.wait_for_text(pattern, buffer)
  M.wait(pattern, function()
    return M.text(buffer):match(pattern) ~= nil
  end)
end

function M.wait_for_message(...)
  for _, pattern in ipairs({ ... }) do
    M.wait(pattern, function()
      return table.concat(messages, "\n"):match(pattern) ~= nil
    end)
  end
  messages = {}
end

function M.wait_for_diagnostics(codes)
  M.wait("the diagnostics " .. vim.inspect(codes), function()
    return vim.deep_equal(codes, vim.tbl_map(function(diagnostic)
      return diagnostic.code or diagnostic.user_data.lsp.code
    end, vim.diagnostic.get(0)))
  end)
end

function M.wait_for_server()
  M.wait("the server", function()
    return #compat.clients(vim.api.nvim_get_current_buf()) == 1
  end)
end

function M.open_unattached(lines)
  local file = vim.fn.tempname() .. " é.pos"
  vim.fn.writefile(lines, file)
  vim.cmd("edit " .. vim.fn.fnameescape(file))
  return vim.api.nvim_get_current_buf()
end

function M.open(lines)
  local buffer = M.open_unattached(lines)
  M.wait_for_server()
  return buffer
end

function M.move_to(text)
  vim.fn.cursor(1, 1)
  assert(vim.fn.search("\\V\\C" .. vim.fn.escape(text, "\\"), "cW") > 0, "no " .. text .. " in\n" .. M.text())
end

function M.press(keys)
  vim.api.nvim_feedkeys(vim.api.nvim_replace_termcodes(keys, true, false, true), "mtx", false)
end

---Returns the text of the hover window.
function M.hover()
  vim.lsp.buf.hover()
  local float
  M.wait("a hover", function()
    float = vim.tbl_filter(function(window)
      return vim.api.nvim_win_get_config(window).relative ~= ""
    end, vim.api.nvim_list_wins())[1]
    return float ~= nil
  end)
  local text = M.text(vim.api.nvim_win_get_buf(float))
  vim.api.nvim_win_close(float, true)
  return text
end

---Applies the first code action at the cursor whose title matches.
function M.act(pattern)
  local before, titles = M.text(), {}
  vim.ui.select = function(items, options, choose)
    for index, item in ipairs(items) do
      titles[index] = options.format_item(item)
      if titles[index]:match(pattern) then
        return choose(item, index)
      end
    end
    vim.notify("the actions are " .. vim.inspect(titles))
  end
  vim.lsp.buf.code_action()
  M.wait("the action " .. pattern, function()
    return M.text() ~= before
  end)
end

---Has `pos check` confirm that a buffer is free of diagnostics.
function M.assert_checks(buffer)
  M.equal(vim.fn.system({ "pos", "check", "--json", "-" }, M.text(buffer)), "")
  M.equal(vim.v.shell_error, 0)
end

function M.count_terms(buffer)
  return select(2, M.text(buffer):gsub("\nterm ", ""))
end

return M
