BIN := node_modules/.bin
INSTALLED := node_modules/.package-lock.json
BOARD_SOURCES := $(shell find src firmware -type f) tsconfig.board.json
HOST_SOURCES := $(shell find boards bundler cli sim -type f) tsconfig.host.json

.PHONY: build demo bench soak flash repl compile test parallel-tests real-time-tests watch lint format clean

build: build/dist.stamp

compile: build/board/private-groups.js build/radio-validator.cjs

# Parsing and minifying make much garbage, which a roomy heap collects in half the time. No core is
# spare to help with that, and no run is long enough to repay the compiler for inlining.
# Nor does any use the network, and Node would read extra certificates each time that it starts.
tuned_node = NODE_EXTRA_CA_CERTS= node --min-semi-space-size=$1 --max-semi-space-size=$1 \
	--initial-old-space-size=$2 --single-threaded-gc --no-turbo-inlining
TUNED_NODE := $(call tuned_node,64,384)
# The tests make enough bundles to repay the first use of yet more memory.
MOCHA := $(call tuned_node,192,768) $(BIN)/mocha --recursive --extension .test.js \
	--require test/support/expose-gc.js
PRETTIER := $(TUNED_NODE) $(BIN)/prettier --cache --cache-location build/prettier.cache --log-level warn
CORES := $(shell getconf _NPROCESSORS_ONLN)
# These mostly wait for real time to pass, so they run beside the others, and take none of their cores.
REAL_TIME_TESTS := test/tools/commands.test.js
REAL_TIME_REPORT := build/real-time-tests.txt
# These come first: the one that builds the driver's modules for all, and then the longest.
FIRST_TESTS := $(patsubst %,test/%.test.js,core/parts budgets bundler/bundler stack/guard \
	radio/faults rds/radio tools/package weather/radio weather/reception tx/radio tx/air)
OTHER_TESTS = $(filter-out $(FIRST_TESTS) $(REAL_TIME_TESTS),$(sort $(shell find test -name '*.test.js')))

# With ONLY=same or ONLY=panel/knob.test.js, just those tests, and no lint.
test: $(INSTALLED)
ifeq ($(origin ONLY),command line)
	@$(MAKE) --no-print-directory -j2 compile
	$(MOCHA) "test/$(ONLY)"
else
	@mkdir -p build && : >$(REAL_TIME_REPORT)
	@$(MAKE) --no-print-directory -j3 parallel-tests real-time-tests; status=$$?; \
		cat $(REAL_TIME_REPORT); [ $$status = 0 ] || echo "Lint, types or tests failed: see above."; \
		exit $$status
endif

parallel-tests: compile
	@$(MOCHA) --parallel --jobs $(CORES) $(FIRST_TESTS) $(OTHER_TESTS)

# By the end of lint, the other tests have built the modules.
real-time-tests: compile lint
	@$(MOCHA) $(REAL_TIME_TESTS) >$(REAL_TIME_REPORT) 2>&1

# Runs `make test ONLY=...` again after each change.
watch: $(INSTALLED)
	node test/support/watch.js "$(ONLY)" src firmware boards bundler cli sim test

soak: compile
	$(BIN)/mocha --timeout 0 --reporter spec --extension .soak.js test/soak

# Takes ONLY, USE and PEER; see bench/index.js.
bench: compile
	@node bench/index.js

# On a terminal each radio plays until you leave it; otherwise each ends by itself.
SIM := node bin/si47xx.js sim
LISTEN := --eval 'new Promise(function (done) { setTimeout(done, 9000); })'

demo: compile
	@echo "== An Si4735 finds stations, and reads their names and RadioText"
	@$(SIM) --region eu $(LISTEN) --eval 'radio.seek()' $(LISTEN) --eval 'radio.seek()' $(LISTEN)
	@echo "== An Si4707 waits in silence, and wakes for a tornado warning"
	@$(SIM) --part si4707 --same examples/tornado.same
	@echo "== An Si4713 goes on the air"
	@$(SIM) --part si4713 --eval 'radio.transmit({ frequency: 90.5, ps: "SHED FM", rt: "Live from the bench" })' \
		--eval 'radio.status()'

# $(call flag,PORT,port) is "--port VALUE", but only for a variable on make's own command line:
# a shell may well have a PORT or a REGION that means something else.
given = $(if $(filter command line,$(origin $1)),$($1))
flag = $(if $(call given,$1),$(if $2,--$2) "$($1)")
RADIO_FLAGS = $(call flag,CONFIG) $(call flag,BOARD,board) $(call flag,PART,part) \
	$(call flag,BUS,bus) $(call flag,REGION,region) $(call flag,PORT,port)

flash: compile
	@node bin/si47xx.js flash $(strip $(RADIO_FLAGS) $(call flag,PATCH,patch))

repl: compile
	@node bin/si47xx.js repl $(strip $(RADIO_FLAGS))

lint: $(INSTALLED)
	$(TUNED_NODE) $(BIN)/eslint .
	$(PRETTIER) --check .

format: $(INSTALLED)
	$(PRETTIER) --write .

clean:
	rm -rf build dist

$(INSTALLED): package-lock.json
	npm ci --ignore-scripts --no-audit --no-fund
	@touch $@

build/board.stamp: $(BOARD_SOURCES) | $(INSTALLED)
	$(TUNED_NODE) $(BIN)/tsc -p tsconfig.board.json
	@touch $@

build/host.stamp: $(HOST_SOURCES) | $(INSTALLED)
	$(TUNED_NODE) $(BIN)/tsc -p tsconfig.host.json
	@touch $@

build/board/private-groups.js: build/board.stamp build/host.stamp
	node build/host/bundler/private-groups.js

build/radio-validator.cjs: build/host.stamp radio.schema.json
	node build/host/cli/config/write-validator.js

build/dist.stamp: build/board/private-groups.js build/radio-validator.cjs
	$(TUNED_NODE) build/host/cli/dist.js
	@touch $@
