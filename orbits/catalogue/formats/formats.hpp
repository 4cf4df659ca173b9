/// The formats. Each is one file that defines a `Format`, and one line in the table in reader.cpp.
#pragma once

#include <string>
#include <string_view>

#include "catalogue/intake.hpp"
#include "catalogue/lines.hpp"
#include "catalogue/text.hpp"
#include "catalogue/unreadable.hpp"

namespace orbitlen::detail {

struct Format {
    std::string_view name;
    /// Whether a file that starts with `head` has this format.
    bool (*recognises)(std::string_view head);
    /// Hands each row to `intake`. Throws `Unreadable` if the file as a whole cannot be read.
    void (*read)(Lines& lines, Intake& intake);
    /// A header or a pair of brackets shows that a file with no rows is whole.
    bool may_have_no_rows = false;
};

namespace formats {
extern const Format csv, horizons, jpl_elements, json, mpc_comet, mpcorb, stellarium, xephem;
}

/// "json, horizons, ..."
std::string format_names();

/// Whether any line of `head` passes the test.
template <class Test>
bool any_line(std::string_view head, Test test) {
    return std::ranges::any_of(split(head, '\n'), test);
}

/// For formats with a record on each line and no header: whether the line is a title or prose above them.
/// A damaged first record must not pass as one, so any line with a few decimal numbers does not.
bool is_title(std::string_view line, const Intake& intake);

}  // namespace orbitlen::detail
