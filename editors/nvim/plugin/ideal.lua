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

vim.api.nvim_create_autocmd({ 'InsertLeave', 'BufWritePost' }, {
  group = vim.api.nvim_create_augroup('ideal.markdown', {}),
  pattern = { '*.md', '*.markdown' },
  desc = 'Attach the server to Markdown that has gained an ideal block',
  callback = function(event)
    require('ideal').attach(event.buf)
  end,
})
