-- Opens files under the user's own init.lua, and writes what the editor saw to $PIR_REPORT as JSON.
local PATIENCE_MS = 60000
local report = {}

local function errors()
  return vim.diagnostic.get(0, { severity = vim.diagnostic.severity.ERROR })
end

-- The last capture of each token, which is the one that shows.
local function highlights()
  local highlighter = assert(vim.treesitter.highlighter.active[vim.api.nvim_get_current_buf()], 'no highlighter')
  local query = highlighter:get_query('pir'):query()
  local names = {}
  for id, node in query:iter_captures(highlighter.tree:parse()[1]:root(), 0, 0, vim.fn.line('$')) do
    local row, first, _, last = node:range()
    names[vim.fn.getline(row + 1):sub(first + 1, last)] = query.captures[id]
  end
  return names
end

local function open(file)
  vim.cmd('edit ' .. file)
  assert(vim.wait(PATIENCE_MS, function() return #errors() > 0 end, 20), 'timed out waiting for an error in ' .. file)
  report[file] = {
    filetype = vim.bo.filetype,
    errors = vim.tbl_map(function(found) return found.code end, errors()),
    highlights = highlights(),
  }
end

local succeeded, failure = pcall(function()
  open('main.pir')
  open('plain.pasm')
  -- Each of the installed queries must compile with the editor's own tree-sitter.
  local get_query = vim.treesitter.query.get or vim.treesitter.query.get_query
  for _, name in ipairs({ 'folds', 'indents', 'injections', 'locals' }) do
    assert(get_query('pir', name), 'no query for ' .. name)
  end
end)
if not succeeded then report.failure = failure end
if vim.v.errmsg ~= '' then report.message = vim.v.errmsg end
vim.fn.writefile({ vim.fn.json_encode(report) }, vim.env.PIR_REPORT)
vim.cmd('qall!')
