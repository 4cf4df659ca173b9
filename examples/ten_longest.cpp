// Which are the ten longest orbits in a catalogue file? The answer is a Markdown table.
#include <algorithm>
#include <iostream>
#include <orbitlen/orbitlen.hpp>

using namespace orbitlen;

int main(int argc, char** argv) try {
    if (argc != 2) throw Error("usage: ten_longest FILE");

    // The file streams past, so it may be of any size.
    std::vector<Body> longest;
    const auto keep_if_long = [&](const Body& body) {
        if (body.orbit.conic.kind() != ConicKind::elliptic) return;
        longest.push_back(body);
        std::ranges::sort(longest, std::greater(),
                          [](const Body& each) { return orbit_length(each.orbit.conic); });
        if (longest.size() > 10) longest.pop_back();
    };
    read_bodies(argv[1], keep_if_long,
                {.on_refusal = [](const Refusal& row) { std::cerr << to_string(row) << '\n'; }});

    std::cout << "# The longest orbits\n\n";
    write_length_table(std::cout, longest, TableFormat::markdown);
} catch (const Error& error) {
    std::cerr << error.what() << '\n';
    return 2;
}
