--- `:checkhealth ideal`
local M = {}

---@param program string
local function check_program(program)
  if vim.fn.executable(program) == 0 then
    vim.health.error(('`%s` is not on the path'):format(program), {
      'Run `cargo install --locked --path .` in its source folder.',
      "Or say where it is: vim.lsp.config('ideal', { cmd = { '/path/to/ideal', 'lsp' } })",
    })
    return
  end
  local run = vim.system({ program, '--version' }, { text = true }):wait(5000)
  if run.code == 0 then
    vim.health.ok(('%s, at %s'):format(vim.trim(run.stdout), vim.fn.exepath(program)))
  else
    vim.health.error(('`%s --version` failed: %s'):format(program, run.stderr))
  end
end

function M.check()
  vim.health.start('ideal')
  if vim.fn.has('nvim-0.11') == 0 then
    vim.health.error('Neovim 0.11 or later is needed')
    return
  end
  local program = require('ideal').program()
  if program then
    check_program(program)
  end
  if vim.filetype.match({ filename = 'a.ideal' }) == 'ideal' then
    vim.health.ok('`.ideal` files are recognised')
  else
    vim.health.error('`.ideal` files are not recognised', { 'Turn detection on with `:filetype plugin on`.' })
  end
  local client = vim.lsp.get_clients({ name = 'ideal' })[1]
  if client then
    vim.health.ok(('the server is running, for %d buffer(s)'):format(vim.tbl_count(client.attached_buffers)))
  else
    vim.health.info('the server starts when a document is opened')
  end
end

return M
