-- What the scripts of neovim.editor.js are made of. They use the editor's own client, and keep what they see.

local seen = {}

function see(name, value)
  seen[name] = value
end

function await(what, test)
  assert(vim.wait(60000, test, 20), "waited in vain for " .. what)
end

function open(name)
  vim.cmd("edit " .. name)
  await("a server for " .. name, function()
    local clients = vim.lsp.get_clients and vim.lsp.get_clients({ bufnr = 0 }) or vim.lsp.buf_get_clients(0)
    local _, client = next(clients)
    return client ~= nil and client.initialized == true
  end)
end

function running_clients()
  return (vim.lsp.get_clients or vim.lsp.get_active_clients)()
end

-- A release without `:lsp restart` can only stop the client.
function restart()
  local old = running_clients()[1].id
  local can_restart = vim.fn.exists(":lsp") == 2
  if can_restart then vim.cmd("lsp restart") else vim.lsp.stop_client(old) end
  await("the restart", function()
    return vim.lsp.get_client_by_id(old) == nil and #running_clients() == (can_restart and 1 or 0)
  end)
end

function type_keys(keys)
  vim.api.nvim_feedkeys(vim.api.nvim_replace_termcodes(keys, true, false, true), "tx", false)
end

function go(text)
  vim.cmd("normal! gg0")
  assert(vim.fn.search("\\V" .. text, "c") > 0, "there is no " .. text)
end

function buffer_text(buffer)
  return table.concat(vim.api.nvim_buf_get_lines(buffer or 0, 0, -1, false), "\n")
end

-- Waits for a diagnostic with these words, puts the cursor on it, and gives the text that it marks.
function marked(words)
  local found
  await(words, function()
    found = vim.tbl_filter(function(each) return each.message:find(words, 1, true) end, vim.diagnostic.get(0))[1]
    return found ~= nil
  end)
  vim.api.nvim_win_set_cursor(0, { found.lnum + 1, found.col })
  return vim.api.nvim_get_current_line():sub(found.col + 1, found.end_col)
end

function await_clean()
  await("no diagnostics", function() return #vim.diagnostic.get(0) == 0 end)
end

function changing(what, act)
  local before = buffer_text()
  act()
  await(what, function() return buffer_text() ~= before end)
end

function first_fix()
  vim.ui.select = function(items, _, choose) choose(items[1], 1) end
  changing("a quick fix", vim.lsp.buf.code_action)
end

function ask(method)
  local answers = vim.lsp.buf_request_sync(0, "textDocument/" .. method, vim.lsp.util.make_position_params(0, "utf-16"), 60000)
  local _, answer = next(answers)
  return answer.result
end

function labels()
  return vim.tbl_map(function(item) return item.label end, ask("completion"))
end

function run(script)
  local is_done, failure = pcall(dofile, script)
  see("failure", not is_done and failure or nil)
  vim.fn.writefile({ vim.fn.json_encode(seen) }, "seen.json")
  vim.cmd("qall!")
end
