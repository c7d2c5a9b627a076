if vim.g.loaded_ideal then
  return
end
vim.g.loaded_ideal = true

if vim.fn.has('nvim-0.11') == 0 then
  vim.notify('The ideal plugin needs Neovim 0.11 or later.', vim.log.levels.WARN)
  return
end

vim.lsp.enable('ideal')

vim.api.nvim_create_user_command('Ideal', function(command)
  require('ideal').run(command.args)
end, {
  nargs = 1,
  desc = 'Record, update or stop the results of this document, or restart the server',
  complete = function(typed)
    return require('ideal').complete(typed)
  end,
})

vim.api.nvim_create_autocmd({ 'InsertLeave', 'BufWritePost', 'BufFilePost' }, {
  group = vim.api.nvim_create_augroup('ideal.attach', {}),
  pattern = { '*.md', '*.markdown', '*.ideal' },
  desc = 'Attach the server to a buffer that has gained a name, or an ideal block',
  callback = function(event)
    require('ideal').attach(event.buf)
  end,
})
