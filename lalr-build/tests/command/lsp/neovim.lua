-- What a user would do in `main.grammar`, through Neovim's own commands.
local function await(what, is_done)
  assert(vim.wait(30000, is_done, 10), "waited in vain for " .. what)
end

local function steps()
  local main = vim.api.nvim_get_current_buf()
  local function messages() return vim.diagnostic.get(main) end
  local function line_has(text) return function() return vim.api.nvim_get_current_line():find(text, 1, true) ~= nil end end

  await("the conflict", function() return #messages() == 1 end)
  vim.api.nvim_win_set_cursor(0, { messages()[1].lnum + 1, messages()[1].col })
  assert(vim.fn.expand("<cword>") == "E", "the conflict is misplaced")
  vim.ui.select = function(actions, _, choose) choose(actions[1]) end
  vim.lsp.buf.code_action()
  await("the fix", function() return #messages() == 0 end)

  vim.fn.search("Atom")
  local place = vim.lsp.util.make_position_params(0, "utf-16")
  local _, hover = next(vim.lsp.buf_request_sync(main, "textDocument/hover", place, 60000))
  assert(hover.result.contents.value:find("The least.", 1, true), "the hover lacks the comment")
  vim.lsp.buf.rename("Unit")
  await("the rename", line_has("Unit"))
  -- To save also sends the changes that Neovim holds back.
  vim.cmd("silent wall")
  vim.lsp.buf.definition()
  await("the jump", line_has("Unit = "))
end

local is_done, reason = pcall(steps)
if not is_done then io.stderr:write(tostring(reason)) end
vim.cmd(is_done and "qall!" or "cquit!")
