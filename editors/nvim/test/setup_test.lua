local compat = require("pos.compat")
local editor = require("editor")
local pos = require("pos")
local test, equal = editor.test, editor.equal

test("setup applies to a file that is already open", function()
  editor.open({ editor.nat })
  local attached = {}
  pos.setup({
    settings = { inhabitants = 4 },
    on_attach = function(_, buffer)
      attached[buffer] = true
    end,
  })
  editor.wait_for_server()
  assert(attached[vim.api.nvim_get_current_buf()])
  vim.cmd("PosInhabitants")
  editor.wait_for_text("\nterm ")
  equal(editor.count_terms(), 4)
end)

test("setup refuses a wrong option by name", function()
  local _, unknown = pcall(pos.setup, { timeout = "1s" })
  assert(unknown:find('unknown option "timeout"'), unknown)
  local _, mistyped = pcall(pos.setup, { cmd = "pos" })
  assert(mistyped:find('"cmd" must be a table'), mistyped)
end)

test("a missing server gets advice", function()
  pos.setup({ cmd = { "no-such-pos", "lsp" } })
  editor.open_unattached({ editor.nat })
  editor.wait_for_message('cannot run "no%-such%-pos": put it on PATH')
  vim.cmd("silent checkhealth pos")
  editor.wait_for_text("ERROR[^\n]*cannot run")
end)

test("a crashed server gets advice, and :PosRestart starts it again", function()
  local pid_file = vim.fn.tempname()
  pos.setup({ cmd = { "sh", "-c", 'echo $$ >"$0"; exec pos lsp', pid_file } })
  editor.open({ "type Broken =" })
  editor.wait_for_diagnostics({ "syntax" })
  vim.fn.system({ "sh", "-c", 'kill -KILL "$(cat "$0")"', pid_file })
  editor.wait_for_message("crashed; :PosRestart", "quit with exit code")
  equal(compat.clients(), {})
  vim.cmd("PosRestart")
  editor.wait_for_server()
  editor.wait_for_diagnostics({ "syntax" })
end)

test("a server that the user has turned off stays off", function()
  pos.setup()
  vim.lsp.enable("pos", false)
  pos.setup({ settings = { inhabitants = 2 } })
  editor.open_unattached({ editor.nat })
  vim.cmd("PosRestart")
  editor.wait_for_message("turned off")
  vim.cmd("PosInhabitants")
  editor.wait_for_message("turned off")
  equal(vim.lsp.get_clients({ name = "pos", _uninitialized = true }), {})
  vim.lsp.enable("pos")
  vim.cmd("edit")
  editor.wait_for_server()
end, "0.12")

test("g:pos_autostart keeps the server from starting", function()
  local file = vim.fn.tempname() .. ".pos"
  local printed = vim.fn.system({
    vim.v.progpath, "--headless", "--clean", "-n", file,
    "--cmd", "set runtimepath^=editors/nvim | let g:pos_autostart = v:false",
    "-c", "lua io.stdout:write(vim.bo.filetype, ' ', vim.inspect(vim.lsp.get_client_by_id(1)))", "-c", "quitall",
  })
  equal(printed, "pos nil")
end)
