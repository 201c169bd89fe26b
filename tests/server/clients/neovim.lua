-- Edits a file of each language through Neovim's own client.

local PATIENCE = 60000

local languages = {
  {
    command = vim.env.LOX,
    lines = { 'var a = "😀"; print a;', 'print (a;' },
    fixed = 'print (a);',
    renamed = { 'var b = "😀"; print b;', 'print (b);' },
    forbidden = 'return;',
  },
  {
    command = vim.env.LUA,
    lines = { 'local a = "😀"; x = a;', 'x = (a;' },
    fixed = 'x = (a);',
    renamed = { 'local b = "😀"; x = b;', 'x = (b);' },
    forbidden = 'break',
  },
}

local function same(found, expected)
  assert(vim.deep_equal(found, expected), vim.inspect({ found = found, expected = expected }))
end

local function await_errors_on(lines)
  local function found()
    return vim.tbl_map(function(it) return it.lnum end, vim.diagnostic.get(0))
  end
  vim.wait(PATIENCE, function() return vim.deep_equal(found(), lines) end, 10)
  same(found(), lines)
end

local function edit(language, format)
  vim.cmd('edit! ' .. vim.fn.tempname())
  vim.bo.fileformat = format
  vim.api.nvim_buf_set_lines(0, 0, -1, true, { language.lines[1] })
  local status
  local client = vim.lsp.get_client_by_id(vim.lsp.start_client({
    cmd = { language.command, '--lsp' },
    on_exit = function(code, signal) status = { code, signal } end,
  }))
  vim.lsp.buf_attach_client(0, client.id)
  assert(vim.wait(PATIENCE, function() return client.initialized end, 10))
  local function ask(feature, params)
    local response = assert(client.request_sync('textDocument/' .. feature, params, PATIENCE, 0))
    return assert(response.result, vim.inspect(response))
  end

  vim.api.nvim_buf_set_lines(0, 1, 1, true, { language.lines[2] })
  await_errors_on({ 1 })
  vim.api.nvim_win_set_cursor(0, { 2, 0 })
  local line = vim.lsp.util.make_range_params()
  line.context = { diagnostics = vim.lsp.diagnostic.get_line_diagnostics() }
  vim.lsp.util.apply_workspace_edit(ask('codeAction', line)[1].edit, 'utf-16')
  same(vim.fn.getline(2), language.fixed)
  await_errors_on({})

  -- This use of the name comes after the emoji.
  vim.api.nvim_win_set_cursor(0, { 1, #language.lines[1] - 2 })
  local cursor = vim.lsp.util.make_position_params()
  same(ask('definition', cursor).range.start.character, language.lines[1]:find(' a'))
  same(ask('completion', cursor)[1].label, 'a')
  same(ask('documentSymbol', cursor)[1].name, 'a')
  cursor.newName = 'b'
  vim.lsp.util.apply_workspace_edit(ask('rename', cursor), 'utf-16')
  same(vim.fn.getline(1, 2), language.renamed)

  -- Only the example's check hook objects to this.
  vim.api.nvim_buf_set_lines(0, 2, 2, true, { language.forbidden })
  await_errors_on({ 2 })

  client.stop()
  vim.wait(PATIENCE, function() return status ~= nil end, 10)
  same(status, { 0, 0 })
end

local succeeded, failure = xpcall(function()
  for _, language in ipairs(languages) do
    edit(language, 'unix')
    edit(language, 'dos')
  end
end, debug.traceback)
if not succeeded then
  io.stderr:write(failure, '\n')
end
vim.cmd(succeeded and 'qall!' or 'cquit')
