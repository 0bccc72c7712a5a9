-- A busted output handler: the failures, then one line of totals.
return function()
  local busted = require "busted"
  local handler = require "busted.outputHandlers.base"()

  busted.subscribe({ "suite", "end" }, function()
    for _, problems in ipairs { handler.failures, handler.errors } do
      for _, problem in ipairs(problems) do
        print(("FAILED %s\n%s\n"):format(problem.name, tostring(problem.message)))
      end
    end
    local failed = handler.failuresCount + handler.errorsCount
    local totals = "%d passed, %d failed, %d skipped"
    print(totals:format(handler.successesCount, failed, handler.pendingsCount))
    return nil, true
  end)

  return handler
end
