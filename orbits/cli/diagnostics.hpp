#pragma once

#include <chrono>
#include <memory>
#include <string_view>

namespace spdlog {
class logger;
}

namespace orbitlen::cli {

/// All that goes to standard error, and the exit status that follows from it.
class Diagnostics {
public:
    /// Thrown to end the command with the status so far, and nothing more to say.
    struct Stop {};

    Diagnostics(bool verbose, bool strict);
    Diagnostics(const Diagnostics&) = delete;
    Diagnostics& operator=(const Diagnostics&) = delete;
    ~Diagnostics();

    void debug(std::string_view message);
    void warn(std::string_view message);
    /// A row has no answer: status 1. The first 20 are shown.
    void refuse_row(std::string_view message);
    /// A name was not found, or a validation failed: status 1.
    void fail(std::string_view message);
    /// Bad usage, or input that cannot be read at all: status 2.
    void error(std::string_view message);

    /// Counts a row. On a terminal the count shows once the command has run for a second.
    void tick() {
        if (++rows_ % 4096 == 0 && on_terminal_) show_progress();
    }
    void clear_progress();

    /// Whether --strict has met a bad row, after which no more input is read.
    [[nodiscard]] bool halted() const { return strict_ && refused_ > 0; }
    [[nodiscard]] int status() const { return status_; }

private:
    void show_progress();

    std::shared_ptr<spdlog::logger> logger_;
    bool strict_;
    bool on_terminal_;
    bool progress_shown_ = false;
    int status_ = 0;
    std::size_t rows_ = 0;
    std::size_t refused_ = 0;
    std::chrono::steady_clock::time_point next_progress_;
};

}  // namespace orbitlen::cli
