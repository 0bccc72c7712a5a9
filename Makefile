# The tasks. mk/module.mk holds the build itself.
#
# Nothing here asks about the machine while the file is read, and the goals run in order, so that
# `make deps test` works as the very first command.

LUA ?= lua5.4
PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
JOBS ?= $(shell getconf _NPROCESSORS_ONLN 2>/dev/null || echo 2)

MODULE = $(MAKE) --no-print-directory -f mk/module.mk $(if $(findstring -j,$(MAKEFLAGS)),,-j$(JOBS))
VERSION_OF_LUA = $(shell $(LUA) -e 'io.write(_VERSION:sub(5))')
RELEASE = $(patsubst rockspec/%-1.rockspec,%,$(lastword $(sort $(wildcard rockspec/*-1.rockspec))))
ROCK = build/$(RELEASE)-1.src.rock
SANITIZE = FLAVOR=asan CFLAGS=-O1 \
  EXTRA_CFLAGS='-g -DTQ_SANITIZE -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all'

.NOTPARALLEL:
.PHONY: all module luajit asan static deps deps-lint deps-bench deps-rocks deps-cross demo love \
  test test-5.4 test-luajit test-asan test-asan-luajit test-tsan fuzz rocks cross \
  lint format bench reference pictures install uninstall dist clean help

all: module ## Build for Lua 5.4, and for LuaJIT if it is installed
	+@if pkg-config --exists luajit 2>/dev/null; then $(MODULE) LUA=luajit; fi

module:
	+@$(MODULE) LUA=$(LUA)
	@sh mk/launcher.sh $(LUA) "$(CURDIR)/lua" "$(CURDIR)/build/$(VERSION_OF_LUA)" > build/tilequilt
	@chmod +x build/tilequilt

luajit:
	+@$(MODULE) LUA=luajit

asan:
	+@$(MODULE) LUA=lua5.4 $(SANITIZE)

static: ## Build libtilequilt.a, with the Lua files inside, for a C host (LUA=luajit)
	+@$(MODULE) LUA=$(LUA) static

deps: ## Install what building and testing need (Debian, Ubuntu), or name it
	@sh mk/deps.sh build test love

deps-lint: ## Install the linters
	@sh mk/deps.sh build lint
	@sh mk/stylua.sh

deps-bench: ## Install the peers that the benchmark runs beside tilequilt
	@sh mk/deps.sh build bench

deps-rocks: ## Install what `make rocks` needs
	@sh mk/deps.sh build rocks

deps-cross: ## Install what `make cross` needs (Debian on x86-64)
	@sh mk/deps.sh build test cross
	@sh mk/arm64.sh unpack

love: luajit ## Assemble the folder for a LÖVE game, inside the example game in build/love
	@sh mk/love.sh

demo: module ## Render the example world to build/demo.png, and export it for Tiled
	build/tilequilt render examples/demo.lua -o build/demo.png
	build/tilequilt export examples/demo.lua -o build/demo.tmx

test: test-5.4 test-luajit test-asan ## Test on both Luas, then under the sanitizers (SPEC=path picks tests)

test-5.4: module ## Test on Lua 5.4 only
	@sh tests/run.sh lua5.4 5.4 $(SPEC)

test-luajit: luajit ## Test on LuaJIT only, and in LÖVE
	@sh tests/run.sh luajit 5.1 $(SPEC)

test-asan: asan ## Test under ASan and UBSan only
	@sh tests/run.sh lua5.4 asan-5.4 $(SPEC)

test-asan-luajit: ## Run the robustness tests on LuaJIT under ASan and UBSan
	+@$(MODULE) LUA=luajit $(SANITIZE)
	@sh tests/run.sh luajit asan-5.1 $(or $(SPEC),tests/robustness)

test-tsan: ## Run the jobs that use threads under ThreadSanitizer
	+@$(MODULE) LUA=lua5.4 FLAVOR=tsan CFLAGS=-O1 EXTRA_CFLAGS='-g -fsanitize=thread'
	@sh tests/run.sh lua5.4 tsan-5.4 $(or $(SPEC),tests/robustness/threads_spec.lua)

fuzz: asan ## Fuzz each reader of files for ten minutes (ONLY=name picks, FUZZ_SECONDS shortens)
	@sh tests/fuzz/run.sh $(ONLY)

rocks: dist ## Install the rock in each way for each Lua, offline, and run it
	@sh tests/package/rocks.sh $(ROCK)

cross: ## Link the core for Windows, and check the pinned results on arm64 under qemu
	+@sh mk/windows.sh
	+@sh mk/arm64.sh test $(SPEC)

lint: ## Check format, lint, and compile with warnings as errors (FILES=paths picks files)
	@sh mk/lint.sh $(FILES)

format: ## Format the C and Lua files (FILES=paths picks files)
	@sh mk/lint.sh --format $(FILES)

bench: all ## Time the kernels beside their peers (ONLY=name picks benchmarks)
	@sh tests/bench/run.sh $(ONLY)

reference: module ## Rewrite docs/reference.md, and record new public names
	@sh docs/reference/write.sh build/5.4 docs/reference.md tests/docs/public-names.txt

pictures: module ## Redraw the pictures in docs/ (ONLY=name picks scripts)
	@sh docs/pictures/draw.sh $(ONLY)

install: module ## Install the module and the command (PREFIX, DESTDIR, LUA=luajit)
	@case "$(PREFIX)" in /* | ?:*) ;; *) echo 'PREFIX must be a full path, such as $$HOME/.local' >&2; exit 1 ;; esac
	+@$(MODULE) LUA=$(LUA) PREFIX="$(PREFIX)" install
	mkdir -p "$(DESTDIR)$(BINDIR)"
	sh mk/launcher.sh $(LUA) "$(PREFIX)/share/lua/$(VERSION_OF_LUA)" \
	  "$(PREFIX)/lib/lua/$(VERSION_OF_LUA)" > "$(DESTDIR)$(BINDIR)/tilequilt"
	chmod 755 "$(DESTDIR)$(BINDIR)/tilequilt"

uninstall: ## Remove what `make install` installed
	+@$(MODULE) LUA=$(LUA) PREFIX="$(PREFIX)" uninstall
	rm -f "$(DESTDIR)$(BINDIR)/tilequilt"

# `luarocks pack` cannot find an archive that has no URL, and a source rock is only a zip of the two.
dist: ## Write the source archive and the source rock, to build/
	rm -rf build/$(RELEASE) $(ROCK) && mkdir -p build/$(RELEASE)
	cp -R $(filter-out build %.rock,$(wildcard *)) build/$(RELEASE)
	tar -C build -czf build/$(RELEASE).tar.gz $(RELEASE) && rm -rf build/$(RELEASE)
	zip -qj $(ROCK) rockspec/$(RELEASE)-1.rockspec build/$(RELEASE).tar.gz

clean: ## Remove everything that was built
	rm -rf build

help: ## List these targets
	@sed -n 's/^\([a-z0-9.-]*\):.*## \(.*\)/\1|\2/p' Makefile | awk -F'|' '{ printf "  %-17s %s\n", $$1, $$2 }'
