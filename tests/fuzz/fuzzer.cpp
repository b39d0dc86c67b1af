// The targets of tools/fuzz. FUZZ_TARGET picks one; without it, their names are printed. A target may throw
// an `Error`, and nothing else.

#include "core/encoding.hpp"
#include "formats/drawing_file.hpp"
#include "formats/open.hpp"
#include "formats/sample_file.hpp"
#include "formats/toml.hpp"
#include "inputs/midi.hpp"
#include "inputs/osc.hpp"
#include "models/automaton/regex.hpp"
#include "models/petri/expression.hpp"
#include "models/petri/net_text.hpp"
#include "models/quadtree/grammar_text.hpp"
#include "platform/environment.hpp"
#include "scene/scene_tree.hpp"

#include <array>
#include <map>

namespace fernlight::fuzz {
namespace {

const std::string& target_name() {
    static const std::string name = environment_variable("FUZZ_TARGET");
    return name;
}

/// Writes the input to a scratch file. The target's name gives the file's extension.
Path as_file(std::string_view bytes) {
    static const ScratchFolder folder;
    Path path = folder / ("input." + target_name());
    PendingFile file(path);
    file.append(bytes);
    file.commit_unsynced();
    return path;
}

/// Throws a `logic_error` unless `rewrite`, which parses the text and writes it again, leaves it unchanged.
template <typename Rewrite>
void require_stable(const std::string& text, const Rewrite& rewrite) {
    try {
        if (rewrite(text) != text) {
            fail("the text changes");
        }
    } catch (const Error& error) {
        throw std::logic_error(fmt::format("this does not read back, since {}:\n{}", error.what(), text));
    }
}

void open_and_save(std::string_view bytes) {
    const Source source = open_source(as_file(bytes));
    const Scene& scene = source.pick("1").scene; // With no entry named, it would build models.
    require_stable(toml_from_tree(tree_from_scene(scene)), [](const std::string& text) {
        return toml_from_tree(tree_from_scene(scene_from_tree(tree_from_toml(text))));
    });
}

/// Building models is slow, so it has targets of its own.
void open_and_prepare(std::string_view bytes) { prepare(open_source(as_file(bytes)).pick("").scene); }

void open_palette(std::string_view bytes) { open_source(as_file(bytes)); }

void open_drawing(std::string_view bytes) { read_drawing(as_file(bytes)); }

void read_net(std::string_view bytes) {
    const auto rewrite = [](const std::string& text) { return text_of(petri::parse_net(text, {"n"})); };
    require_stable(rewrite(decode_text(bytes)), rewrite);
}

void read_quadtree(std::string_view bytes) { text_of(quadtree::parse_grammar(decode_text(bytes))); }

void read_expression(std::string_view bytes) {
    evaluate(petri::parse_expression(decode_text(bytes), {"x", "y"}), std::array{INT32_MAX, -7});
}

void read_midi(std::string_view bytes) {
    inputs::MidiDecoder decoder;
    inputs::MidiClock clock;
    std::vector<inputs::MidiEvent> events;
    for (double time = 0; !bytes.empty();) {
        const auto lead = static_cast<unsigned char>(bytes.front());
        const std::string_view message = bytes.substr(1, lead % 4);
        time += (lead >> 2U) / 1000.0;
        decoder.decode(message, events);
        clock.receive(message, time);
        clock.pulse(time);
        bytes.remove_prefix(1 + message.size());
    }
}

const std::map<std::string_view, void (*)(std::string_view)>& targets() {
    static const std::map<std::string_view, void (*)(std::string_view)> all{
        {"toml", open_and_save},
        {"png", open_and_save},
        {"ifs", open_and_save},
        {"l", open_and_save},
        {"pnml", open_and_save},
        {"tapn", open_and_save},
        {"flame", open_and_save},
        {"prepared.toml", open_and_prepare},
        {"prepared.ifs", open_and_prepare},
        {"prepared.l", open_and_prepare},
        {"prepared.flame", open_and_prepare},
        {"map", open_palette},
        {"gpl", open_palette},
        {"ggr", open_palette},
        {"ugr", open_palette},
        {"svg", open_drawing},
        {"csv", open_drawing},
        {"npy", open_drawing},
        {"txt", [](std::string_view bytes) { read_sample(decode_text(bytes)); }},
        {"net", read_net},
        {"quadtree", read_quadtree},
        {"expression", read_expression},
        {"regex", [](std::string_view bytes) { automaton_from_regex(decode_text(bytes), 4); }},
        {"osc", [](std::string_view bytes) { inputs::decode_osc(bytes); }},
        {"midi", read_midi}};
    return all;
}

/// Replaces one number in `text` with an edge case, which random byte changes would seldom produce.
std::string with_edge_case_number(std::string text, Random& random) {
    constexpr std::array edge_cases{
        "0",    "-1",    "1",          "2",           "0.999999",   "1e-300",
        "1e12", "1e308", "nan",        "inf",         "255",        "256",
        "257",  "65536", "2147483647", "-2147483648", "4294967296", "9223372036854775807"};
    const std::size_t digit = text.find_first_of("0123456789", random.below(text.size() + 1));
    if (digit == std::string::npos) {
        return text;
    }
    const std::size_t start = text.find_last_not_of("0123456789.-", digit) + 1;
    return text.replace(start, text.find_first_not_of("0123456789.", digit) - start,
                        edge_cases.at(random.below(edge_cases.size())));
}

} // namespace
} // namespace fernlight::fuzz

// NOLINTBEGIN(readability-identifier-naming, misc-use-internal-linkage): libFuzzer calls these.
extern "C" int LLVMFuzzerInitialize(int* /*count*/, char*** /*words*/) {
    using namespace fernlight::fuzz;
    if (!targets().contains(target_name())) {
        for (const auto& [name, target] : targets()) {
            fmt::print("{}\n", name);
        }
        std::exit(target_name().empty() ? 0 : 2); // NOLINT(concurrency-mt-unsafe): there is one thread.
    }
    return 0;
}

extern "C" std::size_t LLVMFuzzerMutate(std::uint8_t* bytes, std::size_t count, std::size_t room);

extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* bytes, std::size_t count, std::size_t room,
                                               unsigned seed) {
    fernlight::Random random(seed);
    if (random.chance(0.6)) {
        return LLVMFuzzerMutate(bytes, count, room);
    }
    return fernlight::fuzz::with_edge_case_number({bytes, bytes + count}, random)
        .copy(reinterpret_cast<char*>(bytes), room);
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t count) {
    using namespace fernlight::fuzz;
    try {
        targets().at(target_name())({reinterpret_cast<const char*>(bytes), count});
    } catch (const fernlight::Error&) {
        return 0;
    }
    return 0;
}
// NOLINTEND(readability-identifier-naming, misc-use-internal-linkage)
