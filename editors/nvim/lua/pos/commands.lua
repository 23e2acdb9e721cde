-- The :Pos… commands.
local M = {}

---Defines a command on the formula at the cursor.
---@param name string
---@param options table as for nvim_create_user_command
---@param run async fun(formula: pos.Formula, argument: string?)
local function formula_command(name, options, run)
  vim.api.nvim_create_user_command(name, function(call)
    local request = require("pos.request")
    local buffer, cursor = vim.api.nvim_get_current_buf(), vim.api.nvim_win_get_cursor(0)
    request.task(function()
      local formula = request.formula_at(buffer, cursor[1] - 1, cursor[2])
      run(formula or error("put the cursor in a formula or type declaration first", 0), call.args:match("%S.*"))
    end)
  end, options)
end

function M.register()
  formula_command("PosInhabitants", { nargs = "?", desc = "Insert inhabitants" }, function(formula, count)
    if count and not count:match("^[1-9]%d*$") then
      error(("%q is not a number of inhabitants"):format(count), 0)
    end
    require("pos.request").insert(formula, { what = "inhabitants", count = count and tonumber(count) })
  end)

  formula_command("PosGrammar", { desc = "Insert the grammar" }, function(formula)
    require("pos.request").insert(formula, { what = "grammar" })
  end)

  formula_command("PosExplore", { desc = "Explore inhabitants in a split" }, function(formula)
    require("pos.explorer").open(formula)
  end)

  formula_command("PosExplain", {
    nargs = "?",
    desc = "Show a derivation or a refutation",
    complete = function(typed)
      return require("pos.explain").formats(typed)
    end,
  }, function(formula, format)
    require("pos.explain").show(formula, format or "text")
  end)

  vim.api.nvim_create_user_command("PosRestart", function()
    require("pos.client").restart()
  end, { desc = "Restart the pos server" })
end

return M
