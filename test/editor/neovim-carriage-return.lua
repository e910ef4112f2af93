-- Formats a file that has a lone carriage return, edits it, removes the return and formats again.
local PATIENCE_MS = 60000
local report = {}

local function drive()
  vim.lsp.handlers['window/showMessage'] = function(_, result) report.message = result.message end
  local id = vim.lsp.start_client({
    cmd = { vim.env.PIR_NODE, vim.env.PIR_COMMAND, 'lsp' },
    root_dir = vim.fn.getcwd(),
  })
  vim.cmd('edit main.pir')
  vim.lsp.buf_attach_client(0, id)
  local client = vim.lsp.get_client_by_id(id)
  assert(vim.wait(PATIENCE_MS, function() return client.initialized end, 20), 'the server did not start')

  local function formatted()
    local buffer = vim.api.nvim_get_current_buf()
    local params = vim.lsp.util.make_formatting_params({ tabSize = 4, insertSpaces = true })
    local response = client.request_sync('textDocument/formatting', params, PATIENCE_MS, buffer)
    vim.lsp.util.apply_text_edits(response.result, buffer, 'utf-16')
    return table.concat(vim.api.nvim_buf_get_lines(buffer, 0, -1, true), '\n')
  end

  report.withReturn = formatted()
  vim.api.nvim_buf_set_text(0, 2, 0, 2, 0, { '  ' })
  vim.api.nvim_buf_set_text(0, 0, 5, 0, 6, { ' ' })
  report.withoutReturn = formatted()
  vim.lsp.stop_client(id)
end

local succeeded, failure = pcall(drive)
if not succeeded then report.failure = failure end
vim.fn.writefile({ vim.fn.json_encode(report) }, vim.env.PIR_REPORT)
vim.cmd('qall!')
