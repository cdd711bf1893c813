define HELP
make                   builds the command and the libraries in BUILD (default: build)
make install           into PREFIX (default: /usr/local); also uninstall, dist and clean
make test              the tests of the library and the command: test-behaviour and test-polls
make test-quick        some of them; test-32-bit and test-minimal run those with -m32 (perhaps with
                       EMULATOR=qemu-i386), and without the optional libraries
make test-python       the Python package, with the tests of linprog in SciPy, and its installation
make test-install      installs a tarball and a clone, and builds the example of the manual
make sanitize          the tests under ASan and UBSan; sanitize-threads, some under TSan
make fuzz              libFuzzer on each reader, for FUZZ_SECONDS each (needs clang)
make lint              layers, clang-format, clang-tidy, warnings, flake8, mypy and mandoc
make format            applies clang-format
make bench             races Clp and HiGHS on the folder MODELS; see tests/bench/README.md
endef

PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib
BUILD ?= build
CFLAGS ?= -O3 -g
PYTHON ?= python3
# Debian's Python, which has NumPy, SciPy and pytest.
SCIPY_PYTHON ?= /usr/bin/python3
OBJCOPY ?= objcopy
FUZZ_SECONDS ?= 300
MODELS ?= data

VERSION := $(shell sed -n 's/^.define SPLP_VERSION "\(.*\)"/\1/p' include/splp.h)
SONAME := libsplp.so.1
WARNINGS := -Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes
# Without contraction the same input gives the same answer on processors with and without FMA.
BASE_FLAGS := -std=c11 -D_XOPEN_SOURCE=700 -Iinclude -Isrc -ffp-contract=off -fno-math-errno \
	-fPIC -fno-semantic-interposition
# Double-double arithmetic needs each result rounded to a double, which the x87 does not do.
IS_I386 := $(shell $(CC) $(CFLAGS) -dM -E -x c /dev/null | grep -w __i386__)
BASE_FLAGS += -D_FILE_OFFSET_BITS=64 $(if $(IS_I386),-msse2 -mfpmath=sse)
LIBS := -lz -lm -ldl -pthread

# An optional library is used if its header is found, and is loaded by this name at its first use.
# `make GMP= ARCHIVE=` builds without them.
if_header = $(shell $(CC) $(CPPFLAGS) -include $(1) -E -x c /dev/null >/dev/null 2>&1 && echo $(2))
GMP ?= $(call if_header,gmp.h,libgmp.so.10)
ARCHIVE ?= $(call if_header,archive.h,libarchive.so.13)
library_flag = $(foreach name,$($(1)),-DSPLP_$(1)_LIBRARY='"$(name)"')
OPTIONAL_FLAGS := $(foreach library,GMP ARCHIVE,$(call library_flag,$(library)))
BASE_FLAGS += $(OPTIONAL_FLAGS)

# The library is optimised as a whole if the compiler can leave the result as a plain object.
# `make LTO=` builds it file by file. In several partitions, cloned functions can crash gcc 12.
ifeq ($(origin LTO),undefined)
LTO := $(shell $(CC) -flto -flinker-output=nolto-rel -nostdlib -r -x c /dev/null -o /dev/null \
	>/dev/null 2>&1 && echo -flto -flto-partition=one)
endif

