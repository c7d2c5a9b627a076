--- Which buffers the server serves, and the `:Ideal` command.
local M = {}

local RESTART_WAIT_MS = 2000

---@param line string
---@return boolean
local function opens_ideal_block(line)
  return (line:lower() .. ' '):find('[`~][`~][`~]%s*ideal[%s,]') ~= nil
end

--- The program that serves, or nil if the user starts it with a function of their own.
---@return string?
function M.program()
  local command = vim.lsp.config.ideal.cmd
  return type(command) == 'table' and command[1] or nil
end

--- Whether the buffer is in the language, or is Markdown with a block that is. Neovim's client cannot tell buffers
--- without a name apart, so such a buffer is served once it has one.
---@param buffer integer
---@return boolean
function M.is_served(buffer)
  if vim.api.nvim_buf_get_name(buffer) == '' then
    return false
  end
  return vim.bo[buffer].filetype == 'ideal'
    or vim.iter(vim.api.nvim_buf_get_lines(buffer, 0, -1, false)):any(opens_ideal_block)
end

--- The folder in which a rename looks for the files that import this one: its repository, or else the working folder
--- if the file is in that, or else its own.
---@param buffer integer
---@return string
function M.root(buffer)
  local file, working = vim.api.nvim_buf_get_name(buffer), vim.fn.getcwd()
  return vim.fs.root(buffer, '.git') or (vim.fs.relpath(working, file) and working) or vim.fs.dirname(file)
end

--- Tells the server of the buffer's root. It does not mind hearing of one twice.
---@param client vim.lsp.Client
---@param buffer integer
function M.add_root(client, buffer)
  local root = M.root(buffer)
  local added = { { uri = vim.uri_from_fname(root), name = root } }
  client:notify('workspace/didChangeWorkspaceFolders', { event = { added = added, removed = {} } })
end

---@param buffer integer
---@return vim.lsp.Client?
local function client_of(buffer)
  return vim.lsp.get_clients({ name = 'ideal', bufnr = buffer })[1]
end

--- Attaches the server to a buffer that it should serve and does not yet.
---@param buffer integer
function M.attach(buffer)
  if not client_of(buffer) and M.is_served(buffer) then
    vim.api.nvim_exec_autocmds('FileType', { group = 'nvim.lsp.enable', buffer = buffer })
  end
end

--- A command that applies the edit with which the server answers `method`, and shows what it says.
---@param method string
---@return fun(client: vim.lsp.Client)
local function writing(method)
  return function(client)
    client:request(method, { textDocument = { uri = vim.uri_from_bufnr(0) } }, function(failure, written)
      if written and type(written.edit) == 'table' then
        vim.lsp.util.apply_workspace_edit(written.edit, client.offset_encoding)
      end
      local message = failure and failure.message or written and written.message
      if type(message) == 'string' then
        vim.notify(message)
      end
    end, 0)
  end
end

---@type table<string, fun(client: vim.lsp.Client)>
local commands = {
  record = writing('ideal/recordAll'),
  update = writing('ideal/updateAll'),
  stop = function(client)
    client:exec_cmd({ title = 'Stop', command = 'ideal.stop', arguments = { vim.uri_from_bufnr(0) } })
  end,
  restart = function(client)
    local buffers = vim.tbl_keys(client.attached_buffers)
    client:stop()
    vim.wait(RESTART_WAIT_MS, function()
      return vim.lsp.get_client_by_id(client.id) == nil
    end)
    vim.iter(buffers):each(M.attach)
  end,
}

---@param typed string
---@return string[]
function M.complete(typed)
  local names = vim.tbl_filter(function(name)
    return vim.startswith(name, typed)
  end, vim.tbl_keys(commands))
  table.sort(names)
  return names
end

---@param name string
function M.run(name)
  local client = client_of(0)
  if not commands[name] then
    vim.notify(':Ideal takes one of ' .. table.concat(M.complete(''), ', '), vim.log.levels.ERROR)
  elseif client then
    commands[name](client)
  elseif name == 'restart' then
    M.attach(vim.api.nvim_get_current_buf())
  else
    vim.notify('The ideal server is not attached to this buffer; see :checkhealth ideal', vim.log.levels.WARN)
  end
end

return M
