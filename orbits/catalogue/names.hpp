#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace orbitlen::detail {

enum class Match { none, partial, whole };

/// The items that match best so far: a whole match puts out all partial ones.
template <class T>
struct Matches {
    Match best = Match::partial;
    std::vector<T> items;

    void offer(Match match, const T& item) {
        if (match < best) return;
        if (match > best) items.clear();
        best = match;
        items.push_back(item);
    }
};

/// A name that a user asked for, held against a catalogue's names one by one.
class NameQuery {
public:
    explicit NameQuery(std::string_view text);

    /// How well `name` matches. Until something does, it keeps the nearest names for `miss`.
    Match match(std::string_view name);

    /// The message for when nothing matched, with suggestions.
    [[nodiscard]] std::string miss(std::string_view source) const;

private:
    void consider_suggesting(std::string_view name, std::string_view key);

    std::string text_;
    std::vector<std::string> keys_;  ///< the text folded, then any other designation of the same object
    bool matched_ = false;
    std::size_t nearest_;
    std::vector<std::string> suggestions_;
    std::vector<std::string> parts_;  ///< of the name in hand; kept to save allocations
};

}  // namespace orbitlen::detail
