-- Drives the server from Neovim's own client, and writes what the editor saw to $PIR_REPORT as JSON.
local PATIENCE_MS = 60000
local report = {}

local function wait_for(what, condition)
  assert(vim.wait(PATIENCE_MS, condition, 20), 'timed out waiting for ' .. what)
end

local function errors()
  return vim.diagnostic.get(0, { severity = vim.diagnostic.severity.ERROR })
end

local function drive()
  local exit_code
  local client = vim.lsp.start_client({
    cmd = { vim.env.PIR_NODE, vim.env.PIR_COMMAND, 'lsp' },
    root_dir = vim.fn.getcwd(),
    on_exit = function(code) exit_code = code end,
  })
  vim.cmd('edit body.pir')
  vim.lsp.buf_attach_client(0, client)

  wait_for('an error', function() return #errors() > 0 end)
  report.errors = vim.tbl_map(function(found)
    return vim.api.nvim_buf_get_lines(0, found.lnum, found.lnum + 1, true)[1]:sub(found.col + 1, found.end_col)
  end, errors())

  local slip = errors()[1]
  vim.api.nvim_buf_set_text(0, slip.lnum, slip.col, slip.lnum, slip.end_col, { 'total' })
  wait_for('the error to go', function() return #errors() == 0 end)

  vim.api.nvim_win_set_cursor(0, { slip.lnum + 1, slip.col })
  vim.lsp.buf.definition()
  wait_for('the jump', function() return vim.fn.expand('%:t') ~= 'body.pir' end)
  report.definition = string.format('%s:%d:%d', vim.fn.expand('%:t'), vim.fn.line('.'), vim.fn.col('.'))

  vim.lsp.stop_client(client)
  wait_for('the server to exit', function() return exit_code ~= nil end)
  report.exitCode = exit_code
end

local succeeded, failure = pcall(drive)
if not succeeded then report.failure = failure end
vim.fn.writefile({ vim.fn.json_encode(report) }, vim.env.PIR_REPORT)
vim.cmd('qall!')
