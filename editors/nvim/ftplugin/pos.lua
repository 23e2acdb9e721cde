if vim.b.did_ftplugin then
  return
end
vim.b.did_ftplugin = 1

vim.bo.commentstring = "-- %s"
vim.bo.comments = "s1fl:{-,mb:-,ex:-},:--"
vim.bo.expandtab = true
vim.bo.shiftwidth = 2
vim.opt_local.iskeyword:append("'")
vim.opt_local.formatoptions:remove("t")
vim.b.undo_ftplugin = "setlocal commentstring< comments< expandtab< shiftwidth< iskeyword< formatoptions<"
  .. [[ | call luaeval("require('pos.typing').stop(_A)", bufnr())]]

require("pos.typing").start(vim.api.nvim_get_current_buf())
require("pos.client").attach(vim.api.nvim_get_current_buf())
