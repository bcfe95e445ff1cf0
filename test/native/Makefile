# Builds and runs the C core's tests, without Node.
#
#   make -C test/native [sanitize|threads|neon] [FILTER=part_of_a_name] [SEED=number] [CC=clang]
#
#   sanitize   AddressSanitizer and UBSan, at every SIMD level of this CPU (the default)
#   threads    ThreadSanitizer, on the tests that have "thread" in their name, at the baseline level
#   neon       cross-compiled for arm64 and run under QEMU
#
# The target `addon` links the objects of `sanitize` into an addon, for test/sanitize/.

VARIANTS := sanitize threads neon
.PHONY: $(VARIANTS) layers run core addon

ifndef VARIANT

JOBS ?= $(shell getconf _NPROCESSORS_ONLN)

$(VARIANTS): layers
	@$(MAKE) --no-print-directory -j$(JOBS) VARIANT=$@ run

addon:
	@$(MAKE) --no-print-directory -j$(JOBS) VARIANT=sanitize addon

layers:
	@sh check-layers.sh ../../native

else

ROOT := ../..
BUILD := $(ROOT)/build/native-tests/$(VARIANT)

# Instrumented kernels do not vectorise anyway, and optimising them would take most of the build.
ifeq ($(VARIANT),sanitize)
  SANITIZE := -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all
  VARIANT_FLAGS := -DND_SANITIZED -fPIC -fvisibility=hidden
  CORE_LEVEL := -O1
  # These three checks are a third of a kernel's build, and any access through such a pointer is
  # reported without them.
  SIMD_LEVEL := -Og -fno-sanitize=null -fno-sanitize=object-size -fno-sanitize=pointer-overflow
else ifeq ($(VARIANT),threads)
  SANITIZE := -fsanitize=thread
  CORE_LEVEL := -O1
  SIMD_LEVEL := -Og
  FILTER ?= thread
  # Work is shared out by the same source at every level, so one is built and stands for all.
  TARGETS := baseline
  VARIANT_FLAGS := -DHIGHEST_LEVEL=ND_SIMD_BASELINE
  ALIASES := $(BUILD)/levels.ld
else ifeq ($(VARIANT),neon)
  NEON_CC ?= aarch64-linux-gnu-gcc
  override CC := $(NEON_CC)
  CORE_LEVEL := -O2 -ftree-vectorize
  SIMD_LEVEL := $(CORE_LEVEL)
  LINK := -static
  RUNNER := qemu-aarch64
else
  $(error VARIANT must be one of: $(VARIANTS))
endif

# The floating-point, warning and instruction-set flags are those of native/flags.js.
FLAGS := -g1 -pthread -I$(ROOT)/native -I. -MMD -MP $(SANITIZE) $(VARIANT_FLAGS) \
  -ffp-contract=off -ftrapping-math -fno-math-errno \
  -Wall -Wextra -Werror -Wno-unused-parameter -Wno-missing-field-initializers \
  -Wno-pass-failed -Wno-unsupported-floating-point-opt
FLAGS_avx2 := -mavx2 -mfma -mf16c -mbmi -mbmi2 -mpopcnt
FLAGS_avx512 := $(FLAGS_avx2) -mavx512f -mavx512dq -mavx512cd -mavx512bw -mavx512vl \
  -mprefer-vector-width=512
TARGETS ?= baseline $(if $(findstring x86_64,$(shell $(CC) -dumpmachine)),avx2 avx512)

SOURCES := $(patsubst $(ROOT)/%,%,$(sort $(shell find $(ROOT)/native -name '*.c')))
SIMD_SOURCES := $(filter %.simd.c,$(SOURCES))
CORE_OBJECTS := $(foreach target,$(TARGETS),$(SIMD_SOURCES:%.simd.c=$(BUILD)/%.$(target).o)) \
  $(patsubst %.c,$(BUILD)/%.o,$(filter-out $(SIMD_SOURCES),$(SOURCES)))
OBJECTS := $(CORE_OBJECTS) $(patsubst %.c,$(BUILD)/tests/%.o,$(wildcard *.c */*.c))

run: $(BUILD)/run-tests
	@$(RUNNER) $< '$(FILTER)' $(SEED)

core: $(CORE_OBJECTS)

$(BUILD)/run-tests: $(OBJECTS) $(ALIASES) $(BUILD)/object-list
	@$(CC) -pthread $(SANITIZE) $(LINK) $(LDFLAGS) $(OBJECTS) $(ALIASES) -lm -o $@

$(BUILD)/levels.ld: $(CORE_OBJECTS)
	@nm -g --defined-only $^ | \
	  sed -n 's/.* \(.*\)_baseline$$/\1_avx2 = \1_baseline; \1_avx512 = \1_baseline;/p' > $@

# A record changes only with its text, so another compiler or a removed file is noticed.
record = @mkdir -p $(@D); echo '$(1)' | cmp -s - $@ || echo '$(1)' > $@
$(BUILD)/settings: FORCE
	$(call record,$(CC) $(FLAGS) $(FLAGS_avx512) $(CORE_LEVEL) $(SIMD_LEVEL) $(CFLAGS))
$(BUILD)/object-list: FORCE
	$(call record,$(OBJECTS) $(LINK) $(LDFLAGS))
FORCE:

compile = @mkdir -p $(@D); $(CC) -std=c11 $(FLAGS) $(1) $(CFLAGS) -c $< -o $@

$(BUILD)/tests/%.o: %.c $(BUILD)/settings
	$(call compile,-Og)

$(BUILD)/native/%.o: $(ROOT)/native/%.c $(BUILD)/settings
	$(call compile,$(CORE_LEVEL))

define SIMD_RULE
$(BUILD)/native/%.$(1).o: $(ROOT)/native/%.simd.c $(BUILD)/settings
	$$(call compile,$(SIMD_LEVEL) $(FLAGS_$(1)) -DND_TARGET=$(1))
endef
$(foreach target,$(TARGETS),$(eval $(call SIMD_RULE,$(target))))

-include $(OBJECTS:.o=.d)

ifeq ($(VARIANT),sanitize)
  include addon.mk
endif

endif
