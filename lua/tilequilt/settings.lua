-- How the core runs in this Lua state. No setting changes a result.
local core = require "tilequilt.core"
local options = require "tilequilt.util.options"

local settings = {}

-- stylua: ignore
local SCHEMA = {
  { "simd", "string", choices = core.simd_paths(),
    help = "the vector path; the fastest that the machine has, or TILEQUILT_SIMD" },
  { "threads", "integer", min = 1, max = 64,
    help = "the most threads for one job; the number of processors, or TILEQUILT_THREADS" },
}

---@param given table?
---@param what string
local function apply(given, what)
  local simd, threads = core.get_settings()
  local wanted = options.check(SCHEMA, given, what)
  core.set_settings(wanted.simd or simd, wanted.threads or threads)
end

---Changes the settings that are given, and returns all of them with the machine's vector paths.
---@param given { simd: string?, threads: integer? }?
---@return { simd: string, threads: integer, simd_paths: string[] }
function settings.configure(given)
  apply(given, "configure")
  local simd, threads = core.get_settings()
  return { simd = simd, threads = threads, simd_paths = core.simd_paths() }
end

for _, key in ipairs { "simd", "threads" } do
  local variable = "TILEQUILT_" .. key:upper()
  local text = os.getenv(variable) or ""
  if text ~= "" then
    apply({ [key] = tonumber(text) or text }, variable)
  end
end

return settings