SOURCES := $(wildcard src/*/*.c src/*/*/*.c)
PROGRAM_SOURCES := $(filter src/cli/%,$(SOURCES))
LEFT_OUT := $(if $(GMP),src/exact/absent.c,$(filter-out %/absent.c,$(wildcard src/exact/*.c)))
LIBRARY_SOURCES := $(filter-out $(PROGRAM_SOURCES) $(LEFT_OUT),$(SOURCES))
TEST_PROGRAMS := $(patsubst %.c,$(BUILD)/%,$(filter-out tests/polls/%,$(wildcard tests/*/test_*.c)))
ALL_SOURCES := $(SOURCES) $(wildcard tests/*/*.c data/examples/*.c)
ALL_HEADERS := $(wildcard include/*.h src/*/*.h src/*/*/*.h tests/*/*.h)
objects = $(patsubst %.c,$(BUILD)/%.o,$(1))
LIBRARY_OBJECTS := $(call objects,$(LIBRARY_SOURCES))
ENGINE := $(BUILD)/engine.o

.PHONY: all help test test-behaviour test-polls test-quick test-threads test-32-bit test-minimal \
	test-install test-python sanitize sanitize-threads fuzz fuzz-program lint format bench dist \
	install uninstall clean
.DELETE_ON_ERROR:

all: $(BUILD)/splp $(BUILD)/splp-cbc $(BUILD)/libsplp.a $(BUILD)/libsplp.so

help:
	@: $(info $(HELP))

$(BUILD)/%.o: %.c Makefile
	@mkdir -p $(@D)
	$(CC) $(BASE_FLAGS) $(WARNINGS) $(CPPFLAGS) $(CFLAGS) -MMD -MP -c -o $@ $<

$(LIBRARY_OBJECTS): BASE_FLAGS += $(LTO) $(LIBRARY_FLAGS)

$(ENGINE): $(LIBRARY_OBJECTS)
	$(CC) $(if $(LTO),$(BASE_FLAGS) $(CFLAGS) $(LTO) -flinker-output=nolto-rel) -nostdlib -r -o $@ $^

$(BUILD)/splp: $(call objects,$(PROGRAM_SOURCES)) $(ENGINE)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBS)

$(BUILD)/splp-cbc: $(BUILD)/splp
	ln -sf splp $@

# Both libraries are made from one object in which only the splp_ names are global.
$(BUILD)/libsplp.o: $(ENGINE)
	$(OBJCOPY) --wildcard --keep-global-symbol='splp_*' $< $@

$(BUILD)/libsplp.a: $(BUILD)/libsplp.o
	$(AR) rcs $@ $<

$(BUILD)/libsplp.so: $(BUILD)/libsplp.o
	$(CC) $(CFLAGS) $(LDFLAGS) -shared -Wl,-soname,$(SONAME) -o $(BUILD)/$(SONAME) $< $(LIBS)
	ln -sf $(SONAME) $@

# Tests

$(BUILD)/tests/%: BASE_FLAGS += -Itests

$(TEST_PROGRAMS) $(BUILD)/tests/polls/test_polls: %: %.o $(call objects,$(wildcard tests/support/*.c)) $(ENGINE)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ -lcmocka $(LIBS)

$(BUILD)/tests/api/test_memory: LIBS += -Wl,--wrap=calloc,--wrap=realloc,--wrap=fsync

# Each test program and each file of tests is a target of its own, so that -j runs them side by side.
TESTS := $(basename $(wildcard tests/cli/test_*.py)) $(TEST_PROGRAMS)
THREAD_TOPICS := guest mps methods batches restarts scheduler running library ldl thin pdhg team copies
QUICK_TOPICS := check_numbers checkpoint magnified_lp crossover digits edits examples explain handle \
	library lp options rationals reshaping simplex wide_basis

test: test-behaviour test-polls

test-behaviour: $(TESTS:=.run)

# For this test the library counts the basic blocks that it executes.
test-polls:
	$(MAKE) $(BUILD)/polls/tests/polls/test_polls.run BUILD=$(BUILD)/polls LTO= CFLAGS=-O1 \
		LIBRARY_FLAGS=-fsanitize-coverage=trace-pc

test-quick: $(addsuffix .run,$(filter $(addprefix %/test_,$(QUICK_TOPICS) $(MORE_TOPICS)),$(TESTS)))

test-threads: $(addsuffix .run,$(filter $(addprefix %/test_,$(THREAD_TOPICS)),$(TESTS)))

$(BUILD)/tests/%.run: $(BUILD)/tests/%
	$(EMULATOR) $<

# EMULATOR runs programs that this kernel cannot, as in `make test-32-bit EMULATOR=qemu-i386`.
TESTED_COMMAND := $(BUILD)/$(if $(EMULATOR),emulated,splp)

$(BUILD)/emulated: $(BUILD)/splp
	printf '#!/bin/sh\nexec %s %s "$$@"\n' '$(EMULATOR)' '$(abspath $<)' >$@ && chmod +x $@

tests/cli/%.run: $(TESTED_COMMAND) $(BUILD)/splp-cbc
	SPLP=$< $(PYTHON) -B -m unittest discover -s tests/cli -p $*.py

test-install:
	SPLP_INSTALL_TESTS=1 $(PYTHON) -B -m unittest discover -s tests/cli -k Installation

test-python: $(BUILD)/libsplp.so
	SPLP_LIBRARY=$(abspath $<) SPLP_INSTALL_TESTS=1 $(SCIPY_PYTHON) -B -m pytest -q \
		-p no:cacheprovider tests/python

test-32-bit:
	$(MAKE) test-quick BUILD=$(BUILD)/32-bit CC='$(CC) -m32' CFLAGS='-O3 -Werror'

test-minimal:
	$(MAKE) test-quick BUILD=$(BUILD)/minimal LTO= GMP= ARCHIVE= CFLAGS='-O1 -Werror' CI= \
		MORE_TOPICS='doubts exact formats proof'

sanitize:
	$(MAKE) test-behaviour BUILD=$(BUILD)/asan LTO= \
		CFLAGS='-O1 -g -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all'

sanitize-threads:
	$(MAKE) test-threads BUILD=$(BUILD)/tsan LTO= CFLAGS='-O1 -g -fsanitize=thread'

FUZZ_FORMATS := mps lp nl basis checkpoint json values
FUZZ_FLAGS := -O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all

$(BUILD)/tests/fuzz/readers: $(BUILD)/tests/fuzz/readers.o $(ENGINE)
	$(CC) $(CFLAGS) -fsanitize=fuzzer -o $@ $^ $(LIBS)

fuzz-program:
	$(MAKE) $(BUILD)/fuzz/tests/fuzz/readers BUILD=$(BUILD)/fuzz CC=clang LTO= \
		CFLAGS='$(FUZZ_FLAGS) -fsanitize=fuzzer-no-link'

fuzz: $(addprefix fuzz-,$(FUZZ_FORMATS))

fuzz-%: fuzz-program $(BUILD)/splp
	tests/fuzz/run $(BUILD) $* $(FUZZ_SECONDS)

# Lint

$(BUILD)/lint/%.checked: %.c $(ALL_HEADERS) .clang-tidy Makefile
	@mkdir -p $(@D)
	$(CC) $(BASE_FLAGS) -Itests $(WARNINGS) -Werror -O2 -c -o $(@:.checked=.o) $<
	clang-tidy --quiet $< -- $(BASE_FLAGS) -Itests $(WARNINGS)
	@touch $@

lint: $(patsubst %.c,$(BUILD)/lint/%.checked,$(ALL_SOURCES))
	$(PYTHON) -B tests/lint/layers.py $(BUILD)/lint
	clang-format --dry-run --Werror $(ALL_SOURCES) $(ALL_HEADERS)
	flake8 src/python tests
	mypy --config-file src/python/pyproject.toml --cache-dir $(BUILD)/mypy src/python tests/python \
		tests/bench
	mypy --strict --cache-dir $(BUILD)/mypy tests/cli tests/lint
	mandoc -Tlint -Wwarning man/*

format:
	@clang-format -i $(ALL_SOURCES) $(ALL_HEADERS)

# Benchmarks

$(BUILD)/tests/bench/measure: $(BUILD)/tests/bench/measure.o
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^

$(BUILD)/tests/bench/factor: $(BUILD)/tests/bench/factor.o $(ENGINE)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ -lcholmod -lopenblas $(LIBS)

$(BUILD)/tests/bench/replay: $(BUILD)/tests/bench/traces.o
$(addprefix $(BUILD)/tests/bench/,updates record replay): %: %.o $(ENGINE)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBS)

$(BUILD)/tests/bench/example_%.o: $(BUILD)/data/examples/%.o
	$(OBJCOPY) --redefine-sym main=$* --redefine-sym splp_solve=solve_for_example $< $@

$(BUILD)/tests/bench/resolves: $(ENGINE) $(addprefix $(BUILD)/tests/bench/,resolves.o changes.o \
		libraries.o example_cutting_stock.o example_gomory_cuts.o)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ -lClp -lglpk $(LIBS)

bench: $(BUILD)/splp $(BUILD)/tests/bench/measure
	$(PYTHON) -B tests/bench/bench.py --build $(BUILD) $(BENCH_FLAGS) $(MODELS)

# Installation

ROOT = $(DESTDIR)$(PREFIX)
man_path = share/man/man$(subst .,,$(suffix $(1)))/$(notdir $(1))
COMPLETION := share/bash-completion/completions/splp
PKG_CONFIG_FILE = $(DESTDIR)$(LIBDIR)/pkgconfig/splp.pc
CMAKE_FOLDER = $(DESTDIR)$(LIBDIR)/cmake/splp
CMAKE_FILES := splp-config.cmake splp-config-version.cmake
FILL_IN = sed $(foreach name,PREFIX LIBDIR SONAME VERSION,-e 's|@$(name)@|$($(name))|')
# Outside the system's own folders, a program must be told where it will find the library.
RUN_PATH := -Wl,-rpath,$${libdir}
LINK_FLAGS = -L$${libdir} $(if $(filter /lib% /usr/lib%,$(LIBDIR)),,$(RUN_PATH)) -lsplp

install: all
	install -D -m 755 $(BUILD)/splp '$(ROOT)/bin/splp'
	ln -sf splp '$(ROOT)/bin/splp-cbc'
	install -D -m 644 -t '$(ROOT)/include' include/*.h
	install -D -m 644 -t '$(DESTDIR)$(LIBDIR)' $(BUILD)/libsplp.a $(BUILD)/$(SONAME)
	ln -sf $(SONAME) '$(DESTDIR)$(LIBDIR)/libsplp.so'
	install -d '$(DESTDIR)$(LIBDIR)/pkgconfig' '$(CMAKE_FOLDER)'
	$(foreach file,$(CMAKE_FILES),$(FILL_IN) src/api/$(file) >'$(CMAKE_FOLDER)/$(file)' &&) :
	printf '%s\n' 'prefix=$(PREFIX)' 'libdir=$(LIBDIR)' 'Name: splp' 'Version: $(VERSION)' \
		'Description: Linear programming with checked answers' 'Cflags: -I$${prefix}/include' \
		'Libs: $(LINK_FLAGS)' 'Libs.private: $(LIBS)' >'$(PKG_CONFIG_FILE)'
	install -D -m 644 src/cli/completion.bash '$(ROOT)/$(COMPLETION)'
	$(foreach page,$(wildcard man/*),install -D -m 644 $(page) '$(ROOT)/$(call man_path,$(page))' &&) :

uninstall:
	rm -f '$(PKG_CONFIG_FILE)' $(foreach file,$(CMAKE_FILES),'$(CMAKE_FOLDER)/$(file)') \
		$(foreach file,libsplp.a libsplp.so $(SONAME),'$(DESTDIR)$(LIBDIR)/$(file)') \
		$(foreach file,bin/splp bin/splp-cbc $(wildcard include/*.h) $(COMPLETION) \
			$(foreach page,$(wildcard man/*),$(call man_path,$(page))),'$(ROOT)/$(file)')

dist:
	@mkdir -p $(BUILD)
	tar -czf $(BUILD)/splp-$(VERSION).tar.gz --transform 's,^,splp-$(VERSION)/,' --owner=0 --group=0 \
		--sort=name --exclude=__pycache__ Makefile README.md data include man src tests \
		.clang-format .clang-tidy .flake8

clean:
	rm -rf $(BUILD)

-include $(patsubst %.c,$(BUILD)/%.d,$(ALL_SOURCES))
