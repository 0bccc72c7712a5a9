-- A coverage-guided fuzzer. It keeps a file that takes a new step from one line of Lua to another,
-- or that earns a new refusal, which is how it sees into the readers that are written in C.
local mutate = require "tests.fuzz.mutate"
local new_random = require "tests.support.random"
local verdict = require "tests.robustness.verdict"

local engine = {}

-- No file of 64 KiB may take longer, even under the hook and the sanitizers.
local MOST_SECONDS = 10

local function write(path, bytes)
  os.remove(path) -- some file systems wait for the disk when a file is truncated
  local file = assert(io.open(path, "wb"))
  assert(file:write(bytes))
  file:close()
end

-- A message without what it cites: paths, words, cells, numbers and the names of PNG chunks.
local function gist(message)
  local reason = tostring(message):gsub('cannot read %b""', ""):gsub('".*"', "")
  return (reason:gsub("%u+%d+", ""):gsub("%([%w%[%]]+:", ""):gsub("[^%a ]+", ""):sub(1, 60))
end

-- Reads one file. Returns whether it did anything new, and what it did wrong.
local function try(target, path, seen)
  local previous, is_new, lines = 0, false, 0
  local deadline = os.clock() + MOST_SECONDS
  debug.sethook(function(_, line)
    local step = previous * 1024 + line
    previous, lines = line, lines + 1
    if not seen[step] then
      seen[step], is_new = true, true
    elseif lines % 100000 == 0 and os.clock() > deadline then
      error("too slow")
    end
  end, "l")
  local ok, value, reason = pcall(target.read, path)
  debug.sethook()
  if os.clock() > deadline then
    return false, "too slow"
  elseif not ok then
    return false, "raised " .. tostring(value)
  elseif not value and not verdict.is_clear(reason) then
    return false, "refused with " .. tostring(reason)
  end
  local outcome = gist(reason)
  is_new, seen[outcome] = is_new or not seen[outcome], true
  return is_new
end

-- Fuzzes until `is_done(runs)`. The file being read is always "case.*" in the folder, so a crash
-- leaves it there. Returns the faults, as `{ path, message }`, the runs and the size of the corpus.
function engine.run(make_target, folder, seed, is_done)
  local target, random = make_target(folder), new_random(seed)
  local corpus, seen, faults, known, runs = target.files, {}, {}, {}, 0
  local own_files = #corpus
  while not is_done(runs) do
    runs = runs + 1
    local file = corpus[runs]
    if runs > own_files then
      local parent = corpus[random(1, random(0, 2) == 0 and own_files or #corpus)]
      local bytes = mutate(random, parent.bytes, corpus[random(1, #corpus)].bytes)
      file = { extension = parent.extension, bytes = bytes }
    end
    local path = ("%s/case.%s"):format(folder, file.extension)
    local is_sealed = target.seal and (runs <= own_files or random(0, 9) > 0)
    local bytes = is_sealed and target.seal(file.bytes) or file.bytes
    write(path, bytes)
    local is_new, fault = try(target, path, seen)
    if runs <= own_files then
      assert(target.read(path))
    elseif is_new then
      corpus[#corpus + 1] = file
    end
    if fault and not known[gist(fault)] then
      known[gist(fault)] = true
      path = ("%s/fault-%d.%s"):format(folder, #faults + 1, file.extension)
      write(path, bytes)
      faults[#faults + 1] = { path = path, message = fault }
    end
  end
  return faults, runs, #corpus
end

return engine
