/// Feeds arbitrary bytes to the readers and the date parser. They may refuse with `Error`; whatever they
/// accept must give finite answers, and a table that reads back.
#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <orbitlen/orbitlen.hpp>
#include <sstream>

namespace {

using namespace orbitlen;

void require(bool holds, const char* what) {
    if (holds) return;
    std::fprintf(stderr, "broken: %s\n", what);
    std::abort();
}

template <class Action>
void may_refuse(Action action) {
    try {
        action();
    } catch (const Error& error) {
        require(*error.what() != '\0', "an error has a message");
    }
}

void check_answers(const Body& body) {
    const Conic& conic = body.orbit.conic;
    if (conic.kind() == ConicKind::elliptic) {
        require(std::isfinite(orbit_length(conic)), "a length is finite");
    }
    may_refuse([&] { require(arc_length(body.orbit, 2461041.5, 2461141.5) >= 0, "an arc is not negative"); });
    may_refuse([&] { require(passage_within(conic, 5).length >= 0, "a passage is not negative"); });
}

void check_round_trip(const std::vector<Body>& bodies, TableFormat format) {
    std::stringstream table;
    write_length_table(table, bodies, format);
    require(std::ranges::none_of(table.str(), [](unsigned char c) { return c < ' ' && c != '\n'; }),
            "no control character is written");
    if (format == TableFormat::table) return;
    std::size_t count = 0;
    read_bodies(table, "table", [&](const Body& body) {
        const Conic& before = bodies.at(count++).orbit.conic;
        require(body.orbit.conic.kind() == before.kind() &&
                    body.orbit.conic.semimajor_axis() == before.semimajor_axis(),
                "a conic reads back");
    });
    require(count == bodies.size(), "every row reads back");
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const std::string text(data, data + size);
    may_refuse([&] {
        require(!format_date(parse_date(text.substr(0, text.find('\n')))).empty(), "a date can be shown");
    });

    std::vector<Body> bodies;
    std::istringstream input(text);
    may_refuse([&] {
        read_bodies(input, "input", [&](Body body) { bodies.push_back(std::move(body)); },
                    {"", [](const Refusal&) {}});
    });
    if (bodies.empty()) return 0;
    std::ranges::for_each(bodies, check_answers);
    for (const TableFormat format : {TableFormat::table, TableFormat::csv, TableFormat::json}) {
        check_round_trip(bodies, format);
    }
    return 0;
}
