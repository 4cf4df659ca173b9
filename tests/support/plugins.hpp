#pragma once

#include <orbitlen/core.hpp>
#include <string>

namespace support {

inline std::filesystem::path test_plugin(const std::string& name) {
    return std::filesystem::path(TEST_PLUGINS) / (name + ".so");
}

inline orbitlen::Registry with_shipped_plugins() {
    orbitlen::Registry registry;
    for (const char* name : {"classical.so", "modern.so", "reference.so"}) {
        registry.load_plugin(std::filesystem::path(SHIPPED_PLUGINS) / name);
    }
    return registry;
}

}  // namespace support
