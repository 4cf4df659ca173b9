#pragma once

#include "report/summary.hpp"

namespace orbitlen::detail {

/// Fills in page.html.
std::string html_page(const Summary& summary);

}  // namespace orbitlen::detail
