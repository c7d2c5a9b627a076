--- Marks the statements that are still being computed, with a sign and with their progress after the line.
local M = {}

local namespace = vim.api.nvim_create_namespace('ideal.running')

vim.api.nvim_set_hl(0, 'IdealRunning', { link = 'DiagnosticInfo', default = true })

---@class ideal.Status
---@field uri string
---@field running { range: lsp.Range, message: string }[]

---@param status ideal.Status
function M.show(status)
  local buffer = vim.uri_to_bufnr(status.uri)
  if not vim.api.nvim_buf_is_loaded(buffer) then
    return
  end
  vim.api.nvim_buf_clear_namespace(buffer, namespace, 0, -1)
  for _, statement in ipairs(status.running) do
    local line = math.min(statement.range['end'].line, vim.api.nvim_buf_line_count(buffer) - 1)
    vim.api.nvim_buf_set_extmark(buffer, namespace, line, 0, {
      sign_text = '…',
      sign_hl_group = 'IdealRunning',
      virt_text = { { statement.message, 'IdealRunning' } },
    })
  end
end

function M.clear()
  for _, buffer in ipairs(vim.api.nvim_list_bufs()) do
    vim.api.nvim_buf_clear_namespace(buffer, namespace, 0, -1)
  end
end

return M
