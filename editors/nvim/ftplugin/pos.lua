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
  .. " | execute 'autocmd! pos.typing * <buffer>'"

vim.api.nvim_create_autocmd("InsertCharPre", {
  group = vim.api.nvim_create_augroup("pos.typing", { clear = false }),
  buffer = vim.api.nvim_get_current_buf(),
  callback = require("pos.abbreviation").on_key,
})

require("pos.client").attach(vim.api.nvim_get_current_buf())
