vim.bo.commentstring = '# %s'
vim.bo.comments = 'b:#'
vim.bo.expandtab = true
vim.bo.shiftwidth = 4
vim.bo.suffixesadd = '.ideal'
vim.opt_local.matchpairs:append({ '<:>', '⟨:⟩' })
vim.opt_local.formatoptions:remove('t')

vim.b.undo_ftplugin = 'setlocal commentstring< comments< expandtab< shiftwidth< suffixesadd< matchpairs< formatoptions<'
