#pragma once

#include <orbitlen/registry.hpp>

#include "cli/command.hpp"

namespace orbitlen::cli {

/// --plugin, and with `choice` also --method.
OptionGroup method_options(bool choice);

/// The built-in methods and those of the plugins: the ones installed beside the command, in the folders of
/// ORBITLEN_PLUGIN_PATH, and named by --plugin. The working directory is never searched.
Registry all_methods(const Arguments& arguments, Diagnostics& diagnostics);

/// What --method says, or the default.
std::string method_name(const Arguments& arguments);

/// The method of --method. For a built-in one, no plugin is loaded that --plugin does not name.
Method chosen_method(const Arguments& arguments, Diagnostics& diagnostics);

}  // namespace orbitlen::cli
