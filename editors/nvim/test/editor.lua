--- Drives the real client against the real server. editors/test.sh runs it.

local PATIENCE_MS = 60000

---@generic T
---@param what string
---@param probe fun(): T?
---@return T
local function eventually(what, probe)
  local found
  vim.wait(PATIENCE_MS, function()
    found = probe()
    return found ~= nil and found ~= false
  end, 20)
  assert(found, ('never saw %s in:\n%s'):format(what, table.concat(vim.fn.getline(1, '$'), '\n')))
  io.write('ok ', what, '\n')
  return found
end

---@param name string
---@param lines string[]
local function open(name, lines)
  local path = vim.fs.joinpath(vim.fs.dirname(vim.fn.tempname()), name)
  vim.fn.writefile(lines, path)
  vim.cmd.edit({ path, bang = true })
end

---@param text string
local function sees_hint(text)
  eventually('the inline result ' .. text, function()
    return vim.iter(vim.lsp.inlay_hint.get({ bufnr = 0 })):any(function(hint)
      return hint.inlay_hint.label == text
    end)
  end)
end

---@param line string
local function sees_line(line)
  eventually('the line ' .. line, function()
    return vim.list_contains(vim.fn.getline(1, '$'), line)
  end)
end

--- Hovers again and again, since the first answer may say that the value is still being computed.
---@param text string
local function sees_hover(text)
  local asked = -math.huge
  eventually('a hover with ' .. text, function()
    local window = vim.b.lsp_floating_preview
    if window and vim.api.nvim_win_is_valid(window) then
      local shown = vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(window), 0, -1, false)
      vim.api.nvim_win_close(window, true)
      return table.concat(shown, '\n'):find(text, 1, true)
    end
    -- Each reply wakes the probe, and a request for each would leave Neovim no turn to show one.
    if vim.uv.now() - asked >= 200 then
      asked = vim.uv.now()
      vim.lsp.buf.hover({ focus = false })
    end
  end)
end

---@return integer
local function running_marks()
  return #vim.api.nvim_buf_get_extmarks(0, vim.api.nvim_create_namespace('ideal.running'), 0, -1, {})
end

open('circle.ideal', {
  'ring R = QQ[λ, y] order lex',
  'ideal I = ⟨λ^2 + y^2 - 1, λ - y⟩',
  'poly f = λ^3',
  'degree(I)',
  'assert λ in I',
})
assert(vim.bo.filetype == 'ideal' and vim.bo.commentstring == '# %s')
assert(vim.fn.synIDattr(vim.fn.synID(1, 1, 1), 'name') == 'idealDeclaration')

local problem = eventually('a diagnostic', function()
  return vim.diagnostic.get(0)[1]
end)
assert(problem.code == 'assertion' and problem.lnum == 4, vim.inspect(problem))
sees_hint('=> 2')

vim.api.nvim_win_set_cursor(0, { 2, 6 })
sees_hover('y^2 - 1/2')

vim.api.nvim_win_set_cursor(0, { 3, 5 })
vim.lsp.buf.code_action({
  apply = true,
  filter = function(action)
    return action.title == 'Insert normal form modulo I'
  end,
})
sees_line('reduce(f, I) => 1/2*y')

vim.cmd([[2s/λ - y/λ - y^2/]])
sees_hint('=> 4')
eventually('the recorded result go stale', function()
  return vim.iter(vim.diagnostic.get(0)):any(function(diagnostic)
    return diagnostic.code == 'stale-result'
  end)
end)
vim.cmd('Ideal update')
sees_line('reduce(f, I) => 2*y^2 - 1')
vim.cmd('Ideal record')
sees_line('degree(I) => 4')

local first_client = vim.lsp.get_clients()[1].id
vim.cmd('Ideal restart')
vim.fn.append('$', 'dim(I)')
sees_hint('=> 0')
assert(vim.lsp.get_clients({ bufnr = 0 })[1].id ~= first_client)

local project = vim.fn.tempname()
for _, folder in ipairs({ 'library', 'chapters' }) do
  vim.fn.mkdir(vim.fs.joinpath(project, folder), 'p')
end
vim.cmd.cd(project)
vim.fn.writefile({ 'let answer = 42' }, 'library/base.ideal')
vim.fn.writefile({ 'import "../library/base.ideal"', 'answer + 1' }, 'chapters/one.ideal')
vim.cmd.edit({ 'library/base.ideal', bang = true })
eventually('the server attach', function()
  return vim.lsp.get_clients({ bufnr = 0 })[1]
end)
vim.api.nvim_win_set_cursor(0, { 1, 5 })
vim.lsp.buf.rename('reply')
sees_line('let reply = 42')
local importer = vim.fn.bufnr('chapters/one.ideal')
assert(vim.fn.getbufline(importer, 2)[1] == 'reply + 1', 'an importer in another folder is renamed too')

vim.cmd.enew({ bang = true })
vim.fn.setline(1, 'assert 1 == 2')
vim.bo.filetype = 'ideal'
vim.wait(300)
assert(vim.fn.bufexists('/') == 0, 'a buffer with no name makes no other')
vim.cmd.write({ 'named.ideal', mods = { silent = true } })
eventually('its diagnostic once it has a name', function()
  return vim.diagnostic.get(0)[1]
end)

open('long.ideal', {
  'ring R = GF(32003)[x[0..10]]',
  'dim(<[sum([product([x[mod(i + j, 11)] for j in 1..k]) for i in 0..10]) for k in 1..10], product(vars()) - 1>)',
})
eventually('a mark beside a running statement', function()
  return running_marks() == 1
end)
vim.cmd('Ideal stop')
eventually('the mark go', function()
  return running_marks() == 0
end)

open('prose.md', { '# No algebra yet' })
vim.wait(100)
assert(#vim.lsp.get_clients({ bufnr = 0 }) == 0, 'plain Markdown is left alone')
vim.fn.append('$', { '```ideal', 'ring R = QQ[x]', '(x + 1)^2', '```' })
vim.cmd.write({ mods = { silent = true } })
sees_hint('=> x^2 + 2*x + 1')
assert(#vim.lsp.get_clients() == 1, 'one server serves every buffer')

vim.cmd('silent checkhealth ideal')
local report = eventually('the health report', function()
  local text = table.concat(vim.fn.getline(1, '$'), '\n')
  return text:find('the server is running') and text
end)
assert(not report:find('ERROR'), report)
vim.cmd.help('ideal-settings')
