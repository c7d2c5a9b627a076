---@type vim.lsp.Config
return {
  cmd = { 'ideal', 'lsp' },
  filetypes = { 'ideal', 'markdown' },
  -- Imports are relative to their file, so there is no root, and one server with one cache serves every buffer.
  root_dir = function(buffer, serve)
    if require('ideal').is_served(buffer) then
      serve(nil)
    end
  end,
  capabilities = { experimental = { idealStatus = true } },
  init_options = { richHover = false },
  handlers = {
    ['ideal/status'] = function(_, status)
      require('ideal.running').show(status)
    end,
  },
  on_attach = function(_, buffer)
    if vim.g.ideal_inline_results ~= false then
      vim.lsp.inlay_hint.enable(true, { bufnr = buffer })
    end
  end,
  on_exit = vim.schedule_wrap(function()
    require('ideal.running').clear()
  end),
}
