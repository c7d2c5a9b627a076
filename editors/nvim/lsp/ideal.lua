---@type vim.lsp.Config
return {
  cmd = { 'ideal', 'lsp' },
  filetypes = { 'ideal', 'markdown' },
  root_dir = function(buffer, serve)
    if require('ideal').is_served(buffer) then
      serve(require('ideal').root(buffer))
    end
  end,
  -- One server with one cache serves every buffer, and is told of each further root.
  reuse_client = function(client, config)
    return client.name == config.name and not client:is_stopped()
  end,
  capabilities = { experimental = { idealStatus = true } },
  init_options = { richHover = false },
  handlers = {
    ['ideal/status'] = function(_, status)
      require('ideal.running').show(status)
    end,
  },
  on_attach = function(client, buffer)
    require('ideal').add_root(client, buffer)
    if vim.g.ideal_inline_results ~= false then
      vim.lsp.inlay_hint.enable(true, { bufnr = buffer })
    end
  end,
  on_exit = vim.schedule_wrap(function()
    require('ideal.running').clear()
  end),
}
