# The sanitized addon: the core's objects, the binding, and the switches of test/sanitize/faults.cc.

ADDON_SOURCES := $(sort $(wildcard $(ROOT)/native/binding/*.cc)) $(ROOT)/test/sanitize/faults.cc
ADDON_OBJECTS := $(ADDON_SOURCES:$(ROOT)/%.cc=$(BUILD)/%.o)

# The definitions are those of native/flags.js.
ADDON_FLAGS := -std=c++17 -O0 -fno-exceptions -fno-rtti \
  -I$(ROOT)/node_modules/node-addon-api -I$(ROOT)/node_modules/node-api-headers/include \
  -DNAPI_VERSION=8 -DNAPI_DISABLE_CPP_EXCEPTIONS -DNODE_API_SWALLOW_UNTHROWABLE_EXCEPTIONS

# faults.cc stands between the addon and these functions, and between Node and the addon.
WRAPPED := malloc free pthread_create napi_call_function nd_assign
$(BUILD)/native/binding/addon.o: RENAME := -Dnapi_register_module_v1=register_ndcore

addon: $(BUILD)/ndcore.node

$(BUILD)/ndcore.node: $(ADDON_OBJECTS) $(CORE_OBJECTS) $(BUILD)/addon-object-list
	@$(CXX) -shared -pthread $(SANITIZE) $(WRAPPED:%=-Wl,--wrap=%) $(LDFLAGS) $(filter %.o,$^) -o $@

$(BUILD)/addon-settings: FORCE
	$(call record,$(CXX) $(FLAGS) $(ADDON_FLAGS) $(CXXFLAGS))
$(BUILD)/addon-object-list: FORCE
	$(call record,$(ADDON_OBJECTS) $(CORE_OBJECTS) $(WRAPPED) $(LDFLAGS))

$(ADDON_OBJECTS): $(BUILD)/%.o: $(ROOT)/%.cc $(BUILD)/addon-settings
	@mkdir -p $(@D); $(CXX) $(FLAGS) $(ADDON_FLAGS) $(RENAME) $(CXXFLAGS) -c $< -o $@

-include $(ADDON_OBJECTS:.o=.d)
