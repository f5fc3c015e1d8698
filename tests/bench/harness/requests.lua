-- For wrk: sends the paths of a file in turn, and prints the rate and the number of failures.
-- luacheck: globals init request done, read globals wrk
local requests, sent = {}, 0

function init(arguments)
  for path in io.lines(arguments[1]) do
    requests[#requests + 1] = wrk.format("GET", path)
  end
end

function request()
  sent = sent % #requests + 1
  return requests[sent]
end

function done(summary)
  local errors = summary.errors
  print(string.format("rate %f failures %d", summary.requests / summary.duration * 1e6,
                      errors.connect + errors.read + errors.write + errors.status))
end
