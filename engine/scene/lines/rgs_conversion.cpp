#include "scene/lines/rgs_conversion.hpp"

#include "core/error.hpp"
#include "models/rgs/as_ifs.hpp"
#include "scene/attractor/flame_value.hpp"
#include "scene/attractor/keys.hpp"
#include "scene/attractor/system_value.hpp"
#include "scene/language_value.hpp"
#include "scene/lines/keys.hpp"
#include "scene/lines/rgs_value.hpp"

namespace fernlight {

Settings ifs_from_rgs(const Settings& settings) {
    if (settings.has(keys::rgs.nodes)) {
        fail("a morph of generation systems cannot become a single IFS");
    }
    const rgs::System system = rgs_from_settings(settings);
    Settings result;
    store_system(result, ifs_of(system));
    result.reset(keys::ifs.colors);
    if (const Automaton words = words_of_attractor(system); words != Automaton::universal(words.letters())) {
        result.set(keys::ifs.automaton, value_from_automaton(words));
    }
    return result;
}

Settings rgs_from_ifs(const Settings& settings) {
    if (is_flame(settings)) {
        fail("a flame cannot become a generation system, because its maps are not affine");
    }
    const Ifs ifs = system_from_settings(settings);
    rgs::System system =
        with_location({"", settings.get(keys::ifs.maps).line()}, [&] { return rgs::system_of(ifs); });
    system.automaton = automaton_from_settings(settings, ifs.maps.size()).value_or(system.automaton);
    system.automaton = with_empty_word(system.automaton);
    Settings result;
    store_rgs(result, system);
    return result;
}

} // namespace fernlight
