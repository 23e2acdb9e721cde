if vim.b.did_indent then
  return
end
vim.b.did_indent = 1

vim.bo.indentexpr = "v:lua.require'pos.typing'.indent()"
vim.bo.indentkeys = "o,O,0}"
vim.b.undo_indent = "setlocal indentexpr< indentkeys<"
