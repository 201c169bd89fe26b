-- Opens two files, and prints what the server says of each and how many servers there are.
local seen = {}
for _, file in ipairs({ "one.toy", "two.toy.in" }) do
  vim.cmd("edit " .. file)
  vim.wait(20000, function()
    return #vim.diagnostic.get(0) > 0
  end, 10)
  table.insert(seen, vim.fn.json_decode(vim.diagnostic.get(0)[1].message))
end
table.insert(seen, vim.bo.commentstring)
table.insert(seen, #(vim.lsp.get_clients or vim.lsp.get_active_clients)())
io.stdout:write(vim.fn.json_encode(seen))
