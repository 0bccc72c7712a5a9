-- A screenshot of the preview, taken by the driver of the LÖVE tests.
local status = os.execute [[
set -e
make -s luajit
export TILEQUILT_TEST_ROOT="$PWD" TILEQUILT_TEST_FOLDER="$PWD/docs/images"
export TILEQUILT_TEST_SCRIPT="$PWD/docs/pictures/preview/script.lua" SDL_VIDEODRIVER=offscreen
build/tilequilt preview docs/pictures/preview/world.lua --area=-12,-12,24,24 \
  --love tests/love/driven.sh
]]
assert(status == true or status == 0, "the preview failed")
