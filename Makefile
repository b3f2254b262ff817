# Builds build/dsolve/core.so. Local settings may go in config.mk.
-include config.mk

LUA_VERSION ?= 5.4
LUA ?= $(if $(filter jit,$(LUA_VERSION)),luajit,lua$(LUA_VERSION))
BUILD ?= build
CFLAGS ?= -O2 -g
LIBFLAG ?= -shared
LUA_CFLAGS ?= $(if $(LUA_INCDIR),-isystem $(LUA_INCDIR),$(patsubst -I%,-isystem %,$(shell pkg-config --cflags $(LUA))))
FLINT_CFLAGS = $(if $(filter-out /usr/include,$(FLINT_INCDIR)),-isystem $(FLINT_INCDIR))
FLINT_MAJOR := $(shell echo __FLINT_VERSION | $(CC) $(FLINT_CFLAGS) -include flint/flint.h -E -P -xc - 2>/dev/null | tail -n 1)
FLINT_LIBS = $(if $(FLINT_LIBDIR),-L$(FLINT_LIBDIR) -Wl$(,)-rpath$(,)$(FLINT_LIBDIR)) \
	$(if $(filter 2,$(FLINT_MAJOR)),-lcalcium -lflint-arb) -lflint -lmpfr -lgmp -lm
, := ,

# GCC 12 misjudges the size of FLINT's one-element arrays, hence the two stringop flags.
WARNINGS = -Wall -Wextra -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wvla -Wno-unused-parameter \
	-Wno-missing-field-initializers -Wno-unknown-warning-option -Wno-stringop-overflow -Wno-stringop-overread
ALL_CFLAGS = -std=c11 -D_XOPEN_SOURCE=700 -fPIC -fvisibility=hidden -Isrc $(LUA_CFLAGS) $(FLINT_CFLAGS) \
	$(WARNINGS) $(CFLAGS) $(EXTRA_CFLAGS)
# FLINT keeps pointers into the module after Lua unloads it, so the module must stay mapped.
STAY_LOADED = $(if $(filter Darwin,$(shell uname -s)),,-Wl$(,)-z$(,)nodelete)

SOURCES := $(sort $(shell find src -name '*.c'))
OBJECTS := $(SOURCES:%.c=$(BUILD)/%.o)
MODULE = $(BUILD)/dsolve/core.so
RUN = LUA_PATH='lua/?.lua;lua/?/init.lua;;' LUA_CPATH='$(BUILD)/?.so;;'

.PHONY: all test trace format clean

all: $(MODULE)

$(MODULE): $(OBJECTS)
	@mkdir -p $(@D)
	$(CC) $(LIBFLAG) $(STAY_LOADED) $(EXTRA_CFLAGS) $(LDFLAGS) -o $@ $(OBJECTS) $(FLINT_LIBS)

$(BUILD)/%.o: %.c
	@mkdir -p $(@D)
	$(CC) $(ALL_CFLAGS) -MMD -MP -c -o $@ $<

test: all
	$(RUN) $(LUA) $$(command -v busted) $(SPECS)

# A build in build/trace that reports each method's outcome, and each answer dropped, on standard error.
trace:
	$(MAKE) BUILD=build/trace EXTRA_CFLAGS=-DDSOLVE_TRACE

format:
	clang-format -i $$(find src -name '*.[ch]')

clean:
	rm -rf build

-include $(OBJECTS:.o=.d)
