# Targets: all, test, sanitize, lint, format, bench, install, uninstall, clean. See README.md.

PREFIX ?= /usr/local
BUILD ?= build
CFLAGS ?= -O3 -g
PYTHON ?= python3
MODELS ?= data

WARNINGS := -Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes
# Without contraction the same input gives the same answer on processors with and without FMA.
BASE_FLAGS := -std=c11 -D_XOPEN_SOURCE=700 -Iinclude -Isrc -ffp-contract=off -fno-math-errno
LIBS := -lz -lm -ldl -pthread

# METIS is used if its header is found, and is loaded by this name. `make METIS=` builds without.
METIS ?= $(shell $(CC) $(CPPFLAGS) -include metis.h -E -x c /dev/null >/dev/null 2>&1 && echo libmetis.so.5)
$(BUILD)/src/ldl/dissection.o $(BUILD)/lint/src/ldl/dissection.checked: \
	BASE_FLAGS += $(if $(METIS),-DSPLP_METIS_LIBRARY='"$(METIS)"')

PROGRAM_SOURCES := $(wildcard src/cli/*.c src/report/*.c)
LIBRARY_SOURCES := $(filter-out $(PROGRAM_SOURCES),$(wildcard src/*/*.c))
TEST_PROGRAMS := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/test_*.c))
ALL_SOURCES := $(wildcard src/*/*.c tests/*.c tests/*/*.c)
ALL_HEADERS := $(wildcard include/*.h src/*/*.h tests/*/*.h)
objects = $(patsubst %.c,$(BUILD)/%.o,$(1))

.PHONY: all test sanitize lint format bench install uninstall clean
.DELETE_ON_ERROR:

all: $(BUILD)/splp

$(BUILD)/%.o: %.c Makefile
	@mkdir -p $(@D)
	$(CC) $(BASE_FLAGS) $(WARNINGS) $(CPPFLAGS) $(CFLAGS) -MMD -MP -c -o $@ $<

$(BUILD)/splp: $(call objects,$(PROGRAM_SOURCES) $(LIBRARY_SOURCES))
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBS)

# Tests

$(BUILD)/tests/%: BASE_FLAGS += -Itests

$(TEST_PROGRAMS): %: %.o $(call objects,$(wildcard tests/support/*.c) $(LIBRARY_SOURCES))
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ -lcmocka $(LIBS)

test: $(BUILD)/splp $(TEST_PROGRAMS)
	@failed=0; for program in $(TEST_PROGRAMS); do $$program || failed=1; done; exit $$failed
	SPLP=$(BUILD)/splp $(PYTHON) -B -m unittest discover -s tests/cli

sanitize:
	$(MAKE) test BUILD=$(BUILD)/asan \
		CFLAGS='-O1 -g -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all'

# Lint

$(BUILD)/lint/%.checked: %.c $(ALL_HEADERS) .clang-tidy Makefile
	@mkdir -p $(@D)
	$(CC) $(BASE_FLAGS) -Itests $(WARNINGS) -Werror -O2 -S -o /dev/null $<
	clang-tidy --quiet $< -- $(BASE_FLAGS) -Itests $(WARNINGS)
	@touch $@

lint: $(patsubst %.c,$(BUILD)/lint/%.checked,$(ALL_SOURCES))
	clang-format --dry-run --Werror $(ALL_SOURCES) $(ALL_HEADERS)
	flake8 tests
	mypy --strict --cache-dir $(BUILD)/mypy tests/cli tests/bench
	mandoc -Tlint -Wwarning man/*

format:
	@clang-format -i $(ALL_SOURCES) $(ALL_HEADERS)

# Benchmarks

$(BUILD)/tests/bench/measure: $(BUILD)/tests/bench/measure.o
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^

$(BUILD)/tests/bench/factor: $(call objects,tests/bench/factor.c $(LIBRARY_SOURCES))
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ -lcholmod -lopenblas $(LIBS)

bench: $(BUILD)/splp $(BUILD)/tests/bench/measure
	$(PYTHON) -B tests/bench/bench.py --build $(BUILD) $(BENCH_FLAGS) $(MODELS)

# Installation

man_path = $(DESTDIR)$(PREFIX)/share/man/man$(subst .,,$(suffix $(1)))/$(notdir $(1))

install: $(BUILD)/splp
	install -D -m 755 $< '$(DESTDIR)$(PREFIX)/bin/splp'
	$(foreach page,$(wildcard man/*),install -D -m 644 $(page) '$(call man_path,$(page))' &&) true

uninstall:
	rm -f '$(DESTDIR)$(PREFIX)/bin/splp' $(foreach page,$(wildcard man/*),'$(call man_path,$(page))')

clean:
	rm -rf $(BUILD)

-include $(patsubst %.c,$(BUILD)/%.d,$(ALL_SOURCES))
