-- Works on a new project as a user would, and prints what it saw as JSON.
local seen = {}

local function await(what, condition)
  assert(vim.wait(120000, condition, 20), 'timed out waiting for ' .. what)
end

local function text()
  return table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, true), '\n')
end

local function messages(buffer)
  return vim.tbl_map(function(found) return vim.split(found.message, '\n')[1] end, vim.diagnostic.get(buffer))
end

local function go_to(pattern)
  vim.fn.cursor(1, 1)
  assert(vim.fn.search(pattern, 'c') > 0, 'there is no ' .. pattern)
end

local function apply(title)
  local before = text()
  vim.ui.select = function(items, options, choose)
    for _, item in ipairs(items) do
      if options.format_item(item):find(title, 1, true) then return choose(item) end
    end
  end
  vim.lsp.buf.code_action()
  await(title, function() return text() ~= before end)
end

local function popup(open)
  open()
  await('a window', function() return #vim.api.nvim_list_wins() > 1 end)
  local window = vim.tbl_filter(function(each) return each ~= vim.api.nvim_get_current_win() end, vim.api.nvim_list_wins())[1]
  local lines = vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(window), 0, -1, true)
  vim.api.nvim_win_close(window, true)
  return table.concat(lines, '\n')
end

local function work()
  vim.cmd('edit src/Main.th')
  seen.filetype = vim.bo.filetype
  await('an error', function() return #messages(0) > 0 end)
  seen.opened = messages(0)
  go_to('Cart\\.')
  apply('Add `link Cart`')
  await('the next error', function() return (messages(0)[1] or ''):find('match') end)
  go_to('match')
  apply('Add the missing arms')
  await('no error', function() return #messages(0) == 0 end)

  go_to('total')
  seen.hover = popup(vim.lsp.buf.hover)
  go_to('2)')
  seen.signature = popup(vim.lsp.buf.signature_help)
  go_to('total')
  vim.lsp.buf.definition()
  await('the definition', function() return vim.fn.expand('%:t') == 'Cart.th' end)
  vim.cmd('cclose')
  vim.lsp.buf.rename('sum')
  await('the new name', function() return text():find('sum') end)
  vim.cmd('silent wall')

  vim.cmd('bwipeout! test/CartTest.th')
  vim.cmd('silent %s/count<Number>/count<String>/')
  vim.cmd('silent %s/count \\* 2/count/')
  await('an error in the test', function() return #messages(vim.fn.bufadd('test/CartTest.th')) > 0 end)
  seen.caller = messages(vim.fn.bufadd('test/CartTest.th'))
end

local ok, failure = pcall(work)
seen.failure = not ok and failure or nil
io.stdout:write(vim.fn.json_encode(seen))
vim.cmd('qall!')
