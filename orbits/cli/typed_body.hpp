#pragma once

#include <orbitlen/catalogue.hpp>

#include "cli/command.hpp"

namespace orbitlen::cli {

OptionGroup element_options();

/// The body whose elements or state vector are on the command line, if they are.
std::optional<Body> typed_body(const Arguments& arguments);

}  // namespace orbitlen::cli
