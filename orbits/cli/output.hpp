#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "cli/diagnostics.hpp"

namespace orbitlen::cli {

/// Standard output, or a file that is written whole or not at all.
/// A failed write throws `Error`, and a closed pipe `Diagnostics::Stop`.
class Output {
public:
    Output(const std::optional<std::string>& file, Diagnostics& diagnostics);
    Output(const Output&) = delete;
    Output& operator=(const Output&) = delete;
    ~Output();

    void write(std::string_view text);
    /// Puts the file in place, unless some input could not be read. Without this call it stays as it was.
    void commit();

private:
    void open_draft();
    [[noreturn]] void fail() const;

    Diagnostics& diagnostics_;
    std::string name_ = "standard output";
    std::filesystem::path target_;
    std::string draft_;
    int descriptor_ = 1;
    bool on_terminal_;
};

}  // namespace orbitlen::cli
